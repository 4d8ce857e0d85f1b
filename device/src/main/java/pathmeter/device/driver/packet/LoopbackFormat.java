package pathmeter.device.driver.packet;

import io.netty.buffer.ByteBuf;
import pathmeter.protocol.ethernet.Loopback;
import pathmeter.protocol.ip.EchoData;

/** Ethernet loopback. Transactions start at a random number, so no other sender's replies match. */
record LoopbackFormat(EchoData data, int octets, int level) implements ProbeFormat {
  /** A reply to a probe further back than this is taken for someone else's. */
  private static final int MAX_BEHIND = 1 << 16;

  @Override
  public void write(ByteBuf out, long number) {
    int dataOctets = octets - Loopback.OVERHEAD_OCTETS;
    Loopback.beginMessage(out, level, (int) (data.key() + number), dataOctets);
    data.write(out, (int) number, dataOctets);
    Loopback.finish(out);
  }

  /** A reply without the data shows connectivity, but not that a long frame gets back. */
  @Override
  public long read(ByteBuf packet, long last) {
    if (!Loopback.is(packet, Loopback.LBR) || Loopback.level(packet) != level) {
      return NOT_OURS;
    }
    long number = ProbeFormat.number(Loopback.transaction(packet) - (int) data.key(), 32, last);
    if (number == NOT_OURS || last - number > MAX_BEHIND) {
      return NOT_OURS;
    }
    ByteBuf copied = Loopback.data(packet);
    boolean intact =
        copied == null
            ? octets == Loopback.MIN_OCTETS
            : data.isOurs(copied)
                && EchoData.sequence(copied) == (int) number
                && data.intact(copied, octets - Loopback.OVERHEAD_OCTETS);
    return intact ? number : CORRUPT;
  }

  @Override
  public long quoted(ByteBuf probe, long last) {
    return NOT_OURS;
  }

  @Override
  public String hint() {
    return "Check the MAC address, --vlan, and that --level "
        + level
        + " is that of the maintenance point.";
  }
}
