package pathmeter.tools.cli.analyze;

import io.netty.buffer.ByteBufUtil;
import java.nio.ByteOrder;
import java.util.function.IntUnaryOperator;

/**
 * Ethernet frames at milliseconds from {@link Analyses#T0}, written without the project's codecs.
 */
final class Wire {
  static final int NEAR = 1;
  static final int FAR = 2;

  final Scene scene = new Scene();

  /** A ping each second, numbered from {@code first}; a negative delay is no answer. */
  Wire pings(int identifier, int first, int fromSecond, int toSecond, IntUnaryOperator delayMs) {
    for (int second = fromSecond; second < toSecond; second++) {
      int sequence = first + second - fromSecond;
      long ms = second * 1000L + identifier;
      ip(ms, NEAR, FAR, 1, echo(8, identifier, sequence));
      if (delayMs.applyAsInt(second) >= 0) {
        ip(ms + delayMs.applyAsInt(second), FAR, NEAR, 1, echo(0, identifier, sequence));
      }
    }
    return this;
  }

  static String echo(int type, int identifier, int sequence) {
    return "%02x00dead%04x%04x".formatted(type, identifier, sequence & 0xFFFF) + "61".repeat(16);
  }

  /** Its checksum is wrong, as offload leaves it. */
  static String packet(
      int from, int to, int protocol, int identification, int fragment, String payload) {
    return "4500%04x%04x%04x40%02xdeadc00002%02xc00002%02x"
            .formatted(20 + payload.length() / 2, identification, fragment, protocol, from, to)
        + payload;
  }

  Wire ip(long ms, int from, int to, int protocol, String payload) {
    return frame(ms, from, mac(to), "0800" + packet(from, to, protocol, 0, 0, payload));
  }

  static String mac(int host) {
    return "0200000000%02x".formatted(host);
  }

  Wire frame(long ms, int from, String to, String rest) {
    scene.add(
        ms, from == NEAR, out -> out.writeBytes(ByteBufUtil.decodeHexDump(to + mac(from) + rest)));
    return this;
  }

  static byte[] pcap(Scene frames) {
    return frames.pcap(ByteOrder.LITTLE_ENDIAN, false, 1);
  }

  byte[] pcap() {
    return pcap(scene);
  }

  /** As the "any" interface of one host shows them, each so many times. */
  static byte[] cooked(Scene frames, boolean atNearEnd, int copies) {
    Scene cooked = new Scene();
    for (Scene.Frame frame : frames.frames) {
      for (int copy = 0; copy < copies; copy++) {
        cooked.add(
            frame.ms(),
            frame.outbound(),
            out ->
                out.writeShort(frame.outbound() == atNearEnd ? 4 : 0)
                    .writeShort(1)
                    .writeShort(6)
                    .writeBytes(frame.octets(), 6, 6)
                    .writeShort(0)
                    .writeBytes(frame.octets(), 12, frame.octets().length - 12));
      }
    }
    return cooked.pcap(ByteOrder.LITTLE_ENDIAN, false, 113);
  }
}
