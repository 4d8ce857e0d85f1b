package pathmeter.tools.run.accept;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.Driver;
import pathmeter.device.loop.NettyLoop;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.FrameTap;
import pathmeter.sampler.units.Durations;
import pathmeter.tools.check.LinkCheck;
import pathmeter.tools.job.Job;
import pathmeter.tools.job.link.Link;
import pathmeter.tools.job.link.LinkOptions;
import pathmeter.tools.job.monitor.MonitorJob;
import pathmeter.tools.terminal.Console;
import pathmeter.tools.terminal.ExitCode;
import pathmeter.tools.terminal.Prompt;

/** Checks a job's links as {@code check} does, again and again, until their far ends answer. */
final class FarEndWait {
  private static final long CHECK_MS = 10_000;

  /** Enough for the usual timeout of a probe, and so for a cause to be found. */
  private static final long MIN_CHECK_MS = 3000;

  /** Longer than equipment's usual timeout, so that a check learns what became of its login. */
  private static final long LOGIN_CHECK_MS = 25_000;

  private static final long PAUSE_MS = 2000;
  private static final long STEP_MS = 50;

  /**
   * What one check of one link has shown.
   *
   * @param answering whether anything answered, which makes {@code check} exit with 0
   * @param complete whether every circuit did
   * @param unopened why the link would not open, if it would not
   */
  private record Seen(
      List<String> text, boolean answering, boolean complete, @Nullable DeviceException unopened) {}

  private final Console console;
  private final @Nullable Prompt prompt;
  private final @Nullable Duration limit;
  private final Set<String> told = new HashSet<>();
  private long beganNs = System.nanoTime();
  private volatile boolean stopped;
  private boolean mayStartAnyway;
  private boolean startAnyway;

  /** With no {@code limit} it waits until Ctrl-C. */
  FarEndWait(Console console, @Nullable Prompt prompt, @Nullable Duration limit) {
    this.console = console;
    this.prompt = prompt;
    this.limit = limit;
  }

  /** Checks the job's options. A host's name may not be found until the cable is in. */
  private MonitorJob resolve(Job job) {
    // A password is read only once, so names are waited for apart from the links that need one.
    boolean secrets = job.eachLink().stream().anyMatch(LinkKind::logsIn);
    while (true) {
      try {
        if (!secrets) {
          return MonitorJob.ofNew(job, console);
        }
        job.eachLink().stream()
            .filter(link -> !LinkKind.logsIn(link))
            .forEach(
                link -> link.checked(() -> link.applyTo(new LinkOptions()).resolve(null, console)));
        break;
      } catch (DeviceException e) {
        if (leftMs() <= 0 || !e.worthRetrying()) {
          throw e;
        }
        tellOnce(List.of(String.valueOf(e.getMessage()), waiting()));
        pause();
      }
    }
    return MonitorJob.ofNew(job, console);
  }

  /** Returns the job when the test is to start, and throws {@link DeviceException} if it is not. */
  MonitorJob await(Job asked) {
    MonitorJob job = resolve(asked);
    console.onInterrupt(() -> stopped = true);
    beganNs = System.nanoTime();
    List<Link> links = job.links();
    console.tell(
        "Checking "
            + (links.size() == 1 ? links.get(0).access().typed() : links.size() + " links")
            + ".");
    Map<Integer, Seen> seen = new TreeMap<>();
    while (true) {
      List<Integer> due =
          IntStream.range(0, links.size())
              .filter(i -> !seen.containsKey(i) || !seen.get(i).complete())
              .boxed()
              .toList();
      Map<Integer, Seen> latest = checkSideBySide(job, due);
      if (stopped) {
        throw new DeviceException("stopped before the test began. Nothing was stored");
      }
      if (startAnyway) {
        return job;
      }
      seen.putAll(latest);
      for (int index : latest.keySet()) {
        report(Objects.requireNonNull(seen.get(index)), logsIn(job, index));
      }
      if (seen.values().stream().allMatch(Seen::complete)) {
        return job;
      }
      if (leftMs() <= 0) {
        endWait(seen.values(), job.watch().keepGoing());
        return job;
      }
      tellOnce(List.of(waiting()));
      offerStart(
          job.watch().keepGoing()
              || seen.values().stream().allMatch(link -> link.unopened() == null));
      pause();
      if (!stopped && asked.eachLink().stream().noneMatch(LinkKind::logsIn)) {
        // Plugging in may have changed the interface that leads to a host.
        job = resolve(asked);
      }
    }
  }

  private void report(Seen link, boolean logsIn) {
    DeviceException unopened = link.unopened();
    if (unopened != null && !unopened.worthRetrying()) {
      throw unopened;
    }
    tellOnce(link.complete() ? link.text().subList(0, 1) : link.text());
    if (logsIn && unopened == null && !link.answering()) {
      throw new DeviceException(
          "the equipment has not answered. It is not tried again, since a password may have been sent");
    }
  }

  /** The time is up. A circuit that is still silent is tested, so that it counts in the verdict. */
  private void endWait(Collection<Seen> links, boolean keepGoing) {
    String waited = Durations.format(Objects.requireNonNull(limit).toMillis());
    if ((!keepGoing && links.stream().anyMatch(link -> link.unopened() != null))
        || links.stream().noneMatch(Seen::answering)) {
      String silent = links.size() == 1 ? "the far end" : "a link";
      throw new DeviceException(
          silent
              + " did not answer within "
              + waited
              + ", so no test was made. --wait allows more time");
    }
    console.tell(
        "Not all circuits answered within "
            + waited
            + ". They are tested too, and count in the verdict.");
  }

  private void offerStart(boolean allOpen) {
    if (prompt != null && allOpen && !mayStartAnyway) {
      prompt.enterPressed();
      console.tell("Enter starts it now, and then a silent circuit counts in the verdict.");
    }
    mayStartAnyway = allOpen;
  }

  private Map<Integer, Seen> checkSideBySide(MonitorJob job, List<Integer> due) {
    Map<Integer, CompletableFuture<Seen>> checks = new TreeMap<>();
    Map<Integer, Seen> seen = new TreeMap<>();
    if (over()) {
      return seen;
    }
    CompletableFuture<Void> cutShort = new CompletableFuture<>();
    long usualMs = Math.max(MIN_CHECK_MS, Math.min(CHECK_MS, leftMs()));
    try (NettyLoop loop = new NettyLoop()) {
      for (int index : due) {
        long lengthMs = logsIn(job, index) ? LOGIN_CHECK_MS : usualMs;
        checks.put(
            index,
            CompletableFuture.supplyAsync(
                () -> check(job, index, loop, lengthMs, cutShort),
                task -> new Thread(task, "pathmeter-check").start()));
      }
      while (!checks.values().stream().allMatch(Future::isDone)) {
        if (over()) {
          cutShort.complete(null);
        }
        step();
      }
      checks.forEach((index, check) -> seen.put(index, loop.await(check)));
    }
    return seen;
  }

  private Seen check(
      MonitorJob job, int index, NettyLoop loop, long lengthMs, CompletableFuture<Void> cutShort) {
    Link link = job.links().get(index);
    StringWriter text = new StringWriter();
    PrintWriter kept = new PrintWriter(text);
    Console own =
        new Console(InputStream.nullInputStream(), kept, kept, console.environment(), false);
    var unused = cutShort.thenRun(own::interrupt);
    Driver driver =
        job.terms()
            .links()
            .get(index)
            .written()
            .checked(() -> link.opener().driver(loop, FrameTap.NONE));
    LinkCheck check = new LinkCheck(loop, link.access().typed(), driver, lengthMs, own);
    try {
      boolean answering = check.run(false) == ExitCode.PASS;
      return new Seen(text.toString().lines().toList(), answering, check.allAnswered(), null);
    } catch (DeviceException e) {
      return new Seen(List.of(String.valueOf(e.getMessage())), false, false, e);
    }
  }

  private static boolean logsIn(MonitorJob job, int index) {
    return LinkKind.logsIn(job.terms().links().get(index).written());
  }

  private String waiting() {
    return limit == null
        ? "The test starts as soon as the far end answers. Ctrl-C gives up."
        : "The test starts if the far end answers within "
            + Durations.format(limit.toMillis())
            + ".";
  }

  /** What differs only in its counts is not said again. */
  private void tellOnce(List<String> lines) {
    if (told.add(lines.get(0) + String.join("", lines).replaceAll("[\\d\\s]", ""))) {
      lines.forEach(console::tell);
    }
  }

  private long leftMs() {
    return limit == null
        ? Long.MAX_VALUE
        : limit.toMillis() - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - beganNs);
  }

  private boolean over() {
    startAnyway |= mayStartAnyway && prompt != null && prompt.enterPressed();
    return stopped || startAnyway;
  }

  private void pause() {
    for (long ms = 0; ms < PAUSE_MS && leftMs() > 0 && !over(); ms += STEP_MS) {
      step();
    }
  }

  private static void step() {
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(STEP_MS));
  }
}
