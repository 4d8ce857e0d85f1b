package pathmeter.device.transport.packet;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import pathmeter.device.transport.packet.PacketSocket.Sent;
import pathmeter.sampler.observation.ProbeEvent;

/** The buffers are written by hand from the structures of ipexport.h. */
class WindowsEchoReplyTest {
  private static final byte[] REQUEST = hex("0800 0000 1234 0001 0102");

  @Test
  void makesAnEchoReplyOfTheDataThatCameBack() {
    // The address, status, round trip, length, pointer and options, and the data at offset 40.
    WindowsEchoReply reply =
        reply(
            false,
            "c0000202 00000000 01000000 0200 0000 28100000ff7f0000 4000000000000000"
                + "0000000000000000 0103");
    assertThat(reply.message(REQUEST)).isEqualTo(hex("0000 ecc7 1234 0001 0103"));
    assertThat(reply.source()).hasToString("192.0.2.2");
  }

  @Test
  void readsThePackedAddressOfIpv6() {
    WindowsEchoReply reply =
        reply(
            true,
            "0000 00000000 20010db8000000000000000000000002 00000000 0000 00000000 01000000 0102");
    assertThat(reply.message(REQUEST)).isEqualTo(hex("8100 0000 1234 0001 0102"));
    assertThat(reply.source()).hasToString("2001:db8::2");
  }

  @Test
  void takesAnUntouchedBufferForSilence() {
    WindowsEchoReply reply = reply(true, "");
    assertThat(reply.message(REQUEST)).isNull();
    assertThat(reply.cause()).isNull();
    assertThat(reply.sent()).isEqualTo(Sent.OK);
  }

  @Test
  void tellsTheWordOfARouterFromOurOwnFaults() {
    assertThat(reply(false, "c0000202 fb2a0000").cause()).isEqualTo(ProbeEvent.UNREACHABLE);
    assertThat(reply(false, "c0000202 052b0000").cause()).isEqualTo(ProbeEvent.TTL_EXCEEDED);
    assertThat(reply(false, "c0000202 012b0000").sent()).isEqualTo(Sent.OK);
    assertThat(reply(false, "00000000 012b0000").sent()).isEqualTo(Sent.TOO_BIG);
    assertThat(reply(false, "c0000202 2a2b0000").sent()).isEqualTo(Sent.BLOCKED);
  }

  private static WindowsEchoReply reply(boolean ipv6, String written) {
    ByteBuffer fields = ByteBuffer.allocate(258).order(ByteOrder.LITTLE_ENDIAN);
    WindowsEchoReply reply = new WindowsEchoReply(fields, 0x7fff_0000_1000L, ipv6);
    fields.put(0, hex(written));
    return reply;
  }

  private static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }
}
