package pathmeter.device.transport.packet;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * An array of {@code mmsghdr} in native memory, each with its own address, control data and
 * payload. Its fields are as wide as a pointer, so it is laid out for the machine that it runs on.
 */
final class MessageBlock {
  static final int WORD = Native.POINTER_SIZE;

  /** A {@code cmsghdr}: its length, level and type. */
  static final int CONTROL_HEADER = WORD + 8;

  private static final int HEADER = 8 * WORD;
  private static final int CONTROL_OCTETS = 256;

  /** Room for an IP header, which a raw socket leaves on. */
  private static final int DATA_OCTETS = PacketSocket.MAX_OCTETS + 64;

  private static final int PARTS = SocketAddresses.MAX_OCTETS + CONTROL_OCTETS + 2 * WORD;

  final Memory memory;
  final ByteBuffer fields;
  final int count;
  private final ByteBuf[] payloads;
  private final ByteBuffer[] names;

  MessageBlock(int count) {
    this.count = count;
    int fieldOctets = count * (HEADER + PARTS);
    memory = new Memory(fieldOctets + (long) count * DATA_OCTETS);
    memory.clear(fieldOctets);
    fields = memory.getByteBuffer(0, fieldOctets).order(ByteOrder.nativeOrder());
    payloads = new ByteBuf[count];
    names = new ByteBuffer[count];
    long base = Pointer.nativeValue(memory);
    for (int i = 0; i < count; i++) {
      int name = count * HEADER + i * PARTS;
      int vector = control(i) + CONTROL_OCTETS;
      long data = fieldOctets + (long) i * DATA_OCTETS;
      putWord(i * HEADER, base + name);
      putWord(i * HEADER + 2 * WORD, base + vector);
      putWord(i * HEADER + 3 * WORD, 1);
      putWord(i * HEADER + 4 * WORD, base + control(i));
      putWord(vector, base + data);
      names[i] = fields.slice(name, SocketAddresses.MAX_OCTETS).order(ByteOrder.nativeOrder());
      payloads[i] =
          Unpooled.wrappedBuffer(
              memory.getByteBuffer(data, DATA_OCTETS).order(ByteOrder.BIG_ENDIAN));
      makeRoom(i);
    }
  }

  /** Makes a message ready to be received into. */
  void makeRoom(int i) {
    setLengths(i, SocketAddresses.MAX_OCTETS, CONTROL_OCTETS, DATA_OCTETS);
  }

  void setLengths(int i, int nameOctets, int controlOctets, int dataOctets) {
    fields.putInt(i * HEADER + WORD, nameOctets);
    putWord(i * HEADER + 5 * WORD, controlOctets);
    putWord(control(i) + CONTROL_OCTETS + WORD, dataOctets);
  }

  ByteBuffer name(int i) {
    return names[i];
  }

  ByteBuf payload(int i) {
    return payloads[i];
  }

  /** The payload, with what was received as its readable bytes. */
  ByteBuf received(int i) {
    return payloads[i].setIndex(0, fields.getInt(i * HEADER + 7 * WORD));
  }

  /** Where the control data start in {@link #fields}. */
  int control(int i) {
    return count * HEADER + i * PARTS + SocketAddresses.MAX_OCTETS;
  }

  /** Where the data of a received control message start in {@link #fields}; -1 if there is none. */
  int find(int i, int level, int type) {
    long end = control(i) + word(i * HEADER + 5 * WORD);
    for (int at = control(i); at + CONTROL_HEADER <= end; at += aligned((int) word(at))) {
      if (fields.getInt(at + WORD) == level && fields.getInt(at + WORD + 4) == type) {
        return at + CONTROL_HEADER;
      }
    }
    return -1;
  }

  /** Starts a zeroed control message at a place in {@link #fields}, and returns where it ends. */
  int beginControl(int at, int level, int type, int octets) {
    putWord(at, CONTROL_HEADER + (long) octets);
    fields.putInt(at + WORD, level).putInt(at + WORD + 4, type);
    memory.setMemory(at + (long) CONTROL_HEADER, octets, (byte) 0);
    return at + aligned(CONTROL_HEADER + octets);
  }

  long word(int at) {
    return WORD == 8 ? fields.getLong(at) : fields.getInt(at);
  }

  private void putWord(int at, long value) {
    if (WORD == 8) {
      fields.putLong(at, value);
    } else {
      fields.putInt(at, (int) value);
    }
  }

  private static int aligned(int octets) {
    return (octets + WORD - 1) & -WORD;
  }
}
