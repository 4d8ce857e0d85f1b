package pathmeter.protocol.stamp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import pathmeter.protocol.testing.Hex;

/** The bytes are those of an exchange with an outside reflector. */
class SenderCodecTest {
  private static final String REPLY =
      "00000000 eed768fb1f88a8b0 0001 0000 eed768fb1f878b7a 00000000 eed768fb1f4c8aa1 0001 0000 40 123400";

  @Test
  void aTimestampCountsFrom1900InBinaryFractions() {
    Instant sent = Instant.parse("2026-12-24T09:48:43.122262Z");
    long stamp = Timestamps.ntp(sent.getEpochSecond() * 1_000_000_000 + sent.getNano());
    assertEquals(0, (double) Timestamps.nanosBetween(stamp, 0xeed768fb1f4c8aa1L, false), 1000);
  }

  @Test
  void timeIsRightAcrossTheWrapOf2036() {
    long wrapNanos = Instant.parse("2036-02-07T06:28:16Z").getEpochSecond() * 1_000_000_000;
    assertEquals(0, Timestamps.ntp(wrapNanos));
    assertEquals(
        3000,
        (double)
            Timestamps.nanosBetween(
                Timestamps.ntp(wrapNanos - 1000), Timestamps.ntp(wrapNanos + 2000), false),
        1);
  }

  @Test
  void aRequestHas44Octets() {
    ByteBuf out = Unpooled.buffer();
    TestPacket.writeRequest(out, 0, 0xeed768fb1f4c8aa1L, TestPacket.OCTETS);
    assertEquals(Hex.frame("00000000 eed768fb1f4c8aa1 0001" + "00".repeat(30)), out);
  }

  @Test
  void aLongerRequestEndsInAPaddingExtension() {
    ByteBuf out = Unpooled.buffer();
    TestPacket.writeRequest(out, 0, 0, 50);
    assertEquals(Hex.frame("80 01 0002 0000"), out.skipBytes(44));
  }

  @Test
  void aReplyGivesItsRequestAndTheReflectorsTime() {
    ByteBuf reply = Hex.frame(REPLY);
    assertEquals(0xeed768fb1f4c8aa1L, TestPacket.senderTimestamp(reply));
    assertEquals(17_000, (double) TestPacket.heldNanos(reply), 1);
  }

  @Test
  void theZBitMakesFractionsNanoseconds() {
    ByteBuf reply = Hex.frame(REPLY.replaceFirst(" 0001 ", " 4001 "));
    assertEquals(0x1f88a8b0 - 0x1f878b7a, TestPacket.heldNanos(reply));
  }

  @Test
  void aRequestForATestNamesNoAddressAndLeavesTheDscpUnshifted() {
    ByteBuf out = Unpooled.buffer();
    Control.writeRequest(out, false, 20_000, 20_001, 44, 7, 46);
    assertEquals(
        Hex.frame(
            "05 04"
                + "00".repeat(10)
                + "4e20 4e21"
                + "00".repeat(48)
                + "0000001e 0000000000000007 0000000200000000 2e"
                + "00".repeat(27)),
        out);
  }
}
