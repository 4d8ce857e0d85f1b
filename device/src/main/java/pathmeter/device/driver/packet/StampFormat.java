package pathmeter.device.driver.packet;

import io.netty.buffer.ByteBuf;
import java.util.function.LongSupplier;
import pathmeter.device.driver.probe.LossDirection;
import pathmeter.protocol.stamp.TestPacket;
import pathmeter.protocol.stamp.Timestamps;

/**
 * The test packets of STAMP and TWAMP. A reply is known by the sequence and timestamp that it
 * copies.
 */
final class StampFormat implements ProbeFormat {
  private final int octets;
  private final LongSupplier unixNanos;
  private final long[] timestamps;
  private final LossDirection direction;
  private final boolean declaredStateful;
  private boolean stateful;
  private boolean echoedUnchanged;
  private boolean timesUnsound;
  private boolean restart;
  private long first;
  private long farCount;
  private long heldNanos;

  /** {@code remembered} is how many probes back a reply is still known. */
  StampFormat(
      int octets,
      int remembered,
      boolean stateful,
      LossDirection direction,
      LongSupplier unixNanos) {
    this.octets = octets;
    this.unixNanos = unixNanos;
    this.direction = direction;
    timestamps = new long[remembered];
    declaredStateful = stateful;
    restart();
  }

  /** A new TWAMP test counts from 0 at both ends. */
  void restart() {
    restart = true;
    stateful = declaredStateful;
    direction.farEndCounts(stateful);
  }

  /** Whether the reflector is known to count its own replies (RFC 8762 4). */
  boolean stateful() {
    return stateful;
  }

  @Override
  public void write(ByteBuf out, long number) {
    first = restart ? number : first;
    restart = false;
    long timestamp = Timestamps.ntp(unixNanos.getAsLong());
    timestamps[(int) (number % timestamps.length)] = timestamp;
    TestPacket.writeRequest(out, (int) (number - first), timestamp, octets);
  }

  @Override
  public long read(ByteBuf packet, long last) {
    if (packet.readableBytes() < TestPacket.MIN_REPLY_OCTETS) {
      return NOT_OURS;
    }
    int sequence = TestPacket.senderSequence(packet);
    long number = find(sequence, TestPacket.senderTimestamp(packet), last);
    if (number == NOT_OURS) {
      echoedUnchanged |= find(TestPacket.sequence(packet), TestPacket.timestamp(packet), last) >= 0;
      return NOT_OURS;
    }
    stateful |= TestPacket.sequence(packet) != sequence;
    direction.farEndCounts(stateful);
    farCount = LossDirection.farCount(TestPacket.sequence(packet) + 1L, first);
    timesUnsound |= TestPacket.misstatesFormat(packet);
    heldNanos = timesUnsound ? 0 : TestPacket.heldNanos(packet);
    return number;
  }

  @Override
  public long quoted(ByteBuf probe, long last) {
    return probe.readableBytes() < TestPacket.MIN_REQUEST_OCTETS
        ? last
        : find(TestPacket.sequence(probe), TestPacket.timestamp(probe), last);
  }

  @Override
  public long farCount() {
    return farCount;
  }

  @Override
  public long heldNanos() {
    return heldNanos;
  }

  @Override
  public String hint() {
    return echoedUnchanged
        ? "It returns packets unchanged, so it is no reflector: use echo://."
        : "Check the address and port, and any firewall on the way. Many reflectors answer only the"
            + " senders that they are set up for: see --source and --local-port.";
  }

  private long find(int sequence, long timestamp, long last) {
    long number = ProbeFormat.number(sequence + (int) first, 32, last);
    boolean known =
        number >= first
            && last - number < timestamps.length
            && timestamp != 0
            && timestamps[(int) (number % timestamps.length)] == timestamp;
    return known ? number : NOT_OURS;
  }
}
