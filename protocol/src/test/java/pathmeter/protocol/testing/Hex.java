package pathmeter.protocol.testing;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.HexFormat;

/** Frames as the standards print them. */
public final class Hex {
  private Hex() {}

  public static byte[] bytes(String octets) {
    return HexFormat.of().parseHex(octets.replace(" ", ""));
  }

  /** The buffer starts at an index other than 0, as those from a transport may. */
  public static ByteBuf frame(String octets) {
    return Unpooled.wrappedBuffer(bytes("FF FF FF" + octets)).skipBytes(3);
  }

  public static String of(ByteBuf frame) {
    return HexFormat.ofDelimiter(" ").withUpperCase().formatHex(ByteBufUtil.getBytes(frame));
  }
}
