package pathmeter.tools.run.monitor;

import org.jspecify.annotations.Nullable;
import pathmeter.device.transport.Endpoint;
import pathmeter.sampler.rule.LiveCircuit;
import pathmeter.tools.job.Basis;
import pathmeter.tools.job.link.TestAccess;
import pathmeter.tools.run.Standing;

/**
 * A circuit that the live view follows. Its fields belong to the loop, unless they are volatile.
 */
final class Followed {
  /** Longer than it takes, after the silence limit, to find that no new connection can be made. */
  private static final long REDIAL_MS = 30_000;

  final LiveCircuit circuit;
  final int linkIndex;
  final Basis basis;
  final boolean packets;
  private final TestAccess access;

  /** Its failure, once that is certain. */
  volatile @Nullable Standing declared;

  /** When it was last examined for a certain failure, and whether it has been down since. */
  long examinedMs = Long.MIN_VALUE / 2;

  boolean wasDown = true;
  boolean down;

  /** When it was last copied for the terminal, and whether its state has changed since. */
  long copiedMs = Long.MIN_VALUE / 2;

  boolean changed = true;

  /** Whether the terminal shows its row. */
  volatile boolean shown;

  Followed(LiveCircuit circuit, int linkIndex, Basis basis, TestAccess access) {
    this.circuit = circuit;
    this.linkIndex = linkIndex;
    this.basis = basis;
    this.access = access;
    packets = access.endpoint().kind().packet();
  }

  /**
   * How much of the latest silence may turn out to be lost test access. A silent connection is
   * renewed, which settles that. A silent serial port or UDP socket can fail at any later time.
   */
  long revocableMs() {
    if (packets) {
      return 0;
    }
    Endpoint.Kind kind = access.endpoint().kind();
    long limitMs = access.settings().silenceMs();
    return limitMs == 0 || kind == Endpoint.Kind.SERIAL || kind == Endpoint.Kind.UDP
        ? Long.MAX_VALUE
        : limitMs + REDIAL_MS + 2 * circuit.state().circuit().intervalMs();
  }
}
