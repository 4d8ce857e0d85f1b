package pathmeter.device.transport;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.BadInputException;

/** The host keys that are trusted for one SSH server. Nothing is ever added to them. */
public final class HostKeys {
  private static final Pattern FINGERPRINT = Pattern.compile("(?i:SHA256:)?([A-Za-z0-9+/]{43})=?");

  private final @Nullable String fingerprint;
  private final List<KnownHosts.Entry> entries;
  private final String source;

  private HostKeys(@Nullable String fingerprint, List<KnownHosts.Entry> entries, String source) {
    this.fingerprint = fingerprint;
    this.entries = entries;
    this.source = source;
  }

  /** Trusts the one key that has this fingerprint. */
  public static HostKeys withFingerprint(String written) {
    Matcher digest = FINGERPRINT.matcher(written.strip());
    if (!digest.matches()) {
      throw new BadInputException(
          "a fingerprint is SHA256: and 43 characters, as 'ssh-keygen -l' prints it");
    }
    return new HostKeys("SHA256:" + digest.group(1), List.of(), "");
  }

  /** Trusts what known_hosts files, given as their texts by their names, list for a server. */
  public static HostKeys listedFor(Endpoint endpoint, Map<String, String> files) {
    List<KnownHosts.Entry> entries = new ArrayList<>();
    files.forEach((file, text) -> entries.addAll(KnownHosts.about(endpoint, file, text)));
    return new HostKeys(
        null, entries, files.isEmpty() ? "known_hosts" : String.join(" or ", files.keySet()));
  }

  /** A fingerprint does not tell its key's type, so the server may have to be asked for each. */
  boolean typeUnknown() {
    return fingerprint != null;
  }

  boolean listsType(String type) {
    return entries.stream().anyMatch(entry -> !entry.revoked() && entry.key().type().equals(type));
  }

  /** Why a key is not trusted and what to do about it; null if it is trusted. */
  @Nullable String objection(HostKey offered) {
    String shown = "its host key, " + offered + ", ";
    String accept = "give --ssh-fingerprint " + offered.fingerprint();
    String ifReplaced =
        ". Another machine may be answering. If the equipment's owner confirms this key, ";
    if (fingerprint != null) {
      return fingerprint.equals(offered.fingerprint())
          ? null
          : shown + "is not the one given with --ssh-fingerprint" + ifReplaced + accept;
    }
    for (KnownHosts.Entry entry : entries) {
      if (entry.revoked() && entry.key().equals(offered)) {
        return shown + "is revoked in " + entry.place() + ". The equipment needs a new key";
      }
    }
    if (entries.stream().anyMatch(entry -> entry.key().equals(offered))) {
      return null;
    }
    return entries.stream()
        .filter(entry -> !entry.revoked())
        .findFirst()
        .map(
            entry ->
                shown
                    + "differs from the one in "
                    + entry.place()
                    + ifReplaced
                    + "mend that line or "
                    + accept)
        .orElse(
            shown
                + "is not in "
                + source
                + ". If the equipment's owner confirms this key, log in once with ssh or "
                + accept);
  }
}
