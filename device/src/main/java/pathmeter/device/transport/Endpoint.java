package pathmeter.device.transport;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Words;

/**
 * Where a line is reached. It never holds a secret.
 *
 * @param place the host, without brackets; a serial port's path; or for Ethernet the interface and,
 *     after a slash, the far end's address
 * @param port 0 where there is none, and for a listener whose port the system chooses
 * @param user who logs in over SSH
 */
public record Endpoint(Kind kind, String place, int port, @Nullable String user) {
  private static final int MAX_PORT = 65_535;
  private static final String IPV6 = "[0-9A-Fa-f]*:[0-9A-Fa-f]*:[0-9A-Fa-f:.]*(?:%[\\w.-]+)?";
  private static final String NAME = "[\\w.-]{1,253}";
  private static final Pattern ADDRESS =
      Pattern.compile("(?:\\[(" + IPV6 + ")]|(" + NAME + "))(?::(\\d{1,9}))?/?");
  private static final Pattern SSH_USER =
      Pattern.compile("(?i)(ssh://)([\\w.@\\\\-]{1,64})@([^@]*)");
  private static final Pattern CREDENTIALS = Pattern.compile("(?s)(?!/).*@.*");
  private static final Pattern BARE_HOST =
      Pattern.compile("(?i)localhost|\\w[\\w-]*(?:\\.[\\w-]+)+\\.?|\\[?" + IPV6 + "]?");
  private static final Pattern BARE_HOST_AND_PORT = Pattern.compile("[^/\\\\]+:\\d+");
  private static final Pattern INTERFACE = Pattern.compile("([\\w.-]{1,15})(?:/([\\w:.-]+))?/?");

  /** How it is reached. */
  public enum Kind {
    SERIAL(0),
    TCP(0),
    TLS(0),
    RFC2217(0),
    UDP(0),
    SSH(22),
    PING(0),
    STAMP(862),
    TWAMP(862),
    ECHO(7),
    ETH(0);

    private final int usualPort;

    Kind(int usualPort) {
      this.usualPort = usualPort;
    }

    /** Whether it is an IP or Ethernet loopback, and not the way to a line or a console. */
    public boolean packet() {
      return compareTo(PING) >= 0;
    }

    public boolean udp() {
      return this == UDP || this == STAMP || this == TWAMP || this == ECHO;
    }
  }

  public Endpoint(Kind kind, String place, int port) {
    this(kind, place, port, null);
  }

  /** Reads an endpoint as users write it. Port 0 is let through, for listeners. */
  public static Endpoint parse(String written) {
    String text = written.strip();
    Matcher login = SSH_USER.matcher(text);
    if (login.matches()) {
      Endpoint host = network(Kind.SSH, login.group(3));
      return new Endpoint(Kind.SSH, host.place, host.port, login.group(2));
    }
    if (CREDENTIALS.matcher(text).matches()) {
      throw new BadInputException(
          text.regionMatches(true, 0, "ssh://", 0, 6)
              ? "write ssh://USER@HOST with no password, since an endpoint is logged and others can"
                  + " see it in the process list"
              : "an endpoint cannot hold a user name or password, since it is logged and others can"
                  + " see it in the process list. Leave out everything from '//' to '@'");
    }
    int separator = text.indexOf("://");
    if (separator < 0) {
      return isBareHost(text, Path.of("")) ? network(Kind.PING, text) : serial(text);
    }
    Kind kind = kind(text.substring(0, separator));
    String rest = text.substring(separator + 3);
    return kind == Kind.ETH ? ethernet(rest) : network(kind, rest);
  }

  /**
   * Whether this is an IP address, a dotted name or {@code localhost}. A serial port in the folder,
   * such as a link called {@code line.pty}, goes before a host of that name.
   */
  public static boolean isBareHost(String text, Path folder) {
    return BARE_HOST.matcher(text).matches()
        && (text.contains(":")
            || Files.notExists(folder.resolve(text), LinkOption.NOFOLLOW_LINKS)
            || Files.isDirectory(folder.resolve(text)));
  }

  /** What a circuit to here is called: its host, or for Ethernet the far end's address. */
  public String farEnd() {
    return place.substring(kind == Kind.ETH ? place.indexOf('/') + 1 : 0);
  }

  Endpoint withPort(int newPort) {
    return new Endpoint(kind, place, newPort, user);
  }

  @Override
  public String toString() {
    return kind == Kind.SERIAL
        ? place
        : Words.of(kind) + "://" + (user == null ? "" : user + "@") + address();
  }

  String address() {
    String host = kind != Kind.ETH && place.contains(":") ? "[" + place + "]" : place;
    return kind == Kind.PING || kind == Kind.ETH ? host : host + ":" + port;
  }

  private static Endpoint serial(String path) {
    if (path.isEmpty() || path.chars().anyMatch(Character::isISOControl)) {
      throw new BadInputException(
          "the endpoint must be a host, such as 192.0.2.1, a serial port, such as /dev/ttyUSB0 or"
              + " COM3, or an address, such as tcp://HOST:PORT");
    }
    if (BARE_HOST_AND_PORT.matcher(path).matches()) {
      throw new BadInputException(
          "'"
              + path
              + "' is not a serial port. Write an address as tcp://HOST:PORT, or with tls,"
              + " rfc2217, udp, stamp, twamp or echo. To ping a host, leave out the port");
    }
    return new Endpoint(Kind.SERIAL, path, 0);
  }

  private static Kind kind(String scheme) {
    if (scheme.equalsIgnoreCase("telnet")) {
      throw new BadInputException(
          "for telnet write tcp://HOST:PORT to reach a console, or rfc2217://HOST:PORT to reach"
              + " a serial port");
    }
    List<Kind> kinds = Stream.of(Kind.values()).filter(kind -> kind != Kind.SERIAL).toList();
    return Words.choose(kinds, Words::of, "kind of endpoint", scheme);
  }

  private static Endpoint ethernet(String rest) {
    Matcher place = INTERFACE.matcher(rest);
    if (!place.matches()) {
      throw new BadInputException(
          "the endpoint must be eth://INTERFACE/MAC, such as eth://eth0/00:00:5e:00:53:01");
    }
    return new Endpoint(
        Kind.ETH, place.group(1) + (place.group(2) == null ? "" : "/" + place.group(2)), 0);
  }

  private static Endpoint network(Kind kind, String rest) {
    String scheme = Words.of(kind);
    boolean portless = kind == Kind.PING;
    Matcher address = ADDRESS.matcher(portless && rest.matches(IPV6) ? "[" + rest + "]" : rest);
    if (!address.matches() || (portless && address.group(3) != null)) {
      // The rest is not quoted: a query or a path may hold a secret.
      throw new BadInputException(
          portless
              ? "the endpoint must be ping://HOST, with no port and nothing after it"
              : "the endpoint must be "
                  + scheme
                  + "://HOST:PORT, with a number for PORT and nothing after it. Put an IPv6 address"
                  + " in brackets");
    }
    if (address.group(3) == null && kind.usualPort == 0 && !portless) {
      throw new BadInputException(
          "'" + scheme + "://" + rest + "' has no port: write " + scheme + "://HOST:PORT");
    }
    int port = address.group(3) == null ? kind.usualPort : Integer.parseInt(address.group(3));
    if (port > MAX_PORT) {
      throw new BadInputException("port " + port + " is above " + MAX_PORT);
    }
    return new Endpoint(kind, address.group(1) != null ? address.group(1) : address.group(2), port);
  }
}
