package pathmeter.device.transport.packet;

import com.sun.jna.CallbackThreadInitializer;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import pathmeter.device.loop.NettyLoop;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.packet.WindowsApi.Icmp;
import pathmeter.device.transport.packet.WindowsApi.Kernel;
import pathmeter.protocol.ip.Ping;
import pathmeter.sampler.observation.ProbeEvent;

/**
 * ICMP echo on Windows, which needs no privilege. Each request has an event, for which the system's
 * pool of threads waits, so a silent target holds no thread. Windows passes on one reply to a
 * request, so duplicates are not seen.
 */
final class WindowsPingSocket extends QueuedSocket {
  private static final int MAX_PENDING = 1 << 16;

  /** Windows goes on listening for this long after a probe's timeout, so that late replies show. */
  private static final int LATE_MS = 10_000;

  /** Windows may fragment an IPv6 request that is larger than every path carries (RFC 8200 5). */
  private static final int MAX_WHOLE_OCTETS_V6 = 1280;

  private static final int ERROR_NOT_SUPPORTED = 50;
  private static final int ERROR_CALL_NOT_IMPLEMENTED = 120;
  private static final int ERROR_IO_PENDING = 997;
  private static final int INVALID_HANDLE = -1;
  private static final short AF_INET6 = 23;
  private static final byte TTL = (byte) 128;
  private static final byte IP_FLAG_DF = 2;

  /** A request's memory holds IP_OPTION_INFORMATION, two sockaddr_in6, the reply and the data. */
  private static final int SOURCE = 16;

  private static final int DESTINATION = SOURCE + SocketAddresses.MAX_OCTETS;
  private static final int REPLY = DESTINATION + SocketAddresses.MAX_OCTETS;

  /** Windows writes to a request's memory until it ends, even if its socket is closed by then. */
  private static final Map<Long, Request> PENDING = new ConcurrentHashMap<>();

  private static final AtomicLong IDS = new AtomicLong();
  private static final WindowsApi.WaitCallback ON_END = (id, timedOut) -> ended(id);

  static {
    Native.setCallbackThreadInitializer(
        ON_END, new CallbackThreadInitializer(true, false, "pathmeter-ping"));
  }

  private final NettyLoop loop;
  private final PacketAddress local;
  private final long handle;

  /** Faults of this machine that Windows told only after the call. The next send reports each. */
  private final Map<PacketAddress, Sent> faults = new HashMap<>();

  private int pending;
  private int waitMs = LATE_MS;

  private WindowsPingSocket(long handle, PacketAddress local, NettyLoop loop, Receiver receiver) {
    super(loop, receiver);
    this.handle = handle;
    this.local = local;
    this.loop = loop;
  }

  static PacketSocket open(SocketSpec.Icmp spec, NettyLoop loop, Receiver receiver) {
    if (Native.POINTER_SIZE != Long.BYTES) {
      throw new DeviceException("ping on Windows needs a 64-bit Java. Install one");
    }
    PacketAddress local = PacketAddress.orAny(spec.source(), spec.ipv6(), 0);
    InetAddress source = spec.source();
    if (source != null && !isOurs(source)) {
      throw new DeviceException("cannot use " + local + ". Give one of this machine's addresses");
    }
    long handle = spec.ipv6() ? Icmp.Icmp6CreateFile() : Icmp.IcmpCreateFile();
    if (handle == INVALID_HANDLE) {
      throw cannotPing(spec.ipv6(), Native.getLastError());
    }
    return new WindowsPingSocket(handle, local, loop, receiver);
  }

  @Override
  public void expect(int ipOctets, long timeoutMs) {
    if (local.ipv6() && ipOctets > MAX_WHOLE_OCTETS_V6) {
      throw new DeviceException(
          "Windows cannot forbid fragments of IPv6 pings, so it cannot test packets of more than "
              + MAX_WHOLE_OCTETS_V6
              + " octets. Give a smaller --size, or use Linux");
    }
    waitMs = (int) Math.max(waitMs, Math.min(Integer.MAX_VALUE, timeoutMs + LATE_MS));
  }

  @Override
  public synchronized Sent send(ByteBuf payload, PacketAddress to) {
    if (closed()) {
      return Sent.INTERFACE_DOWN;
    }
    if (pending == MAX_PENDING) {
      return Sent.DROPPED;
    }
    Sent sent = new Request(ByteBufUtil.getBytes(payload), to.copy()).start();
    Sent earlier = faults.remove(to);
    return sent == Sent.OK && earlier != null ? earlier : sent;
  }

  @Override
  public PacketAddress local() {
    return local;
  }

  @Override
  synchronized void release() {
    // Closing the handle could wait for the requests that are under way, so the last one does it.
    if (pending == 0) {
      Icmp.IcmpCloseHandle(handle);
    }
  }

  private static void ended(long id) {
    Request request = PENDING.get(id);
    if (request != null) {
      request.ended();
    }
  }

  private static boolean isOurs(InetAddress address) {
    try {
      return address.isLoopbackAddress() || NetworkInterface.getByInetAddress(address) != null;
    } catch (SocketException e) {
      return false;
    }
  }

  private static DeviceException cannotPing(boolean ipv6, int error) {
    return new DeviceException(
        "this system cannot send IPv%d pings (Windows error %d)".formatted(ipv6 ? 6 : 4, error));
  }

  /** One echo request. The socket's lock guards it. */
  private final class Request {
    private final long id = IDS.incrementAndGet();
    private final byte[] message;
    private final PacketAddress to;
    private final int dataOctets;
    private final int replyOctets;
    private final Memory memory;
    private final WindowsEchoReply reply;
    private final long[] wait = new long[1];
    private long event;

    Request(byte[] message, PacketAddress to) {
      this.message = message;
      this.to = to;
      dataOctets = message.length - Ping.HEADER_OCTETS;
      replyOctets = dataOctets + WindowsEchoReply.EXTRA_OCTETS;
      memory = new Memory(REPLY + replyOctets + message.length);
      memory.clear();
      memory.setByte(0, TTL);
      memory.setByte(2, local.ipv6() ? 0 : IP_FLAG_DF);
      memory.write(REPLY + replyOctets, message, Ping.HEADER_OCTETS, dataOctets);
      reply =
          new WindowsEchoReply(
              memory.getByteBuffer(REPLY, replyOctets),
              Pointer.nativeValue(memory) + REPLY,
              local.ipv6());
    }

    Sent start() {
      PENDING.put(id, this);
      pending++;
      event = Kernel.CreateEventW(null, false, false, null);
      int flags = Kernel.WT_EXECUTEINWAITTHREAD | Kernel.WT_EXECUTEONLYONCE;
      if (event == 0
          || !Kernel.RegisterWaitForSingleObject(wait, event, ON_END, id, Kernel.INFINITE, flags)) {
        free();
        return Sent.DROPPED;
      }
      int error = transmit() == 0 ? Native.getLastError() : ERROR_IO_PENDING;
      if (error == ERROR_IO_PENDING) {
        return Sent.OK;
      }
      free();
      if (error == ERROR_NOT_SUPPORTED || error == ERROR_CALL_NOT_IMPLEMENTED) {
        throw cannotPing(local.ipv6(), error);
      }
      return WindowsEchoReply.fault(error);
    }

    /** Runs on a thread of the system's. */
    void ended() {
      long arrivedNanos = loop.nanoTime();
      synchronized (WindowsPingSocket.this) {
        if (PENDING.containsKey(id)) {
          loop.guard(() -> report(arrivedNanos));
          free();
        }
      }
    }

    private int transmit() {
      Pointer data = memory.share(REPLY + replyOctets);
      Pointer into = memory.share(REPLY);
      short octets = (short) dataOctets;
      if (local.ipv6()) {
        Pointer from = socketAddress(SOURCE, local);
        Pointer target = socketAddress(DESTINATION, to);
        sending();
        return Icmp.Icmp6SendEcho2(
            handle, event, 0, 0, from, target, data, octets, memory, into, replyOctets, waitMs);
      }
      int from = Integer.reverseBytes((int) local.low());
      int target = Integer.reverseBytes((int) to.low());
      sending();
      return Icmp.IcmpSendEcho2Ex(
          handle, event, 0, 0, from, target, data, octets, memory, into, replyOctets, waitMs);
    }

    /** It differs from Linux's only in the number of the family. */
    private Pointer socketAddress(int at, PacketAddress address) {
      ByteBuffer fields = memory.getByteBuffer(at, SocketAddresses.MAX_OCTETS);
      SocketAddresses.writeIp(fields, address);
      fields.putShort(0, AF_INET6);
      return memory.share(at);
    }

    private void report(long arrivedNanos) {
      byte[] answer = reply.message(message);
      ProbeEvent cause = reply.cause();
      if (answer != null) {
        queueReceived(answer, reply.source(), arrivedNanos);
      } else if (reply.sent() != Sent.OK) {
        faults.put(to, reply.sent());
      } else if (cause != null) {
        queueUndelivered(to, message, cause, reply.source());
      }
    }

    private void free() {
      PENDING.remove(id);
      if (wait[0] != 0) {
        Kernel.UnregisterWait(wait[0]);
      }
      if (event != 0) {
        Kernel.CloseHandle(event);
      }
      memory.close();
      pending--;
      if (closed()) {
        release();
      }
    }
  }
}
