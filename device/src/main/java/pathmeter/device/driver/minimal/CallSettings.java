package pathmeter.device.driver.minimal;

import org.jspecify.annotations.Nullable;
import pathmeter.sampler.minimaltest.Sprt;

/**
 * How calls are placed.
 *
 * @param sprt the sequential test of phase I; null for four attempts
 * @param timeoutMs after which an unanswered attempt has failed
 * @param spacingMs the pause between the end of one call or attempt and the next
 * @param maxCalls the most attempts in one test, all phases together
 */
public record CallSettings(@Nullable Sprt sprt, long timeoutMs, long spacingMs, int maxCalls) {}
