package pathmeter.device.driver.framerelay;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import pathmeter.device.testing.Prerequisites;
import pathmeter.protocol.capture.CaptureReader;
import pathmeter.protocol.framerelay.Encapsulation;
import pathmeter.protocol.framerelay.InArp;
import pathmeter.protocol.framerelay.Q922;
import pathmeter.protocol.ip.IcmpEcho;
import pathmeter.protocol.ip.Ipv4Address;
import pathmeter.protocol.lmi.LmiCodec;
import pathmeter.protocol.lmi.LmiMessage;
import pathmeter.protocol.lmi.LmiUser;

/** The codecs against captures of Cisco routers. */
class RouterTrafficTest {
  private static final String WITH_LMI = "OSPF_multipoint_adjacencies.cap";

  @Test
  void givenTheSwitchsAnswersWeSendTheRoutersEnquiriesOctetForOctet() throws IOException {
    List<ByteBuf> ours = new ArrayList<>();
    List<ByteBuf> routers = new ArrayList<>();
    LmiUser user = new LmiUser(null, enquiry -> ours.add(written(enquiry)));
    for (ByteBuf frame : frames(WITH_LMI)) {
      LmiMessage message = LmiCodec.decode(frame);
      if (message instanceof LmiMessage.Status status) {
        user.poll(false);
        assertTrue(user.received(status), status::toString);
        assertEquals(frame, written(status));
      } else if (message != null) {
        routers.add(frame);
      }
    }
    assertEquals(30, routers.size());
    assertEquals(routers, ours);
  }

  @Test
  void inverseArpIsReadAndWrittenAsTheRoutersDo() throws IOException {
    List<String> senders = new ArrayList<>();
    for (ByteBuf frame : frames(WITH_LMI)) {
      InArp message = InArp.decode(frame);
      if (message != null) {
        senders.add(new Ipv4Address(message.senderIp()) + (message.reply() ? "!" : "?"));
        ByteBuf ours = Unpooled.buffer();
        message.write(ours, Q922.dlci(frame));
        // Each router puts in its own end's DLCI, which the switch does not rewrite there.
        assertEquals(frame.slice(0, 24), ours.slice(0, 24));
        assertEquals(frame.slice(26, 4), ours.slice(26, 4));
      }
    }
    assertEquals(
        "10.0.0.1? 10.0.0.1? 10.0.0.1? 10.0.0.2! 10.0.0.2? 10.0.0.3! 10.0.0.3? 10.0.0.4! 10.0.0.4?",
        String.join(" ", senders.stream().sorted().toList()));
  }

  @Test
  void ourReplyToARoutersPingHoldsTheSameIcmpMessageAsItsPeers() throws IOException {
    List<ByteBuf> frames = frames("ICMP_across_frame_relay.cap");
    IcmpEcho echo = new IcmpEcho();
    for (int i = 0; i < 5; i++) {
      assertTrue(echo.read(frames.get(2 * i)) && echo.intact() && !echo.reply());
      assertEquals(List.of(3, i), List.of(echo.identifier(), echo.sequence()));
      ByteBuf ours = Unpooled.buffer();
      echo.writeReply(ours);
      ByteBuf peers = frames.get(2 * i + 1);
      assertTrue(echo.read(peers) && echo.intact() && echo.reply());
      assertEquals(peers.skipBytes(16), ours.skipBytes(16));
    }
  }

  @Test
  void usersTrafficIsTakenForNothingElse() throws IOException {
    List<ByteBuf> frames = frames("OSPFv3_multipoint_adjacencies.cap");
    assertEquals(39, frames.stream().filter(frame -> Q922.dlci(frame) == 301).count());
    assertEquals(
        73, frames.stream().filter(f -> Encapsulation.etherType(f) == Encapsulation.IPV6).count());
    assertEquals(0, frames(WITH_LMI).stream().filter(new IcmpEcho()::read).count());
    assertEquals(0, frames.stream().map(LmiCodec::decode).filter(Objects::nonNull).count());
  }

  private static ByteBuf written(LmiMessage message) {
    ByteBuf frame = Unpooled.buffer();
    LmiCodec.write(message, frame);
    return frame;
  }

  private static List<ByteBuf> frames(String name) throws IOException {
    List<ByteBuf> frames = new ArrayList<>();
    try (InputStream in = Files.newInputStream(Prerequisites.sample("captures/" + name))) {
      CaptureReader.read(in, (port, micros, direction, frame, missing) -> frames.add(frame.copy()));
    }
    return frames;
  }
}
