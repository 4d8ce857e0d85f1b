package pathmeter.device.transport;

import com.jcraft.jsch.JSch;
import com.jcraft.jsch.JSchAlgoNegoFailException;
import com.jcraft.jsch.Session;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What is offered to an SSH server: JSch's defaults, and after them old algorithms on request.
 *
 * <p>Old Cisco routers have only SHA-1 key exchanges and signatures, and CBC ciphers.
 */
final class SshAlgorithms {
  static final String RSA = "ssh-rsa";
  static final String HOST_KEY = "server_host_key";

  private static final String OLD_CIPHERS = "aes128-cbc,aes192-cbc,aes256-cbc,3des-cbc";

  /** By JSch's name for each list. */
  private static final Map<String, String> OLD =
      Map.of(
          "kex",
          "diffie-hellman-group14-sha1,diffie-hellman-group-exchange-sha1,diffie-hellman-group1-sha1",
          HOST_KEY,
          RSA,
          "PubkeyAcceptedAlgorithms",
          RSA,
          "cipher.c2s",
          OLD_CIPHERS,
          "cipher.s2c",
          OLD_CIPHERS);

  private SshAlgorithms() {}

  /**
   * The algorithms of plain host keys, best first. Certificates are not checked, so not asked for.
   */
  static List<String> forHostKeys(boolean legacy) {
    return names(offer(HOST_KEY, legacy)).filter(name -> !name.contains("-cert-")).toList();
  }

  /** One RSA key signs by three algorithms (RFC 8332). Any other is named after its key's type. */
  static String keyType(String algorithm) {
    return algorithm.startsWith("rsa-sha2-") ? RSA : algorithm;
  }

  static void configure(Session session, boolean legacy, List<String> hostKeyAlgorithms) {
    OLD.keySet().forEach(list -> session.setConfig(list, offer(list, legacy)));
    session.setConfig(HOST_KEY, String.join(",", hostKeyAlgorithms));
    session.setConfig("prefer_known_host_key_types", "no");
    if (legacy) {
      // Old equipment has only small groups to choose from.
      session.setConfig("dhgex_min", "1024");
      session.setConfig("dhgex_preferred", "2048");
    }
  }

  static String explain(JSchAlgoNegoFailException failure) {
    String theirs = failure.getServerProposal();
    List<String> old =
        names(OLD.getOrDefault(failure.getAlgorithmName(), ""))
            .filter(name -> !name.isEmpty() && names(theirs).anyMatch(name::equals))
            .toList();
    return old.isEmpty()
        ? "it offers no algorithm that pathmeter has, only "
            + SshSession.quote(theirs)
            + ". Use its console port"
        : "it offers only old, weak algorithms ("
            + String.join(", ", old)
            + "). Give --ssh-legacy to allow them";
  }

  private static String offer(String list, boolean legacy) {
    return JSch.getConfig(list) + (legacy ? "," + OLD.get(list) : "");
  }

  private static Stream<String> names(String list) {
    return Stream.of(list.split(",", -1));
  }
}
