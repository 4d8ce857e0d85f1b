package pathmeter.tools.input.capture;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import pathmeter.protocol.capture.Address;
import pathmeter.protocol.capture.ProbePacket.Kind;
import pathmeter.protocol.capture.ProbePacket.Refusal;
import pathmeter.sampler.observation.ProbeEvent;
import pathmeter.tools.input.capture.LinkEvents.Role;

class PathFollowerTest {
  private final List<String> heard = new ArrayList<>();

  private PathFollower follower(boolean dropped) {
    PacketPath.Key key =
        new PacketPath.Key(Kind.PING, new Address(4, 0, 1), new Address(4, 0, 2), 0, 0);
    return new PathFollower(
        new PacketPath(key, new Flow(0, Flow.Key.ofPath(0), null)),
        2000,
        dropped,
        new PathFollower.Sink() {
          @Override
          public void settled(Probe probe) {
            if (!probe.answered) {
              heard.add("lost " + probe.sentMs());
            }
          }

          @Override
          public void event(Probe probe, ProbeEvent event) {
            heard.add(event + " " + probe.sentMs());
          }

          @Override
          public void skipped(long fromMs, long toMs) {
            heard.add("doubt " + fromMs + " to " + toMs);
          }
        });
  }

  private static void take(PathFollower follower, long ms, Role role, int sequence) {
    follower.take(
        ms * 1000,
        role,
        sequence,
        0,
        role == Role.REFUSED ? PathFollower.detail(Refusal.TOO_BIG) : 0);
  }

  @Test
  void theOvertakenReplyIsTheReorderedOne() {
    PathFollower follower = follower(false);
    take(follower, 1000, Role.SENT, 1);
    take(follower, 2000, Role.SENT, 2);
    take(follower, 2010, Role.REPLY, 2);
    take(follower, 2020, Role.REPLY, 1);
    follower.interrupted(9_000_000);
    assertEquals(List.of("REORDERED 1000"), heard);
  }

  @Test
  void anErrorGivesItsCauseOnceWhetherItComesEarlyOrLate() {
    PathFollower follower = follower(false);
    take(follower, 1000, Role.SENT, 1);
    take(follower, 2000, Role.SENT, 2);
    take(follower, 2010, Role.REFUSED, 2);
    take(follower, 3500, Role.REFUSED, 1);
    take(follower, 3600, Role.REFUSED, 1);
    follower.interrupted(9_000_000);
    assertEquals(List.of("lost 1000", "TOO_BIG 1000", "lost 2000", "TOO_BIG 2000"), heard);
  }

  @Test
  void aSkippedNumberIsLostOnlyIfTheCaptureMissedNothing() {
    for (boolean dropped : List.of(false, true)) {
      PathFollower follower = follower(dropped);
      for (int sequence : new int[] {1, 2, 4}) {
        take(follower, sequence * 1000L, Role.SENT, sequence);
        take(follower, sequence * 1000L + 5, Role.REPLY, sequence);
      }
      follower.interrupted(9_000_000);
    }
    assertEquals(List.of("lost 3000", "doubt 3000 to 4000"), heard);
  }
}
