package pathmeter.protocol.capture;

import io.netty.buffer.ByteBuf;
import java.util.BitSet;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import pathmeter.protocol.capture.CaptureListener.Direction;
import pathmeter.protocol.capture.CaptureListener.Port;
import pathmeter.protocol.capture.ProbePacket.Kind;
import pathmeter.protocol.capture.ProbePacket.Refusal;
import pathmeter.protocol.ethernet.Loopback;
import pathmeter.protocol.ip.Ping;

/** Finds ICMP echoes, STAMP test packets and Ethernet loopbacks among captured frames. */
public final class ProbeDecoder {
  /** Hears of each in the order of the file, except that a stream's first request may come late. */
  public interface Listener {
    void probe(LinkHeader frame, ProbePacket packet);

    /** An ICMP error that quotes a request. */
    void refused(LinkHeader frame, ProbePacket request, Refusal why);
  }

  private static final int ICMP = 1;
  private static final int UDP = 17;
  private static final int ICMP_V6 = 58;
  private static final int MAX_REASSEMBLIES = 1024;

  /** Linux gives up on a packet's other fragments after this long. */
  private static final long REASSEMBLY_MICROS = 30_000_000;

  private record Datagram(Address source, Address destination, int identification, long place) {}

  /** Which of a packet's blocks of eight octets have come. */
  private static final class Reassembly {
    final BitSet blocks = new BitSet();
    long sinceMicros;
    int lastBlock = Integer.MAX_VALUE;
    @Nullable ProbePacket reply;
  }

  private final Listener listener;
  private final StampFinder stamp;
  private final RecentMap<Datagram, Reassembly> reassemblies = new RecentMap<>(MAX_REASSEMBLIES);
  private final CRC32C digest = new CRC32C();
  private long cut;
  private long incomplete;

  public ProbeDecoder(Listener listener) {
    this.listener = listener;
    this.stamp = new StampFinder(listener::probe);
  }

  /** Looks at a frame of which the last {@code missing} octets were not captured. */
  public void take(Port port, long micros, Direction direction, ByteBuf frame, long missing) {
    LinkHeader header = LinkHeader.read(port, micros, direction, frame);
    if (header == null) {
      return;
    }
    if (header.etherType() == Loopback.ETHER_TYPE) {
      loopback(header, frame);
    } else if (header.etherType() == LinkHeader.IPV4 || header.etherType() == LinkHeader.IPV6) {
      IpPacket ip = IpPacket.read(frame);
      if (ip == null
          || (icmp(ip) && ip.offset() == 0 && !ip.payload().isReadable(Ping.HEADER_OCTETS))) {
        cut += missing > 0 ? 1 : 0;
      } else {
        ip(header, ip);
      }
    }
  }

  /** How many frames may be probes, and are cut too short to tell which. */
  public long cut() {
    return cut + stamp.cut();
  }

  /** How many replies lack a fragment, and so answer nothing. */
  public long incomplete() {
    return incomplete;
  }

  private void loopback(LinkHeader frame, ByteBuf message) {
    boolean reply = Loopback.is(message, Loopback.LBR);
    if (reply || Loopback.is(message, Loopback.LBM)) {
      ByteBuf data = Loopback.data(message);
      int transaction = Loopback.transaction(message);
      listener.probe(
          frame,
          new ProbePacket(
              Kind.ETH,
              reply,
              reply ? frame.destination() : frame.source(),
              reply ? frame.source() : frame.destination(),
              Loopback.level(message),
              transaction,
              data == null ? ProbePacket.ANY_CONTENT : digest(data),
              0,
              transaction,
              0,
              0));
    }
  }

  private void ip(LinkHeader frame, IpPacket ip) {
    ProbePacket packet = null;
    if (ip.offset() == 0 && icmp(ip)) {
      packet = echo(ip);
      error(frame, ip);
    } else if (ip.offset() == 0 && ip.protocol() == UDP) {
      packet = stamp.read(frame, ip);
    }
    // A request was sent when its first fragment was. A reply has come only when all have.
    if (ip.fragment() && (packet == null || packet.reply())) {
      packet = reassemble(frame, ip, packet);
    }
    if (packet != null) {
      listener.probe(frame, packet);
    }
  }

  private @Nullable ProbePacket reassemble(
      LinkHeader frame, IpPacket ip, @Nullable ProbePacket reply) {
    Datagram key = new Datagram(ip.source(), ip.destination(), ip.identification(), frame.place());
    Reassembly parts = reassemblies.get(key);
    if (parts == null || Math.abs(frame.micros() - parts.sinceMicros) > REASSEMBLY_MICROS) {
      parts = new Reassembly();
      parts.sinceMicros = frame.micros();
      reassemblies.put(key, parts);
    }
    int end = (ip.offset() + ip.length() + 7) / 8;
    parts.blocks.set(ip.offset() / 8, end);
    parts.lastBlock = ip.more() ? parts.lastBlock : end - 1;
    if (reply != null && parts.reply == null) {
      parts.reply = reply;
      incomplete++;
    }
    if (parts.reply == null || parts.blocks.nextClearBit(0) <= parts.lastBlock) {
      return null;
    }
    reassemblies.remove(key);
    incomplete--;
    return parts.reply;
  }

  private @Nullable ProbePacket echo(IpPacket ip) {
    ByteBuf message = ip.payload();
    boolean reply = Ping.isReply(message, ip.ipv6());
    if (!reply && !Ping.isRequest(message, ip.ipv6())) {
      return null;
    }
    return new ProbePacket(
        Kind.PING,
        reply,
        reply ? ip.destination() : ip.source(),
        reply ? ip.source() : ip.destination(),
        Ping.identifier(message),
        Ping.sequence(message),
        ip.whole()
            ? digest(message.slice().skipBytes(Ping.HEADER_OCTETS))
            : ProbePacket.ANY_CONTENT,
        ip.hopLimit(),
        Ping.sequence(message),
        0,
        stampMicros(message));
  }

  /**
   * The data of Linux's ping begin with seconds and microseconds, here as most machines have them.
   */
  private static long stampMicros(ByteBuf echo) {
    if (!echo.isReadable(Ping.HEADER_OCTETS + 2 * Long.BYTES)) {
      return 0;
    }
    long seconds = echo.getLongLE(Ping.HEADER_OCTETS);
    long micros = echo.getLongLE(Ping.HEADER_OCTETS + Long.BYTES);
    return seconds >>> 32 == 0 && micros >= 0 && micros < 1_000_000
        ? seconds * 1_000_000 + micros
        : 0;
  }

  private void error(LinkHeader frame, IpPacket ip) {
    Refusal why = refusal(ip.ipv6(), ip.payload().getByte(0), ip.payload().getByte(1));
    IpPacket quoted =
        why == null ? null : IpPacket.read(ip.payload().slice().skipBytes(Ping.HEADER_OCTETS));
    if (why == null || quoted == null || quoted.offset() > 0) {
      return;
    }
    ProbePacket request =
        icmp(quoted) ? echo(quoted) : quoted.protocol() == UDP ? stamp.quoted(quoted) : null;
    if (request != null && !request.reply()) {
      listener.refused(frame, request, why);
    }
  }

  /** RFC 792 and RFC 4443 3. A redirect is no refusal: the router has passed the packet on. */
  private static @Nullable Refusal refusal(boolean ipv6, int type, int code) {
    if (ipv6 ? type == 2 : type == 3 && code == 4) {
      return Refusal.TOO_BIG;
    } else if (type == (ipv6 ? 1 : 3)) {
      return code == (ipv6 ? 4 : 3) ? Refusal.PORT_CLOSED : Refusal.UNREACHABLE;
    }
    return type == (ipv6 ? 3 : 11) && code == 0 ? Refusal.TTL_EXCEEDED : null;
  }

  private static boolean icmp(IpPacket ip) {
    return ip.protocol() == (ip.ipv6() ? ICMP_V6 : ICMP);
  }

  private long digest(ByteBuf data) {
    digest.reset();
    digest.update(data.nioBuffer());
    return digest.getValue();
  }
}
