package pathmeter.protocol.capture;

import io.netty.buffer.ByteBuf;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import pathmeter.protocol.capture.ProbePacket.Kind;
import pathmeter.protocol.stamp.TestPacket;
import pathmeter.protocol.stamp.Timestamps;

/**
 * Picks STAMP and TWAMP test packets out of UDP. They have no mark, so away from port 862 a stream
 * is known by a reply that quotes a request, or by numbers and timestamps that keep step.
 */
final class StampFinder {
  private static final int PORT = 862;
  private static final int UDP_OCTETS = 8;
  private static final int MAX_STREAMS = 8192;
  private static final long MAX_HELD_NANOS = 10_000_000_000L;
  private static final int MAX_SKIPPED = 100;

  /** The octets of a reply up to the end of the timestamp that it copies. */
  private static final int QUOTE_END = 36;

  private record Ends(Address source, Address destination, int ports) {}

  private record Request(LinkHeader frame, ProbePacket packet) {}

  private final BiConsumer<LinkHeader, ProbePacket> earlier;
  private final RecentMap<Ends, Request> tests = new RecentMap<>(MAX_STREAMS);
  private final RecentMap<Ends, Request> candidates = new RecentMap<>(MAX_STREAMS);
  private long cut;

  /** {@code earlier} takes a request that only a later packet has shown to be one. */
  StampFinder(BiConsumer<LinkHeader, ProbePacket> earlier) {
    this.earlier = earlier;
  }

  /** How many test packets the snap length has made useless. */
  long cut() {
    return cut;
  }

  @Nullable ProbePacket read(LinkHeader frame, IpPacket ip) {
    if (!ip.payload().isReadable(UDP_OCTETS)
        || ip.length() < UDP_OCTETS + TestPacket.MIN_REQUEST_OCTETS) {
      return null;
    }
    int ports = ip.payload().getInt(0);
    Ends out = new Ends(ip.source(), ip.destination(), ports);
    Ends back = new Ends(ip.destination(), ip.source(), Integer.rotateLeft(ports, 16));
    ByteBuf data = data(ip);
    boolean asks = (ports & 0xFFFF) == PORT || tests.get(out) != null;
    boolean answers = ports >>> 16 == PORT || tests.get(back) != null;
    if (data.isReadable(QUOTE_END) && ip.length() >= UDP_OCTETS + TestPacket.MIN_REPLY_OCTETS) {
      long quoted = TestPacket.senderTimestamp(data);
      Request asked = candidates.get(back);
      if (quoted != 0
          && asked != null
          && asked.packet().content() == quoted
          && asked.packet().sequence() == TestPacket.senderSequence(data)) {
        confirm(back, asked);
        return reply(ip, back, data);
      }
      // Only in a reply do the octets from 16 on hold a time just before the packet's own.
      long heldNanos = TestPacket.heldNanos(data);
      boolean shaped = quoted != 0 && heldNanos >= 0 && heldNanos < MAX_HELD_NANOS;
      if (answers && (shaped || !asks)) {
        return reply(ip, back, data);
      } else if (shaped && !asks) {
        return null;
      }
    }
    if (!data.isReadable(TestPacket.MIN_REQUEST_OCTETS) || (answers && !asks)) {
      cut += (asks || answers) && !ip.whole() ? 1 : 0;
      return null;
    }
    Request request = new Request(frame, request(frame.micros(), ip, ports, data));
    if (!asks) {
      Request before = candidates.put(out, request);
      if (before == null || !keepsStep(before, request)) {
        return null;
      }
      confirm(out, before);
    }
    tests.put(out, request);
    return request.packet();
  }

  /** The request that an ICMP error quotes. Where it quotes only the ports, that is the latest. */
  @Nullable ProbePacket quoted(IpPacket ip) {
    if (!ip.payload().isReadable(UDP_OCTETS)) {
      return null;
    }
    int ports = ip.payload().getInt(0);
    Request latest = tests.get(new Ends(ip.source(), ip.destination(), ports));
    if (latest == null) {
      return null;
    }
    ByteBuf data = data(ip);
    return data.isReadable(TestPacket.MIN_REQUEST_OCTETS)
        ? request(latest.frame().micros(), ip, ports, data)
        : latest.packet();
  }

  private void confirm(Ends stream, Request first) {
    candidates.remove(stream);
    tests.put(stream, first);
    earlier.accept(first.frame(), first.packet());
  }

  private static boolean keepsStep(Request before, Request now) {
    int numbers = now.packet().sequence() - before.packet().sequence();
    long seenNanos = 1000 * (now.frame().micros() - before.frame().micros());
    long saidNanos =
        Timestamps.nanosBetween(before.packet().content(), now.packet().content(), false);
    return numbers > 0 && numbers <= MAX_SKIPPED && Math.abs(saidNanos - seenNanos) < seenNanos / 4;
  }

  private static ByteBuf data(IpPacket ip) {
    return ip.payload().slice().skipBytes(UDP_OCTETS);
  }

  private static ProbePacket request(long micros, IpPacket ip, int ports, ByteBuf data) {
    int sequence = TestPacket.sequence(data);
    return new ProbePacket(
        Kind.STAMP,
        false,
        ip.source(),
        ip.destination(),
        ports,
        sequence,
        TestPacket.timestamp(data),
        ip.hopLimit(),
        sequence,
        0,
        Timestamps.nanosBetween(Timestamps.ntp(micros * 1000), TestPacket.timestamp(data), false)
                / 1000
            + micros);
  }

  private static ProbePacket reply(IpPacket ip, Ends asked, ByteBuf data) {
    return new ProbePacket(
        Kind.STAMP,
        true,
        asked.source(),
        asked.destination(),
        asked.ports(),
        TestPacket.senderSequence(data),
        TestPacket.senderTimestamp(data),
        ip.hopLimit(),
        TestPacket.sequence(data),
        TestPacket.heldNanos(data),
        0);
  }
}
