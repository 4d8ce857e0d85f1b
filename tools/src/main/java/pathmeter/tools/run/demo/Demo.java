package pathmeter.tools.run.demo;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import pathmeter.device.loop.NettyLoop;
import pathmeter.device.responder.FaultScript;
import pathmeter.device.responder.Responder;
import pathmeter.device.responder.ResponderContext;
import pathmeter.device.responder.ResponderHost;
import pathmeter.device.responder.framerelay.FarEndSettings;
import pathmeter.device.responder.framerelay.FrameRelayResponder;
import pathmeter.device.responder.packet.Reflectors;
import pathmeter.device.transport.Endpoint;
import pathmeter.device.transport.Transport;
import pathmeter.device.transport.TransportSettings;
import pathmeter.device.transport.Transports;
import pathmeter.device.transport.packet.SystemNetwork;
import pathmeter.sampler.objective.Verdict;
import pathmeter.tools.job.Job;
import pathmeter.tools.job.Settings;
import pathmeter.tools.job.plan.ArOptions;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.Report;
import pathmeter.tools.run.RunHost;
import pathmeter.tools.run.StoredRun;
import pathmeter.tools.run.accept.AcceptanceRun;
import pathmeter.tools.run.plan.PlanDraw;
import pathmeter.tools.run.plan.PlanRun;
import pathmeter.tools.terminal.Console;
import pathmeter.tools.terminal.ExitCode;
import pathmeter.tools.terminal.ShellWords;
import pathmeter.tools.text.Formats;

/**
 * Runs a real acceptance test or a real plan against real far ends, on loopback and in real time.
 */
public final class Demo {
  private static final String FAULTY = "dlci-100";
  private static final String CLEAN = "stamp-link";
  private static final String ACCEPT_FAULT = "at 12s for 15s cut dlci 100";
  private static final String MAX_LOSS = "0.1%";
  private static final String MAX_DELAY = "100ms";

  /** A test may leave 5 % unmeasured, which must hold a slow machine's stall at the start. */
  private static final String LENGTH = "40s";

  /** It is timed from the first test. With the plan's seed it meets the sixth. */
  private static final String PLAN_FAULT = "at 18s for 6s cut dlci 100";

  // In so short a run any outage is a large share, so the objective is scaled to it.
  private static final String PLAN_OBJECTIVE = "70%";

  private static final long START_DELAY_MS = 3000;

  private Demo() {}

  /** Measures into a new run folder, and returns the exit code. */
  public static int run(boolean plan, Path folder, RunHost host) {
    try (NettyLoop farEnds = new NettyLoop()) {
      Settings run = Settings.NONE.with("out", folder.toString());
      Settings pvc =
          Settings.NONE
              .with(
                  Settings.ENDPOINT,
                  plan
                      ? frameRelay(farEnds, PLAN_FAULT, 1)
                      : frameRelay(farEnds, ACCEPT_FAULT, Integer.MAX_VALUE))
              .with("via", "oam")
              .with("dlci", "100");
      int exitCode =
          plan
              ? sample(pvc.overlaidWith(run), folder, host)
              : accept(run, pvc, stamp(farEnds), host);
      Console console = host.console();
      console.out().flush();
      console.tell("");
      if (plan) {
        console.tell("To make a report of this run:");
        console.tell(
            "  pathmeter report " + ShellWords.quoted(folder.toString()) + " --output report.html");
      }
      console.tell("To test a link of your own, run this and answer its questions:");
      console.tell("  pathmeter accept");
      return exitCode;
    }
  }

  private static int accept(Settings run, Settings pvc, String reflector, RunHost host) {
    Console console = host.console();
    console.tell(
        "Demo: an acceptance test of two simulated circuits, cut from 15 minutes to "
            + LENGTH
            + ".");
    console.tell("  " + FAULTY + "    Frame Relay, with a fault: " + ACCEPT_FAULT);
    console.tell("  " + CLEAN + "  IP, with a STAMP reflector at its far end and no fault");
    console.tell(
        "Limits: no outage, " + MAX_LOSS + " loss, and " + MAX_DELAY + " round-trip delay.");
    console.tell("");
    Settings terms =
        run.with("for", LENGTH)
            .with("max-loss", MAX_LOSS)
            .with("max-delay", MAX_DELAY)
            .with("note", "A demonstration on simulated circuits.");
    Settings ip = Settings.NONE.with(Settings.ENDPOINT, reflector).with(Job.NAME, CLEAN);
    AcceptanceRun test = new AcceptanceRun(host, null);
    int exitCode = test.unattended(new Job(terms, List.of(pvc, ip)));
    Report result = test.result();
    if (result == null || exitCode == ExitCode.DEVICE_OR_STORAGE) {
      return exitCode;
    }
    console.tell("");
    if (verdict(result, FAULTY) == Verdict.FAIL && verdict(result, CLEAN) == Verdict.PASS) {
      console.tell(
          "The rejection is expected: " + FAULTY + " was cut, and " + CLEAN + " is accepted.");
      return ExitCode.PASS;
    }
    console.tell(
        result.sources().get(0).finished()
            ? "The demo should have rejected "
                + FAULTY
                + " alone. This machine may have been too busy."
            : "The demo was stopped before its end.");
    return ExitCode.INCONCLUSIVE;
  }

  private static Verdict verdict(Report result, String circuit) {
    return result.circuits().stream()
        .filter(each -> each.name().equals(circuit))
        .map(CircuitResult::verdict)
        .findFirst()
        .orElse(Verdict.NONE);
  }

  private static String stamp(NettyLoop loop) {
    ResponderContext context = new ResponderContext(loop, FaultScript.NONE, 1, notice -> {});
    Reflectors reflectors = new Reflectors(context, new SystemNetwork(loop));
    return loop.await(
        reflectors.stamp(Endpoint.parse("stamp://127.0.0.1:0"), false).start(name -> {}));
  }

  private static int sample(Settings link, Path folder, RunHost host) {
    Settings settings =
        link.with("cir", "64k")
            .with("lmi", "none")
            .with("timeout", "500ms")
            .with("test-length", "1s")
            .with("objective", PLAN_OBJECTIVE)
            .with("samples", "12")
            .with("spacing", "3s")
            .with("over", "48s")
            .with("seed", "1")
            .with("start", Formats.utc(System.currentTimeMillis() + START_DELAY_MS));
    PlanDraw.of(settings.applyTo(new ArOptions()).resolve(settings));
    Console console = host.console();
    console.tell(
        "Demo: 'pathmeter respond' plays the far end and cuts DLCI 100 once: " + PLAN_FAULT + ".");
    console.tell(
        "This is 'pathmeter plan ar' and 'pathmeter run', with six months cut down to a minute.");
    StoredRun stored = StoredRun.open(folder);
    return new PlanRun(host).carryOut(stored, stored.settings().job(), Settings.NONE);
  }

  private static String frameRelay(NettyLoop loop, String fault, int lines) {
    ResponderContext context =
        new ResponderContext(loop, FaultScript.parse("demo", fault), 1, notice -> {});
    ResponderHost host =
        new ResponderHost(
            Transports.listen(
                Endpoint.parse("tcp://127.0.0.1:0"), TransportSettings.DEFAULT, null, null, loop),
            context,
            new TimedFromConnection(context, lines));
    return loop.await(host.start(name -> {}));
  }

  /**
   * Starts its script over at each of the first connections, so that neither a slow start nor the
   * check before a test misses a fault.
   */
  private static final class TimedFromConnection implements Responder {
    private final ResponderContext context;
    private final Responder farEnd;
    private int restarts;

    TimedFromConnection(ResponderContext context, int restarts) {
      this.restarts = restarts;
      this.context = context;
      farEnd = new FrameRelayResponder(FarEndSettings.DEFAULT, context);
    }

    @Override
    public void serve(Transport line) {
      if (restarts > 0) {
        restarts--;
        context.startScript();
      }
      farEnd.serve(line);
    }

    @Override
    public Map<String, Object> summary() {
      return farEnd.summary();
    }
  }
}
