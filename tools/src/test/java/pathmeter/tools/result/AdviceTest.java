package pathmeter.tools.result;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pathmeter.sampler.units.Durations.DAY_MS;
import static pathmeter.sampler.units.Durations.HOUR_MS;
import static pathmeter.sampler.units.Durations.MINUTE_MS;

import java.util.List;
import org.junit.jupiter.api.Test;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.rule.Judge;
import pathmeter.tools.job.Basis;
import pathmeter.tools.report.Scenes;

class AdviceTest {
  private static List<String> reasons(Judge judge, Basis basis) {
    return Scenes.of(judge, basis).build().circuits().get(0).reasons();
  }

  /** An hour of unanswered probes. After the first minute, the switch calls the PVC active. */
  private static CircuitResult unanswered(Signal firstMinute, long plannedMs, String... options) {
    Basis basis = Scenes.basis(options);
    Judge judge = new Judge(basis.rules());
    judge.begin(0);
    judge.planned(plannedMs);
    CircuitObserver circuit = judge.circuit(Circuit.of("c", "l", "auto", Track.STATUS, 1000));
    circuit.span(Track.PROBES, Signal.LOST, 0, HOUR_MS, 3600);
    circuit.span(Track.STATUS, firstMinute, 0, MINUTE_MS, 1);
    circuit.span(Track.STATUS, Signal.ACTIVE, MINUTE_MS, HOUR_MS, 1);
    return ContinuousResult.of(judge.measurements().get(0), basis);
  }

  @Test
  void aSilentCircuitGetsTheLikelyCausesForItsWayOfProbing() {
    Basis basis = Scenes.basis();
    Judge judge = new Judge(basis.rules());
    new Scenes.Probes(judge, "c", 0).then(Signal.LOST, HOUR_MS);
    assertEquals(
        List.of(
            "The circuit never answered, so the set-up may be at fault. Likely causes: a wrong DLCI; no OAM responder at the far end, or one with another profile; or the circuit was down all along."),
        reasons(judge, basis));
  }

  @Test
  void viaLmiIsAdvisedOnlyWhereUnansweredProbesKeepACircuitFromPassing() {
    for (long plannedMs : new long[] {HOUR_MS, DAY_MS}) {
      CircuitResult open = unanswered(Signal.ACTIVE, plannedMs, "--objective=99.9%");
      assertEquals(
          "No probe was answered, and the switch's status can fail a circuit but not pass it.",
          open.reasons().get(open.reasons().size() - 1));
      assertEquals(
          List.of(
              "Get the far end to answer, or measure with --via lmi to accept the switch's word."),
          open.advice());
      CircuitResult failing = unanswered(Signal.INACTIVE, plannedMs / 2, "--objective=99.9%");
      assertTrue(failing.reasons().get(0).startsWith("1 min down"), failing.reasons()::toString);
      assertEquals(List.of(), unanswered(Signal.INACTIVE, plannedMs, "--objective=99.9%").advice());
    }
    assertEquals(List.of(), unanswered(Signal.ACTIVE, HOUR_MS).advice());
  }

  @Test
  void aVerdictThatLacksOldOutagesSaysHowToReadThemAll() {
    Basis basis = Scenes.basis("--objective=99%", "--objective-period=1d");
    Judge judge = Judge.live(basis.rules());
    Scenes.Probes probes = new Scenes.Probes(judge, "c", 0);
    for (int i = 0; i < 5000; i++) {
      probes.then(Signal.ANSWERED, HOUR_MS).then(Signal.LOST, 10_000);
    }
    String reason = reasons(judge, basis).get(0);
    assertTrue(reason.endsWith("since only the latest outages are in memory."), reason);
    assertEquals(
        List.of(
            "'pathmeter report' reads all outages, if need be with PATHMETER_JAVA_OPTS=-Xmx1g."),
        ContinuousResult.of(judge.measurements().get(0), basis).advice());
  }
}
