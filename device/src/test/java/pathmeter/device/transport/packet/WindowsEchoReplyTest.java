package pathmeter.device.transport.packet;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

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
    assertArrayEquals(hex("0000 ecc7 1234 0001 0103"), reply.message(REQUEST));
    assertEquals("192.0.2.2", reply.source().toString());
  }

  @Test
  void readsThePackedAddressOfIpv6() {
    WindowsEchoReply reply =
        reply(
            true,
            "0000 00000000 20010db8000000000000000000000002 00000000 0000 00000000 01000000 0102");
    assertArrayEquals(hex("8100 0000 1234 0001 0102"), reply.message(REQUEST));
    assertEquals("2001:db8::2", reply.source().toString());
  }

  @Test
  void takesAnUntouchedBufferForSilence() {
    WindowsEchoReply reply = reply(true, "");
    assertNull(reply.message(REQUEST));
    assertNull(reply.cause());
    assertEquals(Sent.OK, reply.sent());
  }

  @Test
  void tellsTheWordOfARouterFromOurOwnFaults() {
    assertEquals(ProbeEvent.UNREACHABLE, reply(false, "c0000202 fb2a0000").cause());
    assertEquals(ProbeEvent.TTL_EXCEEDED, reply(false, "c0000202 052b0000").cause());
    assertEquals(Sent.OK, reply(false, "c0000202 012b0000").sent());
    assertEquals(Sent.TOO_BIG, reply(false, "00000000 012b0000").sent());
    assertEquals(Sent.BLOCKED, reply(false, "c0000202 2a2b0000").sent());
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
