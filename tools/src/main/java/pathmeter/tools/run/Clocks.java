package pathmeter.tools.run;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;

/** The machine's clocks, in milliseconds. */
public interface Clocks {
  /** Unix time, which can be set to anything. */
  long wallMs();

  /** Never steps, and stands still while the machine sleeps. */
  long monotonicMs();

  /** Never steps, and runs on while the machine sleeps. Not every system has it. */
  OptionalLong uptimeMs();

  static Clocks system() {
    return new Clocks() {
      @Override
      public long wallMs() {
        return System.currentTimeMillis();
      }

      @Override
      public long monotonicMs() {
        return Math.floorDiv(System.nanoTime(), 1_000_000);
      }

      @Override
      public OptionalLong uptimeMs() {
        try {
          String text = Files.readString(Path.of("/proc/uptime"), US_ASCII);
          return OptionalLong.of((long) (1000 * Double.parseDouble(text.split(" ", 2)[0])));
        } catch (IOException | NumberFormatException notLinux) {
          return OptionalLong.empty();
        }
      }
    };
  }
}
