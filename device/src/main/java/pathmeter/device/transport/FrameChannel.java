package pathmeter.device.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import pathmeter.protocol.framing.Deframer;
import pathmeter.protocol.framing.FrameCounts;
import pathmeter.protocol.framing.Framer;

/** Whole frames over any transport: with flags and FCS on a stream, and bare in datagrams. */
public final class FrameChannel {
  /** A telnet server opens with IAC and then WILL, WONT, DO or DONT, for option after option. */
  private static final int IAC = 0xFF;

  private static final int WILL = 0xFB;

  private final Transport transport;
  private final FrameTap tap;
  private final Transport.Listener listener;
  private final Deframer deframer = new Deframer(this::deliver);
  private final ByteBuf stream = Unpooled.buffer();

  private boolean fresh;
  private boolean telnetHeard;

  /** The listener's {@code received} gets one good frame in each call. */
  public FrameChannel(Transport transport, FrameTap tap, Transport.Listener listener) {
    this.transport = transport;
    this.tap = tap;
    this.listener = listener;
  }

  /** Opens the transport. Its owner closes it. */
  public void open() {
    transport.open(new Receiver());
  }

  /** Sends the readable bytes as one frame, leaving them readable; false if it was dropped. */
  public boolean send(ByteBuf frame) {
    int start = frame.readerIndex();
    boolean sent;
    if (transport.datagrams()) {
      sent = transport.send(frame);
      frame.readerIndex(start);
    } else {
      Framer.write(frame, stream.clear());
      sent = transport.send(stream);
    }
    if (sent) {
      tap.frame(true, frame);
    }
    return sent;
  }

  public FrameCounts counts() {
    return deframer.counts();
  }

  /** Whether a connection began with telnet negotiation, so that binary data will be mangled. */
  public boolean telnetHeard() {
    return telnetHeard;
  }

  private void deliver(ByteBuf frame) {
    tap.frame(false, frame);
    listener.received(frame);
  }

  private static boolean negotiates(ByteBuf bytes) {
    int at = bytes.readerIndex();
    return bytes.readableBytes() >= 3
        && bytes.getUnsignedByte(at) == IAC
        && bytes.getUnsignedByte(at + 1) >= WILL
        && bytes.getUnsignedByte(at + 1) < IAC
        && bytes.getUnsignedByte(at + 2) < 50;
  }

  private final class Receiver implements Transport.Listener {
    @Override
    public void connected() {
      deframer.reset();
      fresh = true;
      listener.connected();
    }

    @Override
    public void received(ByteBuf bytes) {
      if (transport.datagrams()) {
        deframer.datagram(bytes);
      } else {
        telnetHeard |= fresh && negotiates(bytes);
        fresh = false;
        deframer.stream(bytes);
      }
    }

    @Override
    public void disconnected(long sinceMs, DeviceException cause) {
      listener.disconnected(sinceMs, cause);
    }

    @Override
    public void renewed() {
      deframer.reset();
      fresh = true;
      listener.renewed();
    }
  }
}
