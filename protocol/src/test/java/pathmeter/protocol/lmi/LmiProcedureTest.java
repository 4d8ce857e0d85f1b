package pathmeter.protocol.lmi;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pathmeter.protocol.lmi.LmiDialect.ANSI;
import static pathmeter.protocol.lmi.LmiDialect.Q933;
import static pathmeter.protocol.lmi.ReportType.FULL;
import static pathmeter.protocol.lmi.ReportType.LINK_INTEGRITY;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The user side and the network side, joined through the codec. */
class LmiProcedureTest implements LmiUser.Listener {
  private final List<LmiMessage.Enquiry> sent = new ArrayList<>();
  private final List<Boolean> errors = new ArrayList<>();
  private final LmiUser user = new LmiUser(null, this);
  private LmiNetwork network = new LmiNetwork(null, 15_000);
  private List<PvcStatus> listed = List.of();
  private long nowMs;

  @Override
  public void send(LmiMessage.Enquiry enquiry) {
    sent.add(enquiry);
  }

  @Override
  public void event(boolean error) {
    errors.add(error);
  }

  @Override
  public void pvcs(List<PvcStatus> pvcs, boolean complete) {
    listed = complete ? pvcs : listed;
  }

  @ParameterizedTest
  @EnumSource(LmiDialect.class)
  void theDialectIsFoundAndSequenceNumbersSkipZero(LmiDialect dialect) {
    network = new LmiNetwork(dialect, 15_000);
    poll(1, true);
    assertEquals(List.of(LmiDialect.values()), sent.stream().map(LmiMessage::dialect).toList());
    sent.clear();
    poll(600, true);
    for (int i = 0; i < 600; i++) {
      ReportType report = i % 6 == 5 ? FULL : LINK_INTEGRITY;
      assertEquals(
          new LmiMessage.Enquiry(dialect, report, (i + 1) % 255 + 1, i % 255 + 1), sent.get(i));
    }
    assertFalse(errors.contains(true));
    assertTrue(network.linkUp(nowMs));
  }

  @ParameterizedTest
  @EnumSource(LmiDialect.class)
  void bothSidesFailAtTheThirdErrorAndRecover(LmiDialect dialect) {
    network = new LmiNetwork(dialect, 15_000);
    network.setPvc(100, true);
    poll(4, true);
    long heardMs = nowMs;
    poll(3, false);
    assertFalse(user.failed());
    poll(1, false);
    assertTrue(user.failed());
    assertTrue(network.linkUp(heardMs + 44_999));
    assertFalse(network.linkUp(heardMs + 45_000));

    poll(1, true);
    assertTrue(user.failed());
    assertFalse(listed.get(0).active());
    poll(1, true);
    assertFalse(user.failed());
    assertTrue(listed.get(0).active());
  }

  @ParameterizedTest
  @EnumSource(LmiDialect.class)
  void aLongListComesInPartsThatAreOneEvent(LmiDialect dialect) {
    network = new LmiNetwork(dialect, 15_000);
    List<Integer> dlcis = IntStream.range(16, 992).boxed().toList();
    dlcis.forEach(dlci -> network.setPvc(dlci, true));
    poll(1, true);
    assertEquals(dlcis, listed.stream().map(PvcStatus::dlci).toList());
    assertEquals(List.of(false), errors);
  }

  @Test
  void aSwitchThatIsReplacedByOneOfAnotherDialectIsFound() {
    poll(2, true);
    assertEquals(ANSI, user.dialect());
    network = new LmiNetwork(Q933, 15_000);
    poll(10, true);
    assertEquals(Q933, user.dialect());
    assertFalse(user.failed());
  }

  @Test
  void anInvalidStatusIsIgnoredAndCostsOneError() {
    poll(1, true);
    user.poll(true);
    assertFalse(user.received(new LmiMessage.Status(ANSI, FULL, 2, 1, List.of())));
    assertFalse(user.received(new LmiMessage.Status(Q933, FULL, 2, 2, List.of())));
    assertFalse(user.received(new LmiMessage.Status(ANSI, LINK_INTEGRITY, 2, 2, List.of())));
    user.poll(false);
    assertEquals(List.of(false, true), errors);
    assertEquals(new LmiMessage.Enquiry(ANSI, FULL, 3, 1), sent.get(sent.size() - 1));
  }

  @Test
  void aListThatNeverEndsIsGivenUp() {
    user.poll(true);
    int parts = 0;
    while (parts < 1000
        && user.received(
            new LmiMessage.Status(
                ANSI, ReportType.FULL_CONTINUED, 1, parts % 255 + 1, List.of()))) {
      parts++;
    }
    assertEquals(256, parts);
  }

  @Test
  void theNewBitStaysUntilAnEnquiryInSequenceAcknowledgesIt() {
    network.setPvc(100, true);
    assertTrue(network.answer(new LmiMessage.Enquiry(ANSI, FULL, 1, 0), 0).pvcs().get(0).added());
    assertTrue(network.answer(new LmiMessage.Enquiry(ANSI, FULL, 2, 0), 1).pvcs().get(0).added());
    assertFalse(network.answer(new LmiMessage.Enquiry(ANSI, FULL, 3, 2), 2).pvcs().get(0).added());
  }

  @Test
  void anAsynchronousStatusTouchesNoCounter() {
    assertNull(network.asynchronous(100));
    network.setPvc(100, true);
    poll(1, true);
    network.removePvc(100);
    assertTrue(network.asynchronous(100).pvcs().get(0).deleted());
    assertTrue(user.received(network.asynchronous(100)));
    poll(1, true);
    assertEquals(List.of(false, false), errors);
  }

  private void poll(int times, boolean lineWorks) {
    for (int i = 0; i < times; i++) {
      nowMs += 10_000;
      int next = sent.size();
      user.poll(false);
      for (; lineWorks && next < sent.size(); next++) {
        LmiMessage status = network.answer((LmiMessage.Enquiry) carried(sent.get(next)), nowMs);
        assertTrue(status == null || user.received((LmiMessage.Status) carried(status)));
      }
    }
  }

  private static LmiMessage carried(LmiMessage message) {
    ByteBuf frame = Unpooled.buffer();
    LmiCodec.write(message, frame);
    assertTrue(frame.readableBytes() <= 1602);
    return LmiCodec.decode(frame);
  }
}
