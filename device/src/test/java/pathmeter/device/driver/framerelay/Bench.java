package pathmeter.device.driver.framerelay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import pathmeter.device.driver.DriverContext;
import pathmeter.device.driver.probe.ProbeSettings;
import pathmeter.device.loop.Loop;
import pathmeter.device.responder.FaultScript;
import pathmeter.device.responder.ResponderContext;
import pathmeter.device.responder.framerelay.FarEndSettings;
import pathmeter.device.responder.framerelay.FarEndSettings.Answer;
import pathmeter.device.responder.framerelay.FarEndSettings.LmiSide;
import pathmeter.device.responder.framerelay.FrameRelayResponder;
import pathmeter.device.testing.MemoryLine;
import pathmeter.device.testing.SimulatedLoop;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.FrameTap;
import pathmeter.protocol.framing.Accm;
import pathmeter.protocol.lmi.LmiDialect;
import pathmeter.protocol.oam.OamSettings;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.CounterBin;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.Observer;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.observation.Trouble;
import pathmeter.sampler.rule.Cause;
import pathmeter.sampler.rule.Counter;
import pathmeter.sampler.rule.Judge;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.sampler.rule.Segment;
import pathmeter.sampler.units.BitRate;

/**
 * The driver and a judge on simulated time. A test sets fields, plays a far end, and runs. Every
 * span is checked against the observer's contract on its way to the judge.
 */
final class Bench implements DriverContext {
  static final long T0 = SimulatedLoop.START_MS;

  record Span(String circuit, Track track, Signal signal, long startMs, long endMs, long count) {}

  final SimulatedLoop loop = new SimulatedLoop();
  final List<String> notices = new ArrayList<>();
  final List<DeviceException> failures = new ArrayList<>();
  final List<Span> spans = new ArrayList<>();
  final List<Map.Entry<Mark, Long>> marks = new ArrayList<>();
  final Map<String, Circuit> declared = new LinkedHashMap<>();

  MemoryLine line = MemoryLine.stream(loop).delay(10);
  List<Integer> dlcis = List.of();
  Method method;
  LmiMode lmi = LmiMode.AUTO;
  long lmiIntervalMs = 10_000;
  long intervalMs = 1000;
  long timeoutMs = 2000;
  boolean statusRule;
  OamSettings oam = OamSettings.DEFAULT;
  LinkSettings.Ip ip = new LinkSettings.Ip(null, null, null);
  BitRate cir;
  Accm accm = Accm.NONE;
  Accm farAccm = Accm.NONE;
  FrameTap tap = FrameTap.NONE;
  RuleSettings rules = RuleSettings.DEFAULT;
  List<Circuit> known = List.of();
  boolean keepSpans = true;

  Set<Answer> farAnswers = Set.of(Answer.OAM, Answer.ICMP);
  LmiSide farSide = LmiSide.NETWORK;
  LmiDialect farDialect;
  Set<Integer> farDlcis = Set.of(100);
  long seed = 1;

  FrameRelayDriver driver;
  Judge judge;
  Long openedMs;
  long endMs = Long.MAX_VALUE;

  private final Map<String, Long> trackEnds = new HashMap<>();

  /** Plays the project's own far end, with a script of faults timed from now. */
  Bench far(String... script) {
    ResponderContext context =
        new ResponderContext(
            loop, FaultScript.parse("script", String.join("\n", script)), seed, notice -> {});
    FarEndSettings settings =
        new FarEndSettings(
            farAnswers, farSide, farDialect, lmiIntervalMs, farDlcis, null, oam, farAccm);
    new FrameRelayResponder(settings, context).serve(line.far());
    context.startScript();
    return this;
  }

  Bench start() {
    judge = new Judge(rules);
    LinkSettings settings =
        new LinkSettings(dlcis, method, lmi, lmiIntervalMs, oam, ip, cir, null, accm);
    ProbeSettings probing = new ProbeSettings(intervalMs, timeoutMs, statusRule);
    driver = new FrameRelayDriver(line.near(), settings, probing, tap);
    driver.start(this);
    while (openedMs == null && failures.isEmpty()) {
      loop.advance(1);
    }
    return this;
  }

  /** Lets time pass until so long after the start of the run. */
  void until(long ms) {
    loop.advance(openedMs + ms - loop.nowMs());
  }

  /** Ends the run so long after its start, and gives the first circuit's result. */
  Measurement stopAt(long ms) {
    until(ms);
    endMs = loop.nowMs();
    int[] done = {0};
    driver.stop(endMs, () -> done[0]++);
    loop.advance(timeoutMs + 200);
    assertEquals(1, done[0], "the driver must finish, once");
    assertTrue(line.near().closed());
    judge.until(endMs);
    return judge.measurements().isEmpty() ? null : judge.measurements().get(0);
  }

  Measurement run(long ms) {
    return start().stopAt(ms);
  }

  Measurement circuit(int dlci) {
    return judge.measurements().stream()
        .filter(result -> result.circuit().name().equals("dlci-" + dlci))
        .findFirst()
        .orElseThrow();
  }

  List<Long> marks(Mark kind) {
    return marks.stream().filter(mark -> mark.getKey() == kind).map(Map.Entry::getValue).toList();
  }

  void assertTold(String words) {
    assertEquals(1, notices.stream().filter(n -> n.contains(words)).count(), notices::toString);
  }

  static long count(Measurement result, Counter counter) {
    return result.counters().getOrDefault(counter, 0L);
  }

  static long ms(Measurement result, Cause cause) {
    return result.timeline().stream()
        .filter(segment -> segment.cause() == cause)
        .mapToLong(Segment::durationMs)
        .sum();
  }

  /** The one outage lies within {@code slackMs} of these times after the script's start. */
  static void assertOutage(Measurement result, long fromMs, long toMs, long slackMs) {
    assertEquals(1, result.outages().size(), result.timeline()::toString);
    assertNear(fromMs, result.outages().get(0).startMs() - T0, slackMs);
    assertNear(toMs, result.outages().get(0).endMs() - T0, slackMs);
  }

  static void assertNear(long expected, long actual, long slack) {
    assertTrue(
        Math.abs(actual - expected) <= slack, actual + " is not " + expected + " ± " + slack);
  }

  @Override
  public Loop loop() {
    return loop;
  }

  @Override
  public Observer observer() {
    return circuit -> {
      assertTrue(openedMs != null, "a circuit was declared before the run began");
      declared.put(circuit.name(), circuit);
      return new Checked(circuit.name(), judge.circuit(circuit));
    };
  }

  @Override
  public List<Circuit> knownCircuits() {
    return known;
  }

  @Override
  public void opened() {
    assertEquals(null, openedMs);
    openedMs = loop.nowMs();
    judge.begin(openedMs);
  }

  @Override
  public void failed(DeviceException cause) {
    failures.add(cause);
  }

  @Override
  public void notice(String sentence) {
    notices.add(sentence);
  }

  private final class Checked implements CircuitObserver {
    private final String name;
    private final CircuitObserver next;

    Checked(String name, CircuitObserver next) {
      this.name = name;
      this.next = next;
    }

    @Override
    public void span(Track track, Signal signal, long fromMs, long toMs, long count) {
      Span span = new Span(name, track, signal, fromMs - T0, toMs - T0, count);
      long before = trackEnds.getOrDefault(name + track, openedMs);
      assertTrue(fromMs < toMs && toMs <= Math.min(loop.nowMs(), endMs), span::toString);
      assertTrue(fromMs >= (signal == Signal.DISCONNECTED ? openedMs : before), span::toString);
      trackEnds.put(name + track, Math.max(before, toMs));
      if (keepSpans) {
        spans.add(span);
      }
      next.span(track, signal, fromMs, toMs, count);
    }

    @Override
    public void mark(Mark mark, long amount) {
      marks.add(Map.entry(mark, amount));
      next.mark(mark, amount);
    }

    @Override
    public void roundTrip(long sentMs, long micros) {
      next.roundTrip(sentMs, micros);
    }

    @Override
    public void doubt(Trouble trouble) {
      next.doubt(trouble);
    }

    @Override
    public void bin(CounterBin bin) {
      throw new AssertionError("Frame Relay has no counter bins");
    }
  }
}
