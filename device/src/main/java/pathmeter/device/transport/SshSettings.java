package pathmeter.device.transport;

import org.jspecify.annotations.Nullable;

/**
 * How to log in over SSH, and to whom.
 *
 * @param key the private key; null to log in with the password
 * @param legacy whether the algorithms of old equipment are offered too
 */
public record SshSettings(
    HostKeys hostKeys, @Nullable SshKey key, String password, boolean legacy) {
  /** Leaves the password out. */
  @Override
  public String toString() {
    return key == null ? "SSH by password" : "SSH by key";
  }
}
