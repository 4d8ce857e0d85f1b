package pathmeter.protocol.oam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.List;
import org.junit.jupiter.api.Test;
import pathmeter.protocol.testing.Hex;

class OamTest {
  private static final OamSettings SETTINGS = new OamSettings(OamProfile.BUILT_IN, 7, 9);

  private final OamResponder responder = new OamResponder(SETTINGS, 0xABCD);
  private final OamMessage reply = new OamMessage(SETTINGS);
  private final ByteBuf out = Unpooled.buffer();

  /** Two releases must answer each other, so these octets never change. */
  @Test
  void theBuiltInLayoutIsFixed() {
    String header = "18 41 03 00 80 00 00 00 88 B5 01 ";
    String fields = " 00 00 00 07 00 00 00 09 11 22 33 44 00 00 00 05 ";
    ByteBuf request = request(SETTINGS, 100, 0x11223344, 5, 0);
    assertEquals(header + "01" + fields + "00 00 00 00 00 00 EF 8A 99 23", Hex.of(request));
    assertTrue(responder.answer(request, out));
    assertEquals(header + "02" + fields + "00 00 00 01 AB CD EF 8A 99 23", Hex.of(out));
  }

  @Test
  void aReplyIsAsLongAsItsRequestAndShowsAnyDamageToWhatItEchoes() {
    assertTrue(responder.answer(request(SETTINGS, 100, 1, 2, 300), out));
    assertEquals(300, out.readableBytes());
    assertTrue(sound(out));
    int counters = 28;
    for (int at = 2; at < 300; at = at + 1 == counters ? counters + 6 : at + 1) {
      assertFalse(sound(out.copy().setByte(at, out.getByte(at) ^ 0x10)), "octet " + at);
    }
  }

  @Test
  void onlyRequestsForOurDomainAndDestinationOnAPvcAreAnswered() {
    ByteBuf answered = Unpooled.buffer();
    responder.answer(request(SETTINGS, 100, 1, 1, 0), answered);
    for (ByteBuf frame :
        List.of(
            request(new OamSettings(OamProfile.BUILT_IN, 8, 9), 100, 1, 1, 0),
            request(new OamSettings(OamProfile.BUILT_IN, 7, 8), 100, 1, 1, 0),
            request(SETTINGS, 0, 1, 1, 0),
            request(SETTINGS, 100, 1, 1, 0).slice(0, 33),
            answered)) {
      assertFalse(responder.answer(frame, out), Hex.of(frame));
    }
    assertEquals(0, out.readableBytes());
  }

  @Test
  void requestsAreCountedOnceForEachCircuitAndSender() {
    assertEquals(List.of(1L, 0xABCDL), counters(100, 1, 10));
    assertEquals(List.of(2L, 0xABCDL), counters(100, 1, 15));
    assertEquals(List.of(2L, 0xABCDL), counters(100, 1, 15));
    assertEquals(List.of(1L, 0xABCEL), counters(200, 1, 16));
    assertEquals(List.of(1L, 0xABCFL), counters(100, 2, 16));
  }

  private List<Long> counters(int dlci, long token, long sequence) {
    responder.answer(request(SETTINGS, dlci, token, sequence, 0), out.clear());
    assertTrue(sound(out));
    return List.of(reply.get(OamField.RECEIVED), reply.get(OamField.EPOCH));
  }

  private boolean sound(ByteBuf frame) {
    return reply.read(frame) && reply.reply() && reply.addressed() && reply.intact();
  }

  private static ByteBuf request(
      OamSettings from, int dlci, long token, long sequence, int octets) {
    ByteBuf request = Unpooled.buffer();
    new OamMessage(from).writeRequest(request, dlci, false, token, sequence, octets);
    return request;
  }
}
