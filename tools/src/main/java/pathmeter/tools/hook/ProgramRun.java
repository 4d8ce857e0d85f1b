package pathmeter.tools.hook;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import pathmeter.sampler.units.Durations;
import pathmeter.tools.job.Program;

/** One run of a program, under a time limit. */
final class ProgramRun {
  private static final long POLL_MS = 20;
  private static final int KEPT_CHARACTERS = 300;
  private static final int MAX_BYTES_PER_POLL = 1 << 16;

  private final Process process;
  private String latestOutput = "";

  private ProgramRun(Process process) {
    this.process = process;
  }

  /** Waits for the program, and says what went wrong, if anything. An interrupt kills it. */
  static Optional<String> run(Program program, Map<String, String> environment, Duration limit) {
    ProcessBuilder builder =
        new ProcessBuilder(Capabilities.without(program.words())).redirectErrorStream(true);
    // Leave unchanged variables alone: their bytes may not survive conversion to a Java string.
    builder.environment().keySet().retainAll(environment.keySet());
    environment.forEach(
        (name, value) -> {
          if (!value.equals(builder.environment().get(name))) {
            builder.environment().put(name, value);
          }
        });
    try {
      return new ProgramRun(builder.start()).await(limit);
    } catch (IOException e) {
      return Optional.of(
          "could not be run: " + (e.getCause() == null ? e : e.getCause()).getMessage());
    }
  }

  private Optional<String> await(Duration limit) throws IOException {
    long startNs = System.nanoTime();
    try (InputStream output = process.getInputStream()) {
      process.getOutputStream().close();
      // A blocking read could outlast the limit: a child left in the background holds the pipe.
      while (!process.waitFor(POLL_MS, MILLISECONDS)) {
        keepLatest(output);
        if (Duration.ofNanos(System.nanoTime() - startNs).compareTo(limit) > 0) {
          killWithChildren();
          return failure("was killed after " + Durations.format(limit.toMillis()));
        }
      }
      keepLatest(output);
      return process.exitValue() == 0
          ? Optional.empty()
          : failure("ended with exit code " + process.exitValue());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return failure("was killed at the end of the run");
    } finally {
      killWithChildren();
    }
  }

  private void keepLatest(InputStream output) throws IOException {
    byte[] bytes = output.readNBytes(Math.min(output.available(), MAX_BYTES_PER_POLL));
    String text = latestOutput + new String(bytes, UTF_8);
    latestOutput = text.substring(Math.max(0, text.length() - KEPT_CHARACTERS));
  }

  private Optional<String> failure(String what) {
    String lastLine = latestOutput.strip().lines().reduce("", (earlier, later) -> later);
    return Optional.of(lastLine.isEmpty() ? what : what + ": " + lastLine);
  }

  private void killWithChildren() {
    if (process.isAlive()) {
      List<ProcessHandle> children = process.descendants().toList();
      process.toHandle().destroyForcibly();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
