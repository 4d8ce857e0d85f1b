package pathmeter.device.transport;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * OpenSSH's known_hosts format, from sshd(8). JSch's own reader is not used, because it trusts the
 * key of port 22 on every port of a host.
 */
final class KnownHosts {
  private static final int USUAL_PORT = 22;
  private static final String HASHED = "|1|";

  /** One line. {@code place} is its file and number. */
  record Entry(HostKey key, boolean revoked, String place) {}

  private KnownHosts() {}

  /** The name under which a server is listed. */
  static String nameOf(Endpoint endpoint) {
    String host = endpoint.place().toLowerCase(Locale.ROOT);
    return endpoint.port() == USUAL_PORT ? host : "[" + host + "]:" + endpoint.port();
  }

  /** The lines about one server. Those of certificate authorities are left out. */
  static List<Entry> about(Endpoint endpoint, String file, String text) {
    List<Entry> entries = new ArrayList<>();
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      String[] fields = lines.get(i).strip().split("\\h+", -1);
      boolean revoked = fields[0].equals("@revoked");
      int hosts = revoked ? 1 : 0;
      try {
        if (fields.length > hosts + 2
            && !fields[0].startsWith("#")
            && lists(fields[hosts], nameOf(endpoint))) {
          HostKey key = HostKey.of(Base64.getDecoder().decode(fields[hosts + 2]));
          entries.add(new Entry(key, revoked, file + " line " + (i + 1)));
        }
      } catch (IllegalArgumentException e) {
        // A damaged line trusts nobody, and OpenSSH passes over it too.
      }
    }
    return entries;
  }

  private static boolean lists(String hosts, String name) {
    if (hosts.startsWith(HASHED)) {
      String[] saltAndHash = hosts.substring(HASHED.length()).split("\\|", -1);
      Base64.Decoder base64 = Base64.getDecoder();
      return saltAndHash.length == 2
          && Arrays.equals(
              hash(base64.decode(saltAndHash[0]), name), base64.decode(saltAndHash[1]));
    }
    List<String> patterns = List.of(hosts.toLowerCase(Locale.ROOT).split(",", -1));
    return patterns.stream().anyMatch(pattern -> fits(pattern, name))
        && patterns.stream()
            .noneMatch(pattern -> pattern.startsWith("!") && fits(pattern.substring(1), name));
  }

  private static boolean fits(String pattern, String name) {
    return name.matches(
        Stream.of(pattern.split("\\*+", -1))
            .map(part -> Pattern.quote(part).replace("?", "\\E.\\Q"))
            .collect(Collectors.joining(".*")));
  }

  private static byte[] hash(byte[] salt, String name) {
    try {
      Mac mac = Mac.getInstance("HmacSHA1");
      mac.init(new SecretKeySpec(salt, "HmacSHA1"));
      return mac.doFinal(name.getBytes(StandardCharsets.UTF_8));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java runtime has HmacSHA1", e);
    }
  }
}
