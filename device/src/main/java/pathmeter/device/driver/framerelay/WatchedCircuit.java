package pathmeter.device.driver.framerelay;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.DriverContext;
import pathmeter.device.driver.probe.ProbeSchedule;
import pathmeter.device.driver.probe.ProbeSettings;
import pathmeter.device.driver.probe.Prober;
import pathmeter.protocol.framerelay.Q922;
import pathmeter.protocol.lmi.LmiUser;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.TestSignal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Words;

/** A PVC as a circuit of the run: its description, which it keeps up to date, and its prober. */
final class WatchedCircuit {
  /** The method of a circuit on which nothing has answered yet. */
  static final String UNDECIDED = "auto";

  /** An active PVC is judged by its status once probes go unanswered for as long as an outage. */
  private static final long FALL_BACK_MS = 10_000;

  private static final int FALL_BACK_PROBES = 3;

  /** The range of T391 in Q.933 Table A.2. */
  private static final long MIN_T391_MS = 5000;

  private static final long MAX_T391_MS = 30_000;

  private final DriverContext context;
  private final String linkName;
  private final LinkSettings settings;
  private final ProbeSettings probing;
  private final Pvc pvc;

  private @Nullable Prober prober;
  private boolean declaredListed;
  private boolean fellBack;

  WatchedCircuit(DriverContext context, FrameLink link, ProbeSettings probing, Pvc pvc) {
    this.context = context;
    this.linkName = link.transport().name();
    this.settings = link.settings();
    this.probing = probing;
    this.pvc = pvc;
  }

  /** Follows a circuit of an earlier process on the link, with the method that it had. */
  static void resume(Circuit known, FrameLink link, LinkSettings settings) {
    if (!known.name().matches("dlci-\\d{2,4}")) {
      return;
    }
    int dlci = Integer.parseInt(known.name().substring("dlci-".length()));
    if (Q922.isUserDlci(dlci) && (settings.dlcis().isEmpty() || settings.dlcis().contains(dlci))) {
      Pvc pvc = link.follow(dlci);
      // Only an answer fixes the method. A circuit that fell back to LMI is probed again.
      if (settings.method() == null
          && !known.via().equals(UNDECIDED)
          && known.track() == Track.PROBES) {
        pvc.fixMethod(Words.parse(Method.class, "method", known.via()));
      }
      if (known.statusResolutionMs() > 0) {
        pvc.state().wasListed();
      }
    }
  }

  /** Declares the circuit and starts to watch it, as one of {@code count} that start together. */
  void start(ProbeSchedule schedule, long startMs, int index, int count) {
    CircuitObserver observer = declare();
    pvc.state().reportTo(observer, startMs);
    if (pvc.method() != Method.LMI) {
      pvc.onMethodFound(this::declare);
      prober = schedule.add(pvc, observer, startMs, index, count);
    }
  }

  Pvc pvc() {
    return pvc;
  }

  /** Null under the method LMI. */
  @Nullable Prober prober() {
    return prober;
  }

  void statusArrived() {
    if (pvc.state().listed() != declaredListed) {
      declare();
    }
  }

  /** Whether the switch alone has answered so far. */
  boolean statusOnly() {
    return pvc.method() == null && pvc.state().listed();
  }

  /** Whether it has been active and unanswered for so long that only its status can be judged. */
  boolean dueToFallBack() {
    long lost = fellBack || !statusOnly() ? 0 : pvc.lostWhileActive();
    return lost >= FALL_BACK_PROBES && lost * probing.intervalMs() >= FALL_BACK_MS;
  }

  /** Has the switch's status judged until a probe is answered. Probing goes on. */
  void fallBackToStatus() {
    fellBack = true;
    declare();
  }

  boolean needsFullStatus() {
    return probing.statusRule() || pvc.method() == null || pvc.method() == Method.LMI;
  }

  private CircuitObserver declare() {
    Method method = pvc.method() == null && fellBack ? Method.LMI : pvc.method();
    boolean probed = pvc.method() != Method.LMI;
    declaredListed = pvc.state().listed();
    long resolutionMs = settings.lmiIntervalMs() * (needsFullStatus() ? 1 : LmiUser.N391);
    return context
        .observer()
        .circuit(
            new Circuit(
                pvc.name(),
                linkName,
                method == null ? UNDECIDED : Words.of(method),
                method == Method.LMI ? Track.STATUS : Track.PROBES,
                probed ? probing.intervalMs() : 0,
                declaredListed ? resolutionMs : 0,
                probed && settings.discardEligible(),
                nonStandard(probed),
                probed && method != null
                    ? new TestSignal(pvc.minFrameOctets(), null, null, null)
                    : TestSignal.UNKNOWN));
  }

  private List<String> nonStandard(boolean probed) {
    List<String> phrases = new ArrayList<>();
    if (probed && probing.intervalMs() != ProbeSettings.STANDARD_INTERVAL_MS) {
      phrases.add(ProbeSettings.nonStandardPace(probing.intervalMs()));
    }
    long t391Ms = settings.lmiIntervalMs();
    if (settings.lmi() != LmiMode.NONE && (t391Ms < MIN_T391_MS || t391Ms > MAX_T391_MS)) {
      phrases.add("an LMI poll every " + Durations.format(t391Ms) + " (Q.933 allows 5s to 30s)");
    }
    return phrases;
  }
}
