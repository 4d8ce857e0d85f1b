package pathmeter.tools.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

/** A scratch folder, the processes started in it, and the table of results. */
final class Bench implements AutoCloseable {
  private final Path launcher;
  private final Path folder;
  private final List<Pathmeter> started = new ArrayList<>();

  Bench(Path launcher, Path folder) {
    this.launcher = launcher;
    this.folder = folder;
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  Pathmeter pathmeter(Object... args) throws IOException {
    return start(pathmeterCommand(args));
  }

  ProcessBuilder pathmeterCommand(Object... args) {
    return command(Stream.concat(Stream.of(launcher), Stream.of(args)).toArray());
  }

  ProcessBuilder command(Object... words) {
    return new ProcessBuilder(Stream.of(words).map(String::valueOf).toList())
        .directory(folder.toFile());
  }

  Pathmeter start(ProcessBuilder command) throws IOException {
    Pathmeter process = Pathmeter.spawn(command);
    started.add(process);
    return process;
  }

  /** A finished command and how long it took. */
  record Timed(double seconds, Outcome outcome) {}

  Timed time(ProcessBuilder command) throws IOException {
    long startNs = System.nanoTime();
    Outcome outcome = start(command).finish();
    require(outcome.exitCode() == 0, outcome);
    return new Timed((System.nanoTime() - startNs) / 1e9, outcome);
  }

  static double cpuSeconds(Pathmeter process) {
    return ProcessHandle.of(process.pid())
            .orElseThrow(() -> new IllegalStateException("it ended early: " + process.finish()))
            .info()
            .totalCpuDuration()
            .orElseThrow()
            .toNanos()
        / 1e9;
  }

  static double peakResidentMiB(Pathmeter process) throws IOException {
    String status = Files.readString(Path.of("/proc/" + process.pid() + "/status"));
    return Long.parseLong(status.replaceAll("(?s).*VmHWM:\\s*(\\d+).*", "$1")) / 1024.0;
  }

  static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }

  /** A figure counts only if the work behind it was done right. */
  static void require(boolean right, Object evidence) {
    if (!right) {
      throw new IllegalStateException("a benchmark's work went wrong: " + evidence);
    }
  }

  /** Prints a figure that must not exceed a limit. */
  static void row(String work, double ours, String unit, double most) {
    print(work, figure(ours, unit), "", "", "≤ " + figure(most, unit), ours <= most);
  }

  /** Prints a figure whose ratio to a peer's must not exceed a limit. */
  static void row(String work, double ours, String unit, String peer, double theirs, double most) {
    print(
        work,
        figure(ours, unit),
        peer + ": " + figure(theirs, unit),
        figure(ours / theirs, "×"),
        "≤ " + figure(most, "×"),
        ours / theirs <= most);
  }

  @Override
  public void close() {
    started.forEach(Pathmeter::close);
  }

  private static void print(
      String work, String ours, String peer, String ratio, String target, boolean met) {
    System.out.println(
        "| " + String.join(" | ", work, ours, peer, ratio, target, met ? "yes" : "**no**") + " |");
  }

  private static String figure(double value, String unit) {
    int decimals = value == Math.rint(value) || value >= 100 ? 0 : value >= 10 ? 1 : 2;
    return String.format(Locale.ROOT, "%." + decimals + "f %s", value, unit).strip();
  }
}
