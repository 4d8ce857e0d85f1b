package pathmeter.device.transport;

import com.jcraft.jsch.HostKeyRepository;
import com.jcraft.jsch.UserInfo;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Judges the key that a server offers, and holds it to the first one that was accepted. */
final class HostKeyCheck implements HostKeyRepository {
  private final HostKeys trusted;
  private volatile @Nullable HostKey accepted;
  private volatile @Nullable Rejection rejection;

  record Rejection(HostKey key, String why) {}

  HostKeyCheck(HostKeys trusted) {
    this.trusted = trusted;
  }

  /**
   * Puts the types that could be accepted first. The rest stay, so that a refusal has a key to
   * show.
   */
  List<String> prefer(List<String> algorithms) {
    return algorithms.stream()
        .sorted(Comparator.comparing(algorithm -> !expects(SshAlgorithms.keyType(algorithm))))
        .toList();
  }

  /**
   * Whether the server may have the trusted key under another type than the one that it offered.
   */
  boolean mayTryAnotherType() {
    return accepted == null && trusted.typeUnknown();
  }

  /** What the last check rejected, if it did. It is told once. */
  @Nullable Rejection takeRejection() {
    Rejection last = rejection;
    rejection = null;
    return last;
  }

  @Override
  public int check(String host, byte[] blob) {
    HostKey offered = HostKey.of(blob);
    HostKey before = accepted;
    String why =
        before == null || before.equals(offered)
            ? trusted.objection(offered)
            : "its host key has changed during the run, from %s to %s. Another machine may be answering, so nothing is sent until the old key is back"
                .formatted(before, offered);
    if (why != null) {
      rejection = new Rejection(offered, why);
      return NOT_INCLUDED;
    }
    accepted = offered;
    return OK;
  }

  private boolean expects(String type) {
    HostKey before = accepted;
    return before == null ? trusted.listsType(type) : before.type().equals(type);
  }

  @Override
  public void add(com.jcraft.jsch.HostKey key, UserInfo user) {}

  @Override
  public void remove(String host, String type) {}

  @Override
  public void remove(String host, String type, byte[] key) {}

  @Override
  public String getKnownHostsRepositoryID() {
    return "pathmeter";
  }

  @Override
  public com.jcraft.jsch.HostKey[] getHostKey() {
    return new com.jcraft.jsch.HostKey[0];
  }

  @Override
  public com.jcraft.jsch.HostKey[] getHostKey(String host, String type) {
    return getHostKey();
  }
}
