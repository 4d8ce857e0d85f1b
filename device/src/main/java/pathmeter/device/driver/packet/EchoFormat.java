package pathmeter.device.driver.packet;

import io.netty.buffer.ByteBuf;
import pathmeter.protocol.ip.EchoData;

/** UDP echo (RFC 862). It is also the data of a ping. */
record EchoFormat(EchoData data, int octets) implements ProbeFormat {
  @Override
  public void write(ByteBuf out, long number) {
    data.write(out, (int) number, octets);
  }

  @Override
  public long read(ByteBuf packet, long last) {
    if (!data.isOurs(packet)) {
      return NOT_OURS;
    }
    return data.intact(packet, octets)
        ? ProbeFormat.number(EchoData.sequence(packet), 32, last)
        : CORRUPT;
  }

  @Override
  public long quoted(ByteBuf probe, long last) {
    if (probe.readableBytes() < EchoData.MIN_OCTETS) {
      return last;
    }
    return data.isOurs(probe) ? ProbeFormat.number(EchoData.sequence(probe), 32, last) : NOT_OURS;
  }

  @Override
  public String hint() {
    return "Check the address and port, that the echo service is on, and any firewall on the way.";
  }
}
