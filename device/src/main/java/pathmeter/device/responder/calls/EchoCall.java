package pathmeter.device.responder.calls;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.Optional;
import pathmeter.device.responder.ResponderContext;
import pathmeter.device.responder.calls.CallFault.Kind;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.Transport;
import pathmeter.protocol.x25.Causes;
import pathmeter.protocol.x25.Packet;
import pathmeter.protocol.x25.Packet.Setup;
import pathmeter.protocol.x25.VirtualCall;
import pathmeter.sampler.units.Durations;

/** One incoming XOT connection, and the call on it. */
final class EchoCall implements Transport.Listener, VirtualCall.Listener {
  /** With more than this waiting to be echoed, the caller is told to stop. */
  private static final int BUSY_OCTETS = 256;

  /** Room for a full window of the largest packets after that, and then some. */
  private static final int MOST_QUEUED_OCTETS = 64 * 1024;

  private static final long CLEAR_WAIT_MS = 2000;
  private static final long MILLIBITS_PER_OCTET = Byte.SIZE * Durations.SECOND_MS;

  private final ResponderContext context;
  private final Transport line;
  private final CallFaults.OfCall faults;
  private final CallCounts counts;
  private final VirtualCall call = new VirtualCall(this);
  private final ByteBuf queue = Unpooled.buffer();
  private boolean up;
  private boolean closed;
  private boolean down;
  private long echoed;
  private long creditMillibits;
  private long creditedAtMs;

  EchoCall(ResponderContext context, Transport line, CallFaults faults, CallCounts counts) {
    this.context = context;
    this.line = line;
    this.faults = faults.newCall();
    this.counts = counts;
  }

  @Override
  public void incoming(Setup setup) {
    counts.offered++;
    Optional<CallFault> fault = faults.holding(Kind.REFUSE, Kind.IGNORE, Kind.MISROUTE, Kind.DOWN);
    String outcome = "accepted";
    if (fault.isEmpty()) {
      accept(setup, setup.called());
    } else if (fault.get().kind == Kind.MISROUTE) {
      accept(setup, setup.called().contains("9") ? "8".repeat(15) : "9".repeat(15));
      outcome = "misrouted";
    } else if (fault.get().kind == Kind.IGNORE) {
      outcome = "ignored";
    } else {
      clear(fault.get().kind == Kind.DOWN ? Causes.CLEAR_OUT_OF_ORDER : (int) fault.get().amount);
      outcome = "refused";
    }
    context.notice("call " + counts.offered + " to '" + setup.called() + "' " + outcome);
  }

  private void accept(Setup asked, String answering) {
    call.accept(
        new Setup(answering, asked.calling(), asked.fromCalled(), asked.fromCalling(), false));
    up = true;
    counts.connected++;
    counts.up++;
    creditedAtMs = context.loop().nowMs();
    context.loop().schedule(CallFaults.TICK_MS, this::tick);
  }

  private void tick() {
    if (!up) {
      return;
    }
    context.loop().schedule(CallFaults.TICK_MS, this::tick);
    if (call.resetting()) {
      return;
    }
    if (down != faults.holding(Kind.DOWN).isPresent()) {
      down = !down;
      reset(down ? Causes.RESET_NETWORK_OUT_OF_ORDER : Causes.RESET_NETWORK_OPERATIONAL);
    } else {
      faults.event().ifPresent(this::suffer);
    }
    writable();
  }

  private void suffer(CallFault event) {
    if (event.kind == Kind.CLEAR) {
      clear((int) event.amount);
    } else if (event.kind == Kind.RESET) {
      reset((int) event.amount);
    } else {
      call.breakProcedure();
    }
  }

  private void reset(int cause) {
    queue.clear();
    call.reset(cause, 0);
  }

  private void clear(int cause) {
    endCall();
    call.clear(cause, 0);
    context.loop().schedule(CLEAR_WAIT_MS, this::close);
  }

  @Override
  public void data(ByteBuf userData) {
    queue.writeBytes(faults.carry(userData));
    if (queue.readableBytes() > MOST_QUEUED_OCTETS) {
      reset(Causes.DTE_ORIGINATED);
    }
  }

  @Override
  public void writable() {
    for (int octets = sendable(); octets > 0; octets = sendable()) {
      call.send(queue.readSlice(octets));
      echoed += octets;
      counts.octetsReturned += octets;
      creditMillibits -= octets * MILLIBITS_PER_OCTET;
    }
    queue.discardReadBytes();
    call.setBusy(queue.readableBytes() > BUSY_OCTETS);
  }

  private int sendable() {
    long octets = Math.min(call.room(), queue.readableBytes());
    Optional<CallFault> limit = faults.holding(Kind.LIMIT);
    if (limit.isPresent()) {
      octets = Math.min(octets, limit.get().amount - echoed);
    }
    Optional<CallFault> throttle = faults.holding(Kind.THROTTLE);
    long nowMs = context.loop().nowMs();
    creditMillibits =
        throttle.map(fault -> creditMillibits + (nowMs - creditedAtMs) * fault.amount).orElse(0L);
    creditedAtMs = nowMs;
    return (int)
        (throttle.isPresent() ? Math.min(octets, creditMillibits / MILLIBITS_PER_OCTET) : octets);
  }

  @Override
  public void wasReset(Packet.Reset reset, boolean byPeer) {
    queue.clear();
  }

  @Override
  public void cleared(Packet.Clear clear) {
    context.notice("a call was cleared by its caller");
    close();
  }

  @Override
  public void clearConfirmed() {
    close();
  }

  @Override
  public void transmit(ByteBuf bytes) {
    line.send(bytes);
  }

  @Override
  public void connected() {}

  @Override
  public void received(ByteBuf bytes) {
    if (!closed && !call.received(bytes)) {
      context.notice("closed a connection that did not speak XOT");
      close();
    }
  }

  @Override
  public void disconnected(long sinceMs, DeviceException cause) {
    close();
  }

  private void close() {
    endCall();
    if (!closed) {
      closed = true;
      line.close(() -> {});
    }
  }

  private void endCall() {
    counts.up -= up ? 1 : 0;
    up = false;
  }
}
