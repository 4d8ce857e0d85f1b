package pathmeter.protocol.modem;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A result code of V.250 clause 5.7.
 *
 * @param text the line as it came, with any rate or cause that the device added
 */
public record ModemResult(Code code, String text) {
  private static final Pattern RATE = Pattern.compile("CONNECT\\D{1,3}(\\d{3,7})(?!\\d).*");
  private static final Pattern NUMBER = Pattern.compile("\\d{1,3}");

  /** The results that end a command, or that begin or end a call. */
  public enum Code {
    OK("OK"),
    CONNECT("CONNECT(?![A-Z]).*"),
    RING("RING(?![A-Z]).*"),
    NO_CARRIER("NO CARRIER.*"),
    ERROR("(\\+CME )?ERROR(?! ?-?(CONTROL|CORRECT)).*"),
    NO_DIALTONE("NO DIAL ?TONE.*"),
    BUSY("BUSY.*"),
    NO_ANSWER("NO ANSWER.*"),
    /** The modem holds the number back after failed calls, as some countries require. */
    BARRED("(DELAYED|BLACKLISTED).*"),
    /**
     * A number that V.250 leaves to the maker: a connection at some rate, progress or a refusal.
     */
    MAKERS_OWN("\\d{1,3}");

    private final Pattern words;

    Code(String words) {
      this.words = Pattern.compile(words);
    }
  }

  /** Reads one line. It is empty for an echo, a progress report or noise. */
  static Optional<ModemResult> parse(String line) {
    String text = line.strip().toUpperCase(Locale.ROOT);
    if (NUMBER.matcher(text).matches()) {
      return Optional.of(new ModemResult(numeric(Integer.parseInt(text)), text));
    }
    for (Code code : Code.values()) {
      if (code.words.matcher(text).matches()) {
        return Optional.of(new ModemResult(code, text));
      }
    }
    return Optional.empty();
  }

  private static Code numeric(int number) {
    return switch (number) {
      case 0 -> Code.OK;
      // 5 and 10 to 12 are the Hayes codes for CONNECT 1200, 2400, 4800 and 9600.
      case 1, 5, 10, 11, 12 -> Code.CONNECT;
      case 2 -> Code.RING;
      case 3 -> Code.NO_CARRIER;
      case 4 -> Code.ERROR;
      case 6 -> Code.NO_DIALTONE;
      case 7 -> Code.BUSY;
      case 8 -> Code.NO_ANSWER;
      default -> Code.MAKERS_OWN;
    };
  }

  public boolean numeric() {
    return NUMBER.matcher(text).matches();
  }

  /** The bit rate that follows CONNECT; 0 if there is none. */
  public int rate() {
    Matcher rate = RATE.matcher(text);
    return rate.matches() ? Integer.parseInt(rate.group(1)) : 0;
  }

  /** The result in words, for a person. */
  public String describe() {
    return numeric() ? code.name().replace('_', ' ') + " (" + text + ")" : text;
  }
}
