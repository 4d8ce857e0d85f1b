package pathmeter.tools.check;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.Driver;
import pathmeter.device.driver.DriverContext;
import pathmeter.device.loop.Loop;
import pathmeter.device.loop.NettyLoop;
import pathmeter.device.transport.DeviceException;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.Observer;
import pathmeter.tools.terminal.Console;
import pathmeter.tools.terminal.ExitCode;
import pathmeter.tools.text.Json;

/** Runs a driver until all is known or the time is up. All but {@link #run} is used on the loop. */
public final class LinkCheck implements DriverContext {
  private static final long STEP_MS = 50;

  /** Circuits appear one after another, so a check lasts at least this long. */
  private static final long MIN_LENGTH_MS = 1000;

  private static final int MAX_NOTICES = 100;

  /** How long a driver gets to log out and release the link, once the result is printed. */
  private static final long RELEASE_MS = 3000;

  private final NettyLoop loop;
  private final String endpoint;
  private final Driver driver;
  private final long lengthMs;
  private final Console console;
  private final Map<String, CircuitCheck> circuits = new LinkedHashMap<>();
  private final List<String> notices = new ArrayList<>();
  private final CompletableFuture<CheckResult> result = new CompletableFuture<>();

  private long startMs;
  private @Nullable Long openedMs;
  private @Nullable DeviceException unopened;

  public LinkCheck(NettyLoop loop, String endpoint, Driver driver, long lengthMs, Console console) {
    this.console = console;
    this.loop = loop;
    this.endpoint = endpoint;
    this.driver = driver;
    this.lengthMs = lengthMs;
  }

  /** Checks the link, prints the result and releases the link. Returns the exit code. */
  public int run(boolean json) {
    CheckResult seen = loop.await(begin());
    DeviceException failure = seen.unopened();
    if (json) {
      Json.write(seen.fields(), console.out());
    } else if (failure == null) {
      CheckText.print(seen, console.out());
    }
    console.out().flush();
    seen.notices().forEach(console::tell);
    loop.await(release());
    if (failure != null) {
      throw failure;
    }
    return seen.answering() ? ExitCode.PASS : ExitCode.DEVICE_OR_STORAGE;
  }

  /** Starts the check, from any thread. */
  CompletableFuture<CheckResult> begin() {
    loop.execute(this::start);
    console.onInterrupt(() -> loop.execute(this::end));
    return result;
  }

  /** Releases the link, from any thread. */
  CompletableFuture<Boolean> release() {
    CompletableFuture<Boolean> released = new CompletableFuture<>();
    loop.execute(() -> driver.stop(loop.nowMs(), () -> released.complete(true)));
    return released.completeOnTimeout(false, RELEASE_MS, TimeUnit.MILLISECONDS);
  }

  /** Once it has run: whether the link answered, and every circuit that was probed. */
  public boolean allAnswered() {
    return result.join().answering() && result.join().unanswered().isEmpty();
  }

  private void start() {
    startMs = loop.nowMs();
    driver.start(this);
    step();
  }

  private void end() {
    if (!result.isDone()) {
      result.complete(
          CheckResult.of(
              endpoint,
              loop.nowMs() - startMs,
              driver.findings(),
              circuits.values(),
              notices,
              unopened));
    }
  }

  @Override
  public Loop loop() {
    return loop;
  }

  @Override
  public Observer observer() {
    return circuit -> {
      CircuitCheck check =
          circuits.computeIfAbsent(circuit.name(), name -> new CircuitCheck(circuit));
      check.describe(circuit);
      return check;
    };
  }

  @Override
  public List<Circuit> knownCircuits() {
    return List.of();
  }

  @Override
  public void opened() {
    openedMs = loop.nowMs();
  }

  @Override
  public void failed(DeviceException cause) {
    if (openedMs != null) {
      notice(String.valueOf(cause.getMessage()));
    } else if (unopened == null) {
      unopened = cause;
      loop.execute(this::end);
    }
  }

  @Override
  public void notice(String sentence) {
    if (result.isDone()) {
      console.tell(sentence);
    } else if (notices.size() < MAX_NOTICES && !notices.contains(sentence)) {
      notices.add(sentence);
    }
  }

  /** Advice is taken from the findings at the end, when only what still holds is left. */
  @Override
  public void advise(String sentence) {}

  private void step() {
    long leftMs = startMs + lengthMs - loop.nowMs();
    if (leftMs <= 0 || allKnown()) {
      end();
    } else if (!result.isDone()) {
      loop.schedule(Math.min(STEP_MS, leftMs), this::step);
    }
  }

  private boolean allKnown() {
    return openedMs != null
        && loop.nowMs() - openedMs >= MIN_LENGTH_MS
        && !circuits.isEmpty()
        && circuits.values().stream().allMatch(CircuitCheck::known)
        && driver.findings().answering();
  }
}
