package pathmeter.device.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Another program that a test has started, with its output in a file. */
public final class Peer implements AutoCloseable {
  private static final long PATIENCE_SECONDS = 60;

  private final Process process;
  private final Path log;

  private Peer(Process process, Path log) {
    this.process = process;
    this.log = log;
  }

  public static Peer start(Path folder, String program, String... arguments) throws IOException {
    List<String> line = new ArrayList<>(List.of(Prerequisites.program(program).toString()));
    line.addAll(List.of(arguments));
    Path log = Files.createTempFile(folder, program, ".log");
    ProcessBuilder builder = new ProcessBuilder(line).directory(folder.toFile());
    return new Peer(builder.redirectErrorStream(true).redirectOutput(log.toFile()).start(), log);
  }

  /** A TCP port on loopback that was free a moment ago, for a program that cannot choose one. */
  public static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** As {@link #freePort}, for UDP. */
  public static int freeUdpPort() throws IOException {
    try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  /** Waits for a condition, and fails the test with {@code what} if it never holds. */
  public static void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline > 0) {
        throw new AssertionError("waited in vain for " + what);
      }
      LockSupport.parkNanos(5_000_000);
    }
  }

  /** Waits for the program to be ready, and fails with its output if it ends first. */
  public Peer awaitReady(BooleanSupplier ready) {
    await("a peer to start", () -> ready.getAsBoolean() || !process.isAlive());
    if (!process.isAlive()) {
      throw new AssertionError("the peer ended: " + output());
    }
    return this;
  }

  /** Waits for the program to end, and fails with its output unless it succeeded. */
  public void finish() {
    if (process.onExit().join().exitValue() != 0) {
      throw new AssertionError("the peer failed: " + output());
    }
  }

  /** Types a line on the program's standard input. */
  public void tell(String line) throws IOException {
    process.getOutputStream().write((line + "\n").getBytes(UTF_8));
    process.getOutputStream().flush();
  }

  public String output() {
    try {
      return new String(Files.readAllBytes(log), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().completeOnTimeout(process, 5, TimeUnit.SECONDS).join();
    process.destroyForcibly().onExit().join();
  }
}
