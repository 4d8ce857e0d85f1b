package pathmeter.device.responder.calls;

import io.netty.buffer.ByteBuf;

/** Wrong bits at even distances, so that a script can put a ratio exactly on a threshold. */
final class BitErrors {
  static final long WHOLE = 1_000_000_000;

  private long owed;

  void inject(ByteBuf data, long wrongInWhole) {
    for (int i = data.readerIndex(); i < data.writerIndex(); i++) {
      for (int bit = 0; bit < Byte.SIZE; bit++) {
        owed += wrongInWhole;
        if (owed >= WHOLE) {
          owed -= WHOLE;
          data.setByte(i, data.getByte(i) ^ (1 << bit));
        }
      }
    }
  }
}
