package pathmeter.device.responder.packet;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import pathmeter.device.loop.Loop;
import pathmeter.device.responder.Counters;
import pathmeter.device.responder.FaultWords;
import pathmeter.device.responder.Impairment;
import pathmeter.device.responder.Impairments;
import pathmeter.device.responder.ResponderContext;
import pathmeter.device.responder.Timeline;
import pathmeter.device.transport.packet.Packet;
import pathmeter.device.transport.packet.PacketNetwork;
import pathmeter.protocol.stamp.Timestamps;

/** What the sockets of one far end share: the script, the counts and the guards. */
final class PacketFarEnd {
  private static final Map<String, Function<FaultWords, Impairment>> VERBS =
      Map.of(
          "cut", words -> Impairment.read(Impairment.Kind.CUT, words),
          "loss", words -> Impairment.read(Impairment.Kind.LOSS, words),
          "delay", words -> Impairment.read(Impairment.Kind.DELAY, words),
          "duplicate", words -> Impairment.read(Impairment.Kind.DUPLICATE, words),
          "corrupt", words -> Impairment.read(Impairment.Kind.CORRUPT, words),
          "reorder", words -> Impairment.read(Impairment.Kind.REORDER, words));

  /** Bounds the sentences that senders can make us print. */
  private static final int MAX_NOTICES = 3;

  final Loop loop;
  final PacketNetwork network;
  final Timeline<Impairment> faults;
  final Impairments impairments;
  final Counters<Count> counters;
  final BounceGuard bounces = new BounceGuard();
  private final ResponderContext context;
  private final Map<String, Integer> noticed = new HashMap<>();

  PacketFarEnd(ResponderContext context, PacketNetwork network, Set<Count> shown) {
    this.context = context;
    this.network = network;
    loop = context.loop();
    faults = context.faults(VERBS);
    impairments = new Impairments(context);
    counters = new Counters<>(shown);
  }

  /** Counts a request that gets no reply, and returns {@link Answers#NONE}. */
  int ignore(Packet request, String why) {
    return withhold(Count.PACKETS_IGNORED, request, why);
  }

  int withhold(Count count, Packet request, String why) {
    counters.count(count);
    notice(why, () -> "no reply to " + request.source() + ": " + why);
    return Answers.NONE;
  }

  /** Tells the user, but only the first few times for each of a fixed set of topics. */
  void notice(String topic, Supplier<String> sentence) {
    int times = noticed.getOrDefault(topic, 0) + 1;
    if (times <= MAX_NOTICES) {
      noticed.put(topic, times);
      context.notice(sentence.get() + (times == MAX_NOTICES ? " (not told again)" : ""));
    }
  }

  /** The present time, as STAMP and TWAMP write it. */
  long timestamp() {
    return Timestamps.ntp(network.unixNanos());
  }
}
