package pathmeter.sampler.estimate;

import java.util.ArrayList;
import java.util.List;
import pathmeter.sampler.rule.State;

/** How the estimates and their bounds moved as the tests came in. */
public final class Course {
  private Course() {}

  /** AR as it stood after one test, which may itself be unmeasured or excluded. */
  public record ArPoint(Sample test, ArEstimate ar) {}

  /** A and F as they stood after one interval. */
  public record MoPoint(Interval interval, MoEstimate mo) {}

  public static List<ArPoint> ofAr(Estimate estimate) {
    List<ArPoint> points = new ArrayList<>();
    int samples = 0;
    int available = 0;
    for (Sample test : estimate.arTests()) {
      samples += test.measured() ? 1 : 0;
      available += test.state() == State.AVAILABLE ? 1 : 0;
      points.add(new ArPoint(test, new ArEstimate(samples, available)));
    }
    return points;
  }

  public static List<MoPoint> ofMo(Estimate estimate) {
    List<MoPoint> points = new ArrayList<>();
    MoEstimate sum = MoEstimate.ZERO;
    for (Interval interval : estimate.intervals()) {
      sum = sum.plus(interval.counters());
      points.add(new MoPoint(interval, sum));
    }
    return points;
  }
}
