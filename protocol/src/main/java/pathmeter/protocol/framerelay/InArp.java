package pathmeter.protocol.framerelay;

import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/**
 * An Inverse ARP message for IPv4 (RFC 2390). Its hardware addresses are left out, since only the
 * frame's own address identifies the PVC.
 *
 * @param targetIp 0 in a request
 */
public record InArp(boolean reply, int senderIp, int targetIp) {
  /** Hardware type Frame Relay, protocol IPv4, and their address lengths. */
  private static final long PREAMBLE = 0x000F_0800_0204L;

  private static final int REQUEST = 8;
  private static final int REPLY = 9;
  private static final int OCTETS = 20;

  /** The message in a frame, or null if it holds none. Trailing octets are ignored. */
  public static @Nullable InArp decode(ByteBuf frame) {
    if (Encapsulation.etherType(frame) != Encapsulation.ARP) {
      return null;
    }
    int at = Encapsulation.payloadIndex(frame);
    if (frame.writerIndex() - at < OCTETS || frame.getLong(at) >>> 16 != PREAMBLE) {
      return null;
    }
    int operation = frame.getUnsignedShort(at + 6);
    return operation == REQUEST || operation == REPLY
        ? new InArp(operation == REPLY, frame.getInt(at + 10), frame.getInt(at + 16))
        : null;
  }

  /** Appends the whole frame. Cisco routers too use the RFC 2427 form for it. */
  public void write(ByteBuf out, int dlci) {
    Q922.write(out, dlci, false);
    Encapsulation.IETF.writeHeader(out, Encapsulation.ARP);
    out.writeLong(PREAMBLE << 16 | (reply ? REPLY : REQUEST)).writeShort(0).writeInt(senderIp);
    Q922.write(out, dlci, false);
    out.writeInt(targetIp);
  }
}
