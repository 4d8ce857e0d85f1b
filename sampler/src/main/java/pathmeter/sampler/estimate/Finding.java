package pathmeter.sampler.estimate;

import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.Proof;
import pathmeter.sampler.objective.Verdict;

/**
 * What a sample says about one part of an objective.
 *
 * @param level what the one-sided 95 % bounds show
 * @param evidence the bound that shows it, as a clause
 * @param moreMs how much more testing would demonstrate it, if nothing more fails
 */
record Finding(
    Verdict verdict, String reason, Proof.Level level, String evidence, @Nullable Long moreMs) {}
