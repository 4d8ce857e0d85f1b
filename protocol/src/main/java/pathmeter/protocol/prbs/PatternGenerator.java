package pathmeter.protocol.prbs;

import io.netty.buffer.ByteBuf;

/** Makes a test pattern, from a register of all ones. */
public final class PatternGenerator {
  private final TestPattern pattern;
  private final BitOrder order;
  private int register;

  public PatternGenerator(TestPattern pattern, BitOrder order) {
    this.pattern = pattern;
    this.order = order;
    register = pattern.allOnes();
  }

  /** Appends the next octets. */
  public void write(ByteBuf out, int octets) {
    for (int i = 0; i < octets; i++) {
      int octet = 0;
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        octet = octet << 1 | pattern.output(register);
        register = pattern.step(register);
      }
      out.writeByte(order.arrange(pattern.inverted() ? ~octet : octet));
    }
  }
}
