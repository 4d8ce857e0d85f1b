package pathmeter.device.responder.packet;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.util.Set;
import pathmeter.device.transport.packet.Packet;
import pathmeter.device.transport.packet.PacketAddress;

/**
 * Tells another reflector from a sender. One forged packet would otherwise go back and forth
 * between the two for ever. What gives a reflector away is that its packets are made from ours.
 *
 * <p>An echo service that is too far away to keep up that pace cannot be told from a sender.
 */
final class BounceGuard {
  static final String REASON = "it returns our replies as a reflector does";

  /** Chance can make one packet look like an answer to ours, but not a chain of them. */
  static final int MAX_ROUNDS = 3;

  static final int MAX_REPEATS = 100;

  /** Echo, daytime, quote of the day, character generator and time answer any packet. */
  private static final Set<Integer> SERVICE_PORTS = Set.of(7, 13, 17, 19, 37);

  private static final int HEAD_OCTETS = 12;
  private static final int QUOTED_AT = 24;
  private static final int SLOT_BITS = 14;
  private static final long MIXER = 0x9E37_79B9_7F4A_7C15L;

  /** The slots are dealt again after this, so that two packets cannot hide each other for long. */
  private static final long DEAL_MS = 300_000;

  private static final long MAX_ROUND_MS = 60_000;

  private final long[] keys = new long[1 << SLOT_BITS];
  private final long[] timesMs = new long[1 << SLOT_BITS];
  private final int[] counts = new int[1 << SLOT_BITS];

  /**
   * How many of our replies in a row have led to this request. A STAMP or TWAMP reflector quotes a
   * packet's number and timestamp, and an echo service leaves them where they are.
   *
   * @param stamped whether our replies have timestamps of our own, which no sender would repeat
   */
  int rounds(Packet request, boolean stamped, long nowMs) {
    ByteBuf payload = request.payload();
    if (SERVICE_PORTS.contains(request.source().port())) {
      return MAX_ROUNDS;
    }
    if (payload.readableBytes() < QUOTED_AT + HEAD_OCTETS) {
      return 0;
    }
    long head = head(request.source(), payload, 0);
    long quoted = head(request.source(), payload, QUOTED_AT);
    return Math.max(
        stamped ? count(head, MAX_ROUND_MS, nowMs) : 0,
        quoted != head ? count(quoted, MAX_ROUND_MS, nowMs) : 0);
  }

  /** Remembers a reply, with the {@link #rounds} of its request. */
  void replied(PacketAddress to, ByteBuf reply, int rounds, long nowMs) {
    if (reply.readableBytes() >= HEAD_OCTETS) {
      put(head(to, reply, 0), rounds + 1, nowMs);
    }
  }

  /**
   * Whether the same payload keeps coming with less than {@code gapMs} between. Only its pace tells
   * a second echo service from a sender that repeats itself.
   */
  boolean repeats(Packet request, long gapMs, long nowMs) {
    long key = mix(~request.source().hashCode(), ByteBufUtil.hashCode(request.payload()));
    int repeats = count(key, gapMs, nowMs);
    put(key, Math.min(repeats + 1, MAX_REPEATS), nowMs);
    return repeats >= MAX_REPEATS;
  }

  /** Leaves out the timestamp's last octet, which a script may corrupt. */
  private static long head(PacketAddress peer, ByteBuf packet, int offset) {
    int at = packet.readerIndex() + offset;
    return mix(mix(peer.hashCode(), packet.getInt(at)), packet.getLong(at + 4) >>> 8);
  }

  private int count(long key, long maxAgeMs, long nowMs) {
    int slot = slot(key, nowMs);
    return keys[slot] == key && nowMs - timesMs[slot] < maxAgeMs ? counts[slot] : 0;
  }

  private void put(long key, int count, long nowMs) {
    int slot = slot(key, nowMs);
    keys[slot] = key;
    timesMs[slot] = nowMs;
    counts[slot] = count;
  }

  private static int slot(long key, long nowMs) {
    return (int) (mix(nowMs / DEAL_MS, key) >>> (Long.SIZE - SLOT_BITS));
  }

  private static long mix(long first, long second) {
    long mixed = ((first * MIXER) ^ second) * MIXER;
    return mixed ^ (mixed >>> 32);
  }
}
