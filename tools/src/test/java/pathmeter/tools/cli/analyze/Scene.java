package pathmeter.tools.cli.analyze;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import pathmeter.device.driver.framerelay.Method;
import pathmeter.protocol.framerelay.Encapsulation;
import pathmeter.protocol.framerelay.Q922;
import pathmeter.protocol.ip.IcmpEcho;
import pathmeter.protocol.lmi.LmiCodec;
import pathmeter.protocol.lmi.LmiDialect;
import pathmeter.protocol.lmi.LmiMessage;
import pathmeter.protocol.lmi.PvcStatus;
import pathmeter.protocol.lmi.ReportType;
import pathmeter.protocol.oam.OamMessage;
import pathmeter.protocol.oam.OamResponder;
import pathmeter.protocol.oam.OamSettings;

/** The frames of a link, at milliseconds from {@link Analyses#T0}, and the files that hold them. */
final class Scene {
  @SuppressWarnings("ArrayRecordComponent") // Frames are never compared.
  record Frame(long ms, boolean outbound, byte[] octets) {}

  final List<Frame> frames = new ArrayList<>();

  static PvcStatus pvc(int dlci, boolean active) {
    return new PvcStatus(dlci, active, false, false);
  }

  Scene add(long ms, boolean outbound, Consumer<ByteBuf> writer) {
    ByteBuf frame = Unpooled.buffer();
    writer.accept(frame);
    frames.add(new Frame(ms, outbound, ByteBufUtil.getBytes(frame)));
    frames.sort(Comparator.comparingLong(Frame::ms));
    return this;
  }

  /** Polls every ten seconds on a link that was up before; a null list is no answer. */
  Scene polls(LmiDialect dialect, int fromSecond, int toSecond, IntFunction<List<PvcStatus>> list) {
    for (int second = fromSecond; second <= toSecond; second += 10) {
      int number = 7 + second / 10;
      List<PvcStatus> pvcs = list.apply(second);
      lmi(second * 1000L, new LmiMessage.Enquiry(dialect, ReportType.FULL, number, number - 1));
      if (pvcs != null) {
        lmi(second * 1000L, new LmiMessage.Status(dialect, ReportType.FULL, number, number, pvcs));
      }
    }
    return this;
  }

  Scene lmi(long ms, LmiMessage message) {
    return add(ms, message instanceof LmiMessage.Enquiry, out -> LmiCodec.write(message, out));
  }

  /** A probe each second on DLCI 100; a negative delay is no answer. */
  Scene probes(Method method, int fromSecond, int toSecond, IntUnaryOperator delayMs) {
    OamResponder farEnd = new OamResponder(OamSettings.DEFAULT, 1);
    for (int second = fromSecond; second < toSecond; second++) {
      ByteBuf request = method == Method.ICMP ? echo(2, second) : loopback(second);
      add(second * 1000L, true, out -> out.writeBytes(request.slice()));
      if (delayMs.applyAsInt(second) >= 0) {
        add(
            second * 1000L + delayMs.applyAsInt(second),
            false,
            out -> {
              switch (method) {
                case OAM -> farEnd.answer(request, out);
                case ICMP -> {
                  IcmpEcho echo = new IcmpEcho();
                  echo.read(request);
                  echo.writeReply(out);
                }
                default -> out.writeBytes(request);
              }
            });
      }
    }
    return this;
  }

  static ByteBuf echo(int host, int sequence) {
    ByteBuf out = Unpooled.buffer();
    Q922.write(out, 100, false);
    Encapsulation.CISCO.writeHeader(out, Encapsulation.IPV4);
    int packet = IcmpEcho.beginRequest(out, 0x0A000001, 0x0A000000 + host, 3, sequence);
    IcmpEcho.finish(out.writeBytes("abcdefgh".repeat(9).getBytes(US_ASCII)), packet);
    return out;
  }

  Scene only(Predicate<Frame> wanted) {
    Scene part = new Scene();
    frames.stream().filter(wanted).forEach(part.frames::add);
    return part;
  }

  byte[] pcap() {
    return pcap(ByteOrder.LITTLE_ENDIAN, false, 107);
  }

  byte[] pcap(ByteOrder order, boolean nanoseconds, int linkType) {
    ByteBuffer out = ByteBuffer.allocate(1 << 18).order(order);
    out.putInt(nanoseconds ? 0xA1B23C4D : 0xA1B2C3D4).putShort((short) 2).putShort((short) 4);
    out.putLong(0).putInt(65_535).putInt(linkType);
    for (Frame frame : frames) {
      int length = frame.octets().length + (linkType == 206 ? 1 : 0);
      out.putInt((int) (Analyses.T0 + frame.ms() / 1000));
      out.putInt((int) (frame.ms() % 1000 * (nanoseconds ? 1_000_000 : 1000)));
      out.putInt(length).putInt(length);
      if (linkType == 206) {
        out.put((byte) (frame.outbound() ? 1 : 0));
      }
      out.put(frame.octets());
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  /**
   * With directions, an FCS, a clock of 1/1024 s that starts at T0, and a block of no known type.
   */
  byte[] pcapng(ByteOrder order) {
    ByteBuffer out = ByteBuffer.allocate(1 << 18).order(order);
    block(
        out,
        0x0A0D0D0A,
        body -> body.putInt(0x1A2B3C4D).putShort((short) 1).putShort((short) 0).putLong(-1));
    block(
        out,
        1,
        body -> {
          body.putShort((short) 107).putShort((short) 0).putInt(0);
          body.putShort((short) 9).putShort((short) 1).put(new byte[] {(byte) 0x8A, 0, 0, 0});
          body.putShort((short) 13).putShort((short) 1).put(new byte[] {16, 0, 0, 0});
          body.putShort((short) 14).putShort((short) 8).putLong(Analyses.T0);
        });
    block(out, 0x40000BAD, body -> body.putLong(-1));
    for (Frame frame : frames) {
      int length = frame.octets().length + 2;
      block(
          out,
          6,
          body -> {
            body.putInt(0).putInt(0).putInt((int) (frame.ms() * 1024 / 1000));
            body.putInt(length).putInt(length).put(frame.octets()).putShort((short) 0x1234);
            body.put(new byte[-length & 3]);
            body.putShort((short) 2).putShort((short) 4).putInt(frame.outbound() ? 2 : 1);
          });
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private static void block(ByteBuffer out, int type, Consumer<ByteBuffer> body) {
    int start = out.position();
    body.accept(out.putInt(type).putInt(0));
    int length = out.position() + Integer.BYTES - start;
    out.putInt(length).putInt(start + Integer.BYTES, length);
  }

  private static ByteBuf loopback(int sequence) {
    ByteBuf out = Unpooled.buffer();
    new OamMessage(OamSettings.DEFAULT).writeRequest(out, 100, false, 77, sequence, 0);
    return out;
  }
}
