package pathmeter.protocol.capture;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What pathmeter writes into its own captures besides frames, which cannot tell lost access or a
 * stall from an outage. It is the comment of an interface statistics block.
 *
 * @param agoMs how long before the block's time it happened or began
 * @param intervalMs this and the next two are the run's settings; 0 except in BEGIN
 */
public record Remark(Kind kind, long agoMs, long intervalMs, long timeoutMs, long lmiIntervalMs) {
  /** What happened. */
  public enum Kind {
    /** Measuring starts. Probes before this are no part of the run. */
    BEGIN,
    /** The instrument did not run, or could not record, until the block's time. */
    STALLED,
    DISCONNECTED,
    CONNECTED,
    END
  }

  private static final Pattern WORDS =
      Pattern.compile("pathmeter (begin|stalled|disconnected|connected|end)( .*)?");

  public static Remark begin(long intervalMs, long timeoutMs, long lmiIntervalMs) {
    return new Remark(Kind.BEGIN, 0, intervalMs, timeoutMs, lmiIntervalMs);
  }

  public static Remark of(Kind kind, long agoMs) {
    return new Remark(kind, Math.max(0, agoMs), 0, 0, 0);
  }

  /** Null for any other comment. Fields that a later version adds are passed over. */
  static @Nullable Remark parse(String comment) {
    Matcher words = WORDS.matcher(comment);
    if (!words.matches()) {
      return null;
    }
    return new Remark(
        Kind.valueOf(words.group(1).toUpperCase(Locale.ROOT)),
        field(comment, "ago"),
        field(comment, "interval"),
        field(comment, "timeout"),
        field(comment, "lmi-interval"));
  }

  public String text() {
    String head = "pathmeter " + kind.name().toLowerCase(Locale.ROOT);
    return kind == Kind.BEGIN
        ? head
            + " interval="
            + intervalMs
            + " timeout="
            + timeoutMs
            + " lmi-interval="
            + lmiIntervalMs
        : head + " ago=" + agoMs;
  }

  private static long field(String comment, String name) {
    Matcher field = Pattern.compile(" " + name + "=(\\d{1,12})\\b").matcher(comment);
    return field.find() ? Long.parseLong(field.group(1)) : 0;
  }
}
