package pathmeter.device.driver.packet;

import io.netty.buffer.ByteBuf;
import pathmeter.protocol.ip.Ping;

/** ICMP echo. A ping socket sets its own identifier, so a reply is known by its data. */
record PingFormat(EchoFormat echo, boolean ipv6) implements ProbeFormat {
  @Override
  public void write(ByteBuf out, long number) {
    Ping.beginRequest(out, ipv6, (int) echo.data().key(), (int) number);
    echo.write(out, number);
    Ping.finish(out, ipv6);
  }

  @Override
  public long read(ByteBuf packet, long last) {
    return Ping.isReply(packet, ipv6)
        ? echo.read(packet.skipBytes(Ping.HEADER_OCTETS), last)
        : NOT_OURS;
  }

  @Override
  public long quoted(ByteBuf probe, long last) {
    if (!Ping.isRequest(probe, ipv6)) {
      return NOT_OURS;
    }
    int sequence = Ping.sequence(probe);
    return echo.quoted(probe.skipBytes(Ping.HEADER_OCTETS), last) == NOT_OURS
        ? NOT_OURS
        : ProbeFormat.number(sequence, 16, last);
  }

  @Override
  public String hint() {
    return "Check the address, and that neither the host nor a firewall on the way filters ping.";
  }
}
