package pathmeter.sampler.estimate;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The minimal tests of one circuit.
 *
 * @param link the endpoint or file through which it was tested, free of secrets
 * @param via the method, or the kind of file
 * @param progress null for tests that were made without a plan
 * @param nonStandard each setting in force that lies outside a standard's range, as a phrase
 */
public record Sampling(
    String name,
    String link,
    String via,
    List<Sample> samples,
    @Nullable Progress progress,
    List<String> nonStandard) {
  public Sampling {
    samples = List.copyOf(samples);
    nonStandard = List.copyOf(nonStandard);
  }

  /** Tests from a file, in any order. */
  public static Sampling ofList(String name, String link, String via, List<Sample> samples) {
    return new Sampling(name, link, via, samples, null, List.of());
  }

  /**
   * How far a plan has come.
   *
   * @param planned the tests of an AR plan, or the intervals of an MO plan
   * @param intervalMs 0 for an AR plan
   * @param spacingMs the least time between two tests of the AR sample
   * @param nextMs when the next test is due; null if none is drawn
   */
  public record Progress(
      int planned,
      int done,
      long intervalMs,
      long testMs,
      long spacingMs,
      long seed,
      @Nullable Long nextMs) {
    public int remaining() {
      return Math.max(0, planned - done);
    }

    public boolean finished() {
      return remaining() == 0;
    }

    /** What is being counted. */
    public String unit() {
      return intervalMs == 0 ? "test" : "interval";
    }
  }
}
