package pathmeter.device.transport.packet;

import com.sun.jna.NativeLong;
import io.netty.buffer.ByteBuf;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.concurrent.Semaphore;
import pathmeter.device.loop.NettyLoop;
import pathmeter.device.transport.DeviceException;

/** What Linux's IP and Ethernet sockets share: batches of messages, time stamps, and waiting. */
abstract class LinuxSocket implements PacketSocket, Packet {
  private static final int BATCH = 16;

  /** A flood is left in the socket after this many batches, so that the timers can run. */
  private static final int MAX_BATCHES = 256;

  private static final int BUFFER_OCTETS = 4 << 20;
  private static final int POLLIN = 1;
  private static final int POLL_MS = 200;
  private static final int MEMINFO_DROPS = 8;

  final int fd;
  final Receiver receiver;
  final MessageBlock out = new MessageBlock(1);
  final MessageBlock in = new MessageBlock(BATCH);

  /** The message of {@link #in} that is being passed on. */
  int current;

  private final NettyLoop loop;
  private final ArrivalClock clock;
  private final PacketAddress source = new PacketAddress();
  private boolean stamping;
  private boolean watched;
  private volatile boolean closed;
  private long arrivedNanos;
  private long sentNanos;
  private int drops;

  LinuxSocket(int fd, NettyLoop loop, Receiver receiver) {
    this.fd = fd;
    this.loop = loop;
    this.receiver = receiver;
    clock = new ArrivalClock(loop::nanoTime, SystemNetwork::wallNanos);
    set(Libc.SOL_SOCKET, Libc.SO_TIMESTAMPNS, 1);
    set(Libc.SOL_SOCKET, Libc.SO_RCVBUF, BUFFER_OCTETS);
    set(Libc.SOL_SOCKET, Libc.SO_SNDBUF, BUFFER_OCTETS);
  }

  /** Whether the current message is for the receiver. It may strip a header from the payload. */
  abstract boolean accept();

  /** Reading has failed, as it does once for each error that the socket has to tell. */
  abstract void readFailed();

  /** Nothing has come in for a while. */
  void idle() {}

  @Override
  public final void drain() {
    clock.beginReading();
    boolean crowded = false;
    for (int batch = 0; batch < MAX_BATCHES && !closed; batch++) {
      int count = Libc.recvmmsg(fd, in.memory, BATCH, 0, null);
      if (count < 0 && Libc.errno() != Libc.EAGAIN) {
        readFailed();
        continue;
      }
      for (current = 0; current < count && !closed; current++) {
        deliver();
        in.makeRoom(current);
      }
      // A short batch can also end at an error, with more behind it.
      if (count < 0) {
        break;
      }
      crowded |= count == BATCH;
    }
    if (crowded && !closed && dropped()) {
      receiver.overflowed();
    }
  }

  @Override
  public final void drainAtOnce() {
    if (!watched) {
      watched = true;
      loop.startThread("packets", this::watch);
    }
  }

  @Override
  public final long sentNanos() {
    return sentNanos;
  }

  @Override
  public final PacketAddress local() {
    ByteBuffer name = Libc.struct(SocketAddresses.MAX_OCTETS);
    Libc.getsockname(fd, Libc.octets(name), new int[] {name.capacity()});
    return SocketAddresses.read(name, 0, new PacketAddress());
  }

  @Override
  public final void close() {
    if (!closed) {
      closed = true;
      Libc.close(fd);
    }
  }

  @Override
  public final ByteBuf payload() {
    return in.payload(current);
  }

  @Override
  public final PacketAddress source() {
    return source;
  }

  @Override
  public final long arrivedNanos() {
    return arrivedNanos;
  }

  /** Sends {@link #out}, and returns 0 or the error's number. */
  final int transmit() {
    if (closed) {
      return Libc.ENETDOWN;
    }
    sentNanos = loop.nanoTime();
    return Libc.sendmsg(fd, out.memory, 0) < 0 ? Libc.errno() : 0;
  }

  static Sent outcome(int errno) {
    return switch (errno) {
      case 0 -> Sent.OK;
      case Libc.EPERM -> Sent.BLOCKED;
      case Libc.EMSGSIZE -> Sent.TOO_BIG;
      case Libc.ENOBUFS, Libc.EAGAIN -> Sent.DROPPED;
      case Libc.ENETDOWN, Libc.ENXIO, Libc.ENODEV -> Sent.INTERFACE_DOWN;
      default -> Sent.NO_ROUTE;
    };
  }

  final void set(int level, int option, int value) {
    set(level, option, Libc.struct(Integer.BYTES).putInt(value));
  }

  final void set(int level, int option, ByteBuffer value) {
    if (Libc.setsockopt(fd, level, option, Libc.octets(value), value.capacity()) < 0) {
      throw failure("the system refuses the socket option " + level + "/" + option, Libc.errno());
    }
  }

  /** Closes a socket that could not be set up, and gives the reason. */
  final DeviceException failure(String what, int errno) {
    close();
    return new DeviceException(what + ": " + reason(errno));
  }

  static String reason(int errno) {
    return Libc.strerror(errno).toLowerCase(Locale.ROOT);
  }

  private void deliver() {
    in.received(current);
    SocketAddresses.read(in.name(current), 0, source);
    if (!accept()) {
      return;
    }
    int at = in.find(current, Libc.SOL_SOCKET, Libc.SO_TIMESTAMPNS);
    arrivedNanos =
        at < 0 ? UNKNOWN_TIME : clock.arrivedNanos(in.word(at), in.word(at + MessageBlock.WORD));
    // The kernel takes a moment to switch stamping on, and until then stamps a packet as it is
    // read.
    stamping |= arrivedNanos != UNKNOWN_TIME && !clock.stampedOnReading(arrivedNanos);
    arrivedNanos = stamping ? arrivedNanos : UNKNOWN_TIME;
    receiver.received(this);
  }

  private boolean dropped() {
    int[] counts = new int[MEMINFO_DROPS + 1];
    int before = drops;
    int[] length = {counts.length * Integer.BYTES};
    if (Libc.getsockopt(fd, Libc.SOL_SOCKET, Libc.SO_MEMINFO, counts, length) == 0) {
      drops = counts[MEMINFO_DROPS];
    }
    return drops != before;
  }

  /** Only waits. The loop does the reading, so that nothing else is shared between the threads. */
  private void watch() {
    Semaphore drained = new Semaphore(0);
    NativeLong one = new NativeLong(1);
    while (!closed && !loop.closed()) {
      boolean ready = Libc.poll(new int[] {fd, POLLIN}, one, POLL_MS) > 0;
      loop.execute(
          () -> {
            try {
              if (ready) {
                drain();
              } else if (!closed) {
                idle();
              }
            } finally {
              drained.release();
            }
          });
      drained.acquireUninterruptibly();
    }
  }
}
