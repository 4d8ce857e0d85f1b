package pathmeter.device.driver.x25;

import java.util.regex.Pattern;
import pathmeter.protocol.x25.Packet.Setup;
import pathmeter.sampler.units.BadInputException;

/**
 * Whom a test calls, and as whom.
 *
 * @param calling may be empty, for the network to fill in
 * @param userData the call user data, in hexadecimal; may be empty
 */
public record X25Addresses(String called, String calling, String userData) {
  private static final Pattern ADDRESS = Pattern.compile("[0-9]{1,15}");
  private static final Pattern USER_DATA = Pattern.compile("(\\p{XDigit}{2}){0,16}");

  public X25Addresses {
    check("--call", called);
    if (!calling.isEmpty()) {
      check("--calling", calling);
    }
    if (!USER_DATA.matcher(userData).matches()) {
      throw new BadInputException(
          "--call-data '" + userData + "' is not up to 16 octets in hexadecimal, such as 01000000");
    }
  }

  /**
   * Whether an acceptance comes from another party, unannounced. Gateways add and strip prefixes
   * and subaddresses, and some hosts give the two addresses the other way round.
   */
  boolean misdelivered(Setup accepted) {
    String answering = accepted.called();
    return !accepted.redirected()
        && !answering.contains(called)
        && !called.contains(answering)
        && !answering.equals(calling)
        && !accepted.calling().equals(called);
  }

  private static void check(String option, String address) {
    if (!ADDRESS.matcher(address).matches()) {
      throw new BadInputException(
          option + " '" + address + "' is not an X.121 address: give 1 to 15 digits");
    }
  }
}
