package pathmeter.protocol.tl1;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Every command that is ever sent to a node. None changes a setting or clears a counter. */
public final class Tl1Commands {
  private static final Pattern NAME = Pattern.compile("[\\w./&:-]{1,64}");
  private static final Pattern MODIFIER = Pattern.compile("[A-Za-z\\d]{1,16}");
  private static final Pattern PASSWORD = Pattern.compile("(\"?)[ !#-:<-\\[\\]-~]*\\1");
  private static final DateTimeFormatter START =
      DateTimeFormatter.ofPattern("MM-dd,HH-mm", Locale.ROOT);

  private final String tid;
  private final String modifier;

  /** An empty {@code tid} means the connected node. */
  public Tl1Commands(String tid, String modifier) {
    if (!(tid.isEmpty() || isName(tid)) || !isModifier(modifier)) {
      throw new IllegalArgumentException("not a TID or a modifier");
    }
    this.tid = field(tid);
    this.modifier = modifier.toUpperCase(Locale.ROOT);
  }

  /** Whether it can stand as a TID, an AID or a user, and so cannot end the command. */
  public static boolean isName(String text) {
    return NAME.matcher(text).matches();
  }

  public static boolean isModifier(String text) {
    return MODIFIER.matcher(text).matches();
  }

  /** Whether it is ASCII with no semicolon, no backslash, and quotes only around it. */
  public static boolean isPassword(String text) {
    return PASSWORD.matcher(text).matches();
  }

  public String logIn(String user, String password, String ctag) {
    if (!isPassword(password)) {
      throw new IllegalArgumentException("not a TL1 password");
    }
    return command("ACT-USER", user, ctag, "::" + field(password));
  }

  public String logOut(String user, String ctag) {
    return command("CANC-USER", user, ctag, "");
  }

  public String conditions(String aid, String ctag) {
    return command("RTRV-COND-" + modifier, aid, ctag, "");
  }

  /**
   * Asks for one quarter hour, with 0-UP since a node hides zeros otherwise.
   *
   * @param start by the node's clock; null for the one in progress
   */
  public String counters(String aid, boolean farEnd, @Nullable LocalDateTime start, String ctag) {
    String period = start == null ? "," : START.format(start);
    return command(
        "RTRV-PM-" + modifier,
        aid,
        ctag,
        "::,0-UP," + (farEnd ? "FEND" : "NEND") + ",,15-MIN," + period);
  }

  private String command(String verb, String aid, String ctag, String parameters) {
    if (!isName(aid)) {
      throw new IllegalArgumentException("not an AID");
    }
    return verb + ":" + tid + ":" + field(aid) + ":" + ctag + parameters + ";";
  }

  private static String field(String text) {
    return text.matches("(?!\").*[:, ].*") ? '"' + text + '"' : text;
  }
}
