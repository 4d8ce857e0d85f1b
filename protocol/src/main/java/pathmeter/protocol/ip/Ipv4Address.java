package pathmeter.protocol.ip;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An IPv4 address as its 32 bits. */
public record Ipv4Address(int bits) {
  private static final String PART = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final Pattern DOTTED = Pattern.compile(PART + ("\\." + PART).repeat(3));

  /** Reads dotted decimal. No name is looked up. */
  public static Ipv4Address parse(String text) {
    Matcher dotted = DOTTED.matcher(text.strip());
    if (!dotted.matches()) {
      throw new IllegalArgumentException(
          "'" + text + "' is not an IPv4 address, such as 192.0.2.1");
    }
    int bits = 0;
    for (int part = 1; part <= 4; part++) {
      bits = bits << 8 | Integer.parseInt(dotted.group(part));
    }
    return new Ipv4Address(bits);
  }

  /** Whether one host could have it: it is not 0.0.0.0, multicast or broadcast. */
  public boolean unicast() {
    return bits != 0 && bits >>> 24 < 224;
  }

  @Override
  public String toString() {
    return (bits >>> 24) + "." + (bits >> 16 & 255) + "." + (bits >> 8 & 255) + "." + (bits & 255);
  }
}
