package pathmeter.device.transport.packet;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import pathmeter.device.loop.Loop;
import pathmeter.sampler.observation.ProbeEvent;

/**
 * A socket on a system whose kernel gives no time stamps. Another thread notes when each packet
 * comes in, and queues it for the loop.
 */
abstract class QueuedSocket implements PacketSocket {
  static final int MAX_QUEUED_OCTETS = 4 << 20;

  /** About what an entry takes beside its payload, so that empty packets fill the queue too. */
  private static final int ENTRY_OCTETS = 192;

  private record Arrival(ByteBuf payload, PacketAddress source, long arrivedNanos)
      implements Packet {}

  private final Loop loop;
  private final Receiver receiver;
  private final Queue<Runnable> queue = new ArrayDeque<>();
  private int queuedOctets;
  private boolean overflowed;
  private boolean atOnce;
  private volatile boolean closed;
  private long sentNanos;

  QueuedSocket(Loop loop, Receiver receiver) {
    this.loop = loop;
    this.receiver = receiver;
  }

  /** Gives back what the system has lent. It is called once. */
  abstract void release();

  @Override
  public void drain() {
    List<Runnable> waiting;
    boolean dropped;
    synchronized (queue) {
      waiting = List.copyOf(queue);
      dropped = overflowed;
      queue.clear();
      queuedOctets = 0;
      overflowed = false;
    }
    for (int i = 0; i < waiting.size() && !closed; i++) {
      waiting.get(i).run();
    }
    if (dropped && !closed) {
      receiver.overflowed();
    }
  }

  @Override
  public final void drainAtOnce() {
    synchronized (queue) {
      atOnce = true;
    }
    loop.execute(this::drain);
  }

  @Override
  public final long sentNanos() {
    return sentNanos;
  }

  @Override
  public final void close() {
    if (!closed) {
      closed = true;
      release();
    }
  }

  final boolean closed() {
    return closed;
  }

  /** Call it just before a packet is handed to the system. */
  final void sending() {
    sentNanos = loop.nanoTime();
  }

  final void queueReceived(byte[] payload, PacketAddress source, long arrivedNanos) {
    Packet packet = new Arrival(Unpooled.wrappedBuffer(payload), source, arrivedNanos);
    add(payload.length, () -> receiver.received(packet));
  }

  final void queueUndelivered(
      PacketAddress to, byte[] quoted, ProbeEvent cause, PacketAddress reporter) {
    add(
        quoted.length,
        () -> receiver.undelivered(to, Unpooled.wrappedBuffer(quoted), cause, reporter));
  }

  private void add(int octets, Runnable delivery) {
    synchronized (queue) {
      if (queuedOctets + octets + ENTRY_OCTETS > MAX_QUEUED_OCTETS) {
        overflowed = true;
        return;
      }
      queuedOctets += octets + ENTRY_OCTETS;
      queue.add(delivery);
      if (atOnce && queue.size() == 1) {
        loop.execute(this::drain);
      }
    }
  }
}
