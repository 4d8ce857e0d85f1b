package pathmeter.device.responder;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import pathmeter.device.loop.Loop;

/** Does to each frame or packet what the script says. */
public final class Impairments {
  /** What a flood may have waiting under a delay; more is dropped, as by a full queue. */
  private static final int MAX_DELAYED_OCTETS = 4 << 20;

  private static final int OCTETS_PER_TIMER = 200;

  /** Above the default interval of probes, and below their default timeout. */
  private static final long MAX_OVERTAKING_MS = 1500;

  /** Takes a frame that has come through. */
  public interface Sink {
    void take(ByteBuf frame, boolean badFcs);
  }

  /** What the faults in force have decided for one frame. */
  private static final class Fate {
    boolean dropped;
    boolean duplicated;
    boolean corrupt;
    boolean badFcs;
    boolean overtaken;
    long delayMs;
  }

  private record Flow(Object peer, boolean outward) {}

  private final Loop loop;
  private final SplittableRandom random;
  private final Map<Flow, Runnable> awaitingNext = new HashMap<>();
  private int delayedOctets;

  public Impairments(ResponderContext context) {
    loop = context.loop();
    random = new SplittableRandom(context.seed());
  }

  /**
   * Passes a copy of the frame to the sink, now or later, or returns false if it is dropped.
   *
   * @param peer who sent it or will get it; only a frame of the same peer overtakes it
   * @param damageAt the octet that "corrupt" changes; negative for none
   */
  public boolean pass(
      List<Impairment> faults,
      Object peer,
      boolean outward,
      ByteBuf frame,
      int damageAt,
      Sink sink) {
    Fate fate = decide(faults, outward);
    boolean waits = fate.delayMs > 0 || fate.overtaken;
    if (fate.dropped || (waits && delayedOctets >= MAX_DELAYED_OCTETS)) {
      return false;
    }
    byte[] copy = ByteBufUtil.getBytes(frame);
    if (fate.corrupt && damageAt >= 0 && damageAt < copy.length) {
      copy[damageAt] ^= (byte) (1 << random.nextInt(Byte.SIZE));
    }
    Flow flow = new Flow(peer, outward);
    if (fate.delayMs == 0) {
      leave(flow, copy, fate, sink);
    } else {
      hold(copy, fate.delayMs, () -> leave(flow, copy, fate, sink));
    }
    return true;
  }

  private void leave(Flow flow, byte[] frame, Fate fate, Sink sink) {
    Runnable earlier = awaitingNext.remove(flow);
    if (earlier == null && fate.overtaken) {
      Runnable late = () -> deliver(frame, fate, sink);
      awaitingNext.put(flow, late);
      hold(
          frame,
          MAX_OVERTAKING_MS,
          () -> {
            if (awaitingNext.remove(flow, late)) {
              late.run();
            }
          });
      return;
    }
    deliver(frame, fate, sink);
    if (earlier != null) {
      earlier.run();
    }
  }

  private void hold(byte[] frame, long delayMs, Runnable then) {
    int cost = frame.length + OCTETS_PER_TIMER;
    delayedOctets += cost;
    loop.schedule(
        delayMs,
        () -> {
          delayedOctets -= cost;
          then.run();
        });
  }

  private static void deliver(byte[] frame, Fate fate, Sink sink) {
    sink.take(Unpooled.wrappedBuffer(frame), fate.badFcs);
    if (fate.duplicated) {
      sink.take(Unpooled.wrappedBuffer(frame), fate.badFcs);
    }
  }

  private Fate decide(List<Impairment> faults, boolean outward) {
    Fate fate = new Fate();
    for (Impairment fault : faults) {
      if ((outward ? fault.outward() : fault.inward()) && random.nextDouble() < fault.share()) {
        switch (fault.kind()) {
          case CUT, LOSS -> fate.dropped = true;
          case DELAY -> fate.delayMs += fault.delayMs() + random.nextLong(fault.jitterMs() + 1);
          case DUPLICATE -> fate.duplicated = true;
          case CORRUPT -> fate.corrupt = true;
          case BAD_FCS -> fate.badFcs = true;
          case REORDER -> fate.overtaken = true;
        }
      }
    }
    return fate;
  }
}
