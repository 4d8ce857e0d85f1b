package pathmeter.device.driver.packet;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.DriverContext;
import pathmeter.device.driver.MinimalTest;
import pathmeter.device.driver.minimal.TestRun;
import pathmeter.device.driver.minimal.TestSettings;
import pathmeter.device.driver.probe.DeliveryCounter;
import pathmeter.device.driver.probe.DeliveryCounter.Totals;
import pathmeter.device.loop.Loop;
import pathmeter.device.transport.DeviceException;
import pathmeter.sampler.minimaltest.PvcCriteria;
import pathmeter.sampler.minimaltest.TestResult.Criterion;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.CounterBin;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.Observer;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.units.Durations;

/**
 * The minimal test of a packet link: the usual probes for its length, held to X.147 I.1's criteria.
 */
public final class PacketProcedure implements TestRun.Procedure, DriverContext, CircuitObserver {
  private static final long PROGRESS_CHECK_MS = 1000;

  private final TestRun run;
  private final PacketSettings settings;
  private final PacketDriver driver;
  private final Map<Mark, Long> marks = new EnumMap<>(Mark.class);
  private boolean begun;
  private boolean stopped;
  private boolean explained;
  private @Nullable Runnable released;
  private long answered;
  private long unanswered;
  private long missed;
  private long lostInARow;
  private long lostOutward;

  private PacketProcedure(TestRun run, PacketSettings settings, SharedSockets sockets) {
    this.run = run;
    this.settings = settings;
    driver = new PacketDriver(settings, sockets);
  }

  public static MinimalTest test(
      TestSettings test, PacketSettings settings, SharedSockets sockets) {
    return TestRun.of(test, run -> new PacketProcedure(run, settings, sockets));
  }

  @Override
  public void begin() {
    driver.start(this);
  }

  @Override
  public void release(Runnable done) {
    if (stopped) {
      done.run();
    } else {
      released = done;
      stop(loop().nowMs());
    }
  }

  @Override
  public List<Criterion> criteria() {
    Totals totals = totals(0, 0);
    List<Criterion> criteria = judge(totals);
    if (begun) {
      run.note("The traffic was " + traffic() + ".");
      run.note(totals.summary("probes"));
    }
    if (answered == 0 && !explained) {
      driver.findings().advice().forEach(run::note);
    }
    if (totals.couldPassEachWay(false)) {
      run.note(DeliveryCounter.ROUND_TRIP_NOTE);
    }
    // The probes that were missed must not be able to change the result, either way.
    boolean passed = passed(criteria);
    if (missed > 0 && passed != passed(judge(totals(passed ? 0 : missed, passed ? missed : 0)))) {
      run.distrust("The instrument itself stood still, and missed " + missed + " of the probes.");
    }
    return criteria;
  }

  @Override
  public Loop loop() {
    return run.loop();
  }

  @Override
  public Observer observer() {
    return circuit -> this;
  }

  @Override
  public List<Circuit> knownCircuits() {
    return List.of();
  }

  @Override
  public void opened() {
    begun = true;
    long startMs = loop().nowMs();
    long lengthMs = run.settings().lengthMs();
    run.tell("Sending " + traffic() + " for " + Durations.format(lengthMs) + ".");
    if (released == null) {
      stop(startMs + lengthMs);
    }
    tellProgress(startMs);
  }

  @Override
  public void failed(DeviceException cause) {
    run.cannotOpen(cause);
  }

  @Override
  public void notice(String sentence) {
    explained = true;
    run.report(sentence);
  }

  /** The result has the advice that still holds at the end. */
  @Override
  public void advise(String sentence) {}

  @Override
  public void span(Track track, Signal signal, long startMs, long endMs, long count) {
    if (signal == Signal.ANSWERED) {
      answered += count;
    } else if (signal == Signal.DISCONNECTED && !run.settings().accessUnderTest()) {
      run.giveUp("Without test access the test shows nothing.");
    } else if (signal == Signal.LOST || signal == Signal.DISCONNECTED) {
      unanswered += count;
    } else {
      missed += count;
    }
    lostInARow = signal == Signal.LOST ? lostInARow + count : 0;
  }

  @Override
  public void mark(Mark mark, long amount) {
    marks.merge(mark, amount, Long::sum);
    lostOutward += mark == Mark.REACHED_FAR_END ? lostInARow - amount : 0;
  }

  @Override
  public void roundTrip(long sentMs, long micros) {}

  @Override
  public void bin(CounterBin bin) {}

  private void stop(long endMs) {
    driver.stop(
        endMs,
        () -> {
          stopped = true;
          if (released == null) {
            run.guard(run::finish);
          } else {
            released.run();
          }
        });
  }

  private void tellProgress(long startMs) {
    run.tellNowAndThen(loop().nowMs() - startMs, () -> totals(0, 0).summary("probes"));
    run.after(PROGRESS_CHECK_MS, () -> tellProgress(startMs));
  }

  private String traffic() {
    return "a probe of %d octets every %s"
        .formatted(
            settings.octetsTo(settings.targets().get(0)), Durations.format(settings.intervalMs()));
  }

  private Totals totals(long moreAnswered, long moreLost) {
    return new Totals(
        answered + moreAnswered,
        unanswered + moreLost,
        lostOutward,
        count(Mark.REACHED_FAR_END),
        count(Mark.LATE),
        count(Mark.CORRUPT),
        count(Mark.DUPLICATE));
  }

  private long count(Mark mark) {
    return marks.getOrDefault(mark, 0L);
  }

  private List<Criterion> judge(Totals totals) {
    return PvcCriteria.judge(totals.counts(run.settings().lengthMs()), false);
  }

  private static boolean passed(List<Criterion> criteria) {
    return criteria.stream().noneMatch(each -> Boolean.FALSE.equals(each.passed()));
  }
}
