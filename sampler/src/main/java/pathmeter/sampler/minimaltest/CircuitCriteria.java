package pathmeter.sampler.minimaltest;

import java.util.List;
import pathmeter.sampler.minimaltest.TestResult.Criterion;

/** The four criteria of the minimal test of a circuit-switched connection (I.355 A.1.2). */
public final class CircuitCriteria {
  /** So many severely errored seconds in a row are a stimulus to disconnect. */
  public static final int SES_IN_A_STIMULUS = 10;

  public static final int MOST_STIMULI = 1;

  private CircuitCriteria() {}

  public static List<Criterion> judge(CallRecord calls, int sesStimuli) {
    return List.of(
        calls.setup(),
        calls.inPhaseTwo(OutageCriterion.SES_STIMULI, sesStimuli, MOST_STIMULI),
        calls.disconnects(),
        calls.dataLink());
  }
}
