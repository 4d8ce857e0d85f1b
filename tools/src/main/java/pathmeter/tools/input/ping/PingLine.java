package pathmeter.tools.input.ping;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pathmeter.tools.input.series.Series;

/**
 * A line that iputils, BSD or BusyBox ping prints, or fping. A target that is not named is empty.
 */
sealed interface PingLine {
  /** What a line says of its probe. */
  enum Outcome {
    REPLY,
    DUPLICATE,
    /** Printed a fixed time after the probe. */
    TIMEOUT,
    /** An ICMP error or a damaged reply. Errors come in bursts, so their time tells little. */
    ERROR
  }

  /** The start of a run, which numbers its probes from {@code firstNumber}. */
  record Start(String target, int firstNumber) implements PingLine {}

  /** {@code stamp} is what stands in front of the line; empty if nothing does. */
  record Probe(
      boolean fping, String stamp, String target, long number, Outcome outcome, long micros)
      implements PingLine {}

  /** {@code lengthMs} is the time from the first probe to the last, or 0 if it is not given. */
  record Summary(
      boolean fping, String target, long sent, long received, int firstNumber, long lengthMs)
      implements PingLine {}

  /** A line of the program's that adds nothing, except perhaps the target. */
  record Other(String target) implements PingLine {}

  static @Nullable PingLine parse(String line) {
    return line.length() > Syntax.LONGEST_LINE ? null : Syntax.parse(line);
  }

  /** The programs' wording. */
  final class Syntax {
    private static final int LONGEST_LINE = 500;
    private static final String NUMBER = "(\\d{1,15})";
    private static final String MS = "(\\d{1,9}(?:[.,]\\d{1,6})?) ?ms";
    private static final String FPING_TARGET = "(?:[^ \\]]+ \\()?([^ ()\\]]+)\\)?";
    private static final Pattern TERMINAL_CODES = Pattern.compile("\\e\\[[0-9;?]*[A-Za-z]");
    private static final Pattern SPACES = Pattern.compile("[\\s\\u00a0\\ufeff]+");
    private static final Pattern REPLY =
        words(
            "\\b\\d+ bytes from (?:\\S+ \\()?([^ ()]+)\\)?[:,] (?:icmp_[sr]eq|seq)="
                + NUMBER
                + "(?:.*? time[=<]"
                + MS
                + ")?(.*)");
    private static final Pattern TIMEOUT =
        words("(?:no answer yet|request timeout) for icmp_seq[= ]" + NUMBER);
    private static final Pattern ERROR = words("\\bfrom .*? icmp_seq=" + NUMBER + " [a-z]");
    private static final Pattern FPING =
        words(
            FPING_TARGET
                + " : (duplicate for )?\\["
                + NUMBER
                + "], (?:timed out|\\d+ bytes, "
                + MS
                + ")");
    private static final Pattern START =
        words(
            "\\bping6? ?([^ (]+) ?(?:\\((?:[^ ()]+ \\()?([^ ()]+)\\)+)?(:?).* \\d+(?:\\(\\d+\\))? (?:bytes of data|data bytes)");
    private static final Pattern SUMMARY =
        words(
            "\\b"
                + NUMBER
                + " packets transmitted, "
                + NUMBER
                + " (packets )?received(?:.* time "
                + NUMBER
                + "ms)?");
    private static final Pattern FPING_SUMMARY =
        words(FPING_TARGET + " : xmt/rcv/%loss = " + NUMBER + "/" + NUMBER + "/");
    private static final Pattern STATISTICS = words("--- (\\S+) ping6? statistics ---");
    private static final Pattern OTHER =
        words(
            "^(\\^c)?$|min/avg/max|\\bpipe \\d|^pattern: |^warning: |\\bf?ping6?: |vr hl tos| :( [\\d.]+| -)+$"
                + "|^4 5 [0-9a-f]{2} |\\d bytes from .*: [a-z ]+$|^icmp .* for icmp echo|\\bfrom .* redirect ");

    private Syntax() {}

    private static Pattern words(String regex) {
      return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
    }

    private static @Nullable PingLine parse(String written) {
      String line = withoutCodes(written);
      line = (plainlySpaced(line) ? line : SPACES.matcher(line).replaceAll(" ")).strip();
      Probe probe = probe(line.startsWith("^C") ? line.substring(2) : line);
      return probe != null ? probe : frame(line);
    }

    /** A terminal's log keeps the codes for colours. */
    private static String withoutCodes(String line) {
      return line.indexOf('\033') < 0 ? line : TERMINAL_CODES.matcher(line).replaceAll("");
    }

    private static boolean plainlySpaced(String line) {
      for (int i = 0; i < line.length(); i++) {
        if (line.charAt(i) < ' ' || line.charAt(i) > '~') {
          return false;
        }
      }
      return !line.contains("  ");
    }

    private static @Nullable Probe probe(String line) {
      Matcher found = REPLY.matcher(line);
      if (found.find()) {
        String rest = found.group(4).toUpperCase(Locale.ROOT);
        Outcome outcome =
            rest.contains("DUP!")
                ? Outcome.DUPLICATE
                : rest.contains("BAD CHECKSUM") ? Outcome.ERROR : Outcome.REPLY;
        return probe(false, line, found, found.group(1), 2, outcome, found.group(3));
      }
      found = FPING.matcher(line);
      if (found.find()) {
        Outcome outcome =
            found.group(2) != null
                ? Outcome.DUPLICATE
                : found.group(4) != null ? Outcome.REPLY : Outcome.TIMEOUT;
        return probe(true, line, found, found.group(1), 3, outcome, found.group(4));
      }
      found = TIMEOUT.matcher(line);
      if (found.find()) {
        return probe(false, line, found, "", 1, Outcome.TIMEOUT, null);
      }
      // A redirect is advice; the probe itself is passed on.
      found = ERROR.matcher(line);
      return found.find() && !OTHER.matcher(line).find()
          ? probe(false, line, found, "", 1, Outcome.ERROR, null)
          : null;
    }

    private static Probe probe(
        boolean fping,
        String line,
        Matcher found,
        String target,
        int numberGroup,
        Outcome outcome,
        @Nullable String ms) {
      long micros =
          ms == null
              ? Series.NO_ROUND_TRIP
              : new BigDecimal(ms.replace(',', '.')).movePointRight(3).longValue();
      long number = Long.parseLong(found.group(numberGroup));
      return new Probe(fping, stamp(line, found.start()), target, number, outcome, micros);
    }

    private static String stamp(String line, int length) {
      int from = 0;
      int to = length;
      while (from < to && "[ ".indexOf(line.charAt(from)) >= 0) {
        from++;
      }
      while (from < to && "] :|-,;>".indexOf(line.charAt(to - 1)) >= 0) {
        to--;
      }
      return line.substring(from, to);
    }

    private static @Nullable PingLine frame(String line) {
      Matcher found = START.matcher(line);
      if (found.find()) {
        // BSD and BusyBox put a colon after the address, and number from 0.
        String target = found.group(2) == null ? found.group(1) : found.group(2);
        return new Start(target, found.group(3).isEmpty() ? 1 : 0);
      }
      found = SUMMARY.matcher(line);
      if (found.find()) {
        long lengthMs = found.group(4) == null ? 0 : Long.parseLong(found.group(4));
        return summary(false, "", found, 1, found.group(3) == null ? 1 : 0, lengthMs);
      }
      found = FPING_SUMMARY.matcher(line);
      if (found.find()) {
        return summary(true, found.group(1), found, 2, 0, 0);
      }
      found = STATISTICS.matcher(line);
      if (found.find()) {
        return new Other(found.group(1));
      }
      return OTHER.matcher(line).find() ? new Other("") : null;
    }

    private static Summary summary(
        boolean fping, String target, Matcher found, int group, int firstNumber, long lengthMs) {
      long sent = Long.parseLong(found.group(group));
      long received = Long.parseLong(found.group(group + 1));
      return new Summary(fping, target, sent, received, firstNumber, lengthMs);
    }
  }
}
