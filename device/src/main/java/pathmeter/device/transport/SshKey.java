package pathmeter.device.transport;

import com.jcraft.jsch.Identity;
import com.jcraft.jsch.IdentityRepository;
import com.jcraft.jsch.JSch;
import com.jcraft.jsch.JSchException;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import pathmeter.sampler.units.BadInputException;

/** A user's private key, unlocked once for all connections. */
public final class SshKey {
  private final IdentityRepository identities;

  private SshKey(IdentityRepository identities) {
    this.identities = identities;
  }

  /** Reads the text of a key file. The passphrase is asked for only if the key has one. */
  public static SshKey read(String file, String text, Supplier<String> passphrase) {
    JSch library = new JSch();
    Identity identity;
    try {
      String plain =
          text.strip().lines().map(String::strip).collect(Collectors.joining("\n", "", "\n"));
      library.addIdentity(file, plain.getBytes(StandardCharsets.UTF_8), null, null);
      identity = library.getIdentityRepository().getIdentities().get(0);
    } catch (JSchException | RuntimeException | NoClassDefFoundError e) {
      // The library's message may quote the key.
      throw new BadInputException(
          file
              + " is not a private key that can be read. Give one in OpenSSH or PEM form, and not its .pub file");
    }
    if (identity.isEncrypted() && !unlocks(identity, passphrase.get())) {
      throw new BadInputException("the passphrase does not unlock " + file);
    }
    return new SshKey(library.getIdentityRepository());
  }

  IdentityRepository identities() {
    return identities;
  }

  boolean isRsa() {
    return identities.getIdentities().get(0).getAlgName().equals(SshAlgorithms.RSA);
  }

  private static boolean unlocks(Identity identity, String passphrase) {
    try {
      return identity.setPassphrase(passphrase.getBytes(StandardCharsets.UTF_8));
    } catch (JSchException e) {
      return false;
    }
  }
}
