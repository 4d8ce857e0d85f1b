package pathmeter.device.responder.framerelay;

import static io.netty.buffer.ByteBufUtil.decodeHexDump;
import static io.netty.buffer.ByteBufUtil.hexDump;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.device.responder.FaultScript;
import pathmeter.device.responder.ResponderContext;
import pathmeter.device.responder.framerelay.FarEndSettings.Answer;
import pathmeter.device.responder.framerelay.FarEndSettings.LmiSide;
import pathmeter.device.testing.Heard;
import pathmeter.device.testing.MemoryLine;
import pathmeter.device.testing.SimulatedLoop;
import pathmeter.device.transport.FrameChannel;
import pathmeter.device.transport.FrameTap;
import pathmeter.protocol.framerelay.Dlcis;
import pathmeter.protocol.framing.Accm;
import pathmeter.protocol.ip.Ipv4Address;
import pathmeter.protocol.oam.OamField;
import pathmeter.protocol.oam.OamMessage;
import pathmeter.protocol.oam.OamProfile;
import pathmeter.protocol.oam.OamSettings;
import pathmeter.sampler.units.BadInputException;

class FrameRelayResponderTest {
  private static final String PING =
      "184103cc45000020000100004001f6d8c0000201c0000202080006fa1234000170696e67";
  private static final String PONG =
      "184103cc45000020000100004001f6d8c0000202c000020100000efa1234000170696e67";
  private static final String INARP =
      "18410300800000000806000f0800020400080000c0000201184100000000";
  private static final String ANSI_ENQUIRY = "0001030800759501010003020100";

  private final SimulatedLoop loop = new SimulatedLoop();
  private final List<String> frames = new ArrayList<>();
  private FrameRelayResponder responder;
  private MemoryLine line;
  private FrameChannel channel;

  private static FarEndSettings settings(Set<Answer> answers, LmiSide side, Set<Integer> dlcis) {
    return new FarEndSettings(
        answers, side, null, 10_000, dlcis, null, OamSettings.DEFAULT, Accm.NONE);
  }

  private void start(FarEndSettings settings, String script, MemoryLine over) {
    ResponderContext context =
        new ResponderContext(loop, FaultScript.parse("script", script), 1, notice -> {});
    responder = new FrameRelayResponder(settings, context);
    context.startScript();
    connect(over);
  }

  private void start(String script) {
    start(FarEndSettings.DEFAULT, script, MemoryLine.stream(loop));
  }

  private void connect(MemoryLine over) {
    line = over;
    channel =
        new FrameChannel(
            line.near(),
            Accm.NONE,
            FrameTap.NONE,
            new Heard() {
              @Override
              public void received(ByteBuf frame) {
                frames.add(hexDump(frame));
              }
            });
    channel.open();
    responder.serve(line.far());
    loop.advance(0);
  }

  private List<String> ask(String frame) {
    frames.clear();
    channel.send(Unpooled.wrappedBuffer(decodeHexDump(frame)));
    loop.advance(0);
    return List.copyOf(frames);
  }

  private static String loopback(OamSettings settings, int dlci, long sequence) {
    ByteBuf request = Unpooled.buffer();
    new OamMessage(settings).writeRequest(request, dlci, false, 7, sequence, 64);
    return hexDump(request);
  }

  private static String loopback(int dlci) {
    return loopback(OamSettings.DEFAULT, dlci, 1);
  }

  private static OamMessage oam(String frame) {
    OamMessage message = new OamMessage(OamSettings.DEFAULT);
    assertTrue(message.read(Unpooled.wrappedBuffer(decodeHexDump(frame))) && message.reply());
    return message;
  }

  @ParameterizedTest
  @CsvSource({
    "0001030800759501010003020100, 00010308007d9501010003020101070306a08a",
    "00010308007551010053020100, 00010308007d51010053020101570306a08a",
    "fcf10309007501010003020100, fcf10309007d01010003020101070600640a000000"
  })
  void firstEnquiryInAnyDialectShowsDlci100Active(String enquiry, String status) {
    start("");
    assertEquals(List.of(status), ask(enquiry));
  }

  @Test
  void answersPingAndInverseArp() {
    start("");
    assertEquals(List.of(PONG), ask(PING));
    assertEquals(List.of(), ask(PONG));
    assertEquals(
        List.of("18410300800000000806000f0800020400090000c00002021841c0000201"), ask(INARP));
  }

  @Test
  void answersOnlyItsOwnDomainDestinationAndAddress() {
    Ipv4Address other = Ipv4Address.parse("192.0.2.9");
    Set<Answer> both = FarEndSettings.DEFAULT.answers();
    start(
        new FarEndSettings(
            both, LmiSide.NONE, null, 1, Set.of(), other, OamSettings.DEFAULT, Accm.NONE),
        "",
        MemoryLine.stream(loop));
    assertEquals(1, ask(loopback(100)).size());
    assertEquals(List.of(), ask(loopback(new OamSettings(OamProfile.BUILT_IN, 2, 1), 100, 1)));
    assertEquals(List.of(), ask(loopback(new OamSettings(OamProfile.BUILT_IN, 1, 2), 100, 1)));
    assertEquals(List.of(), ask(PING));
    assertEquals(List.of(), ask(ANSI_ENQUIRY));
  }

  @Test
  void noMangledRequestGetsMoreBytesBack() {
    start(FarEndSettings.DEFAULT, "", MemoryLine.datagrams(loop));
    List<String> requests = List.of(PING, INARP, loopback(100), "18410806" + INARP.substring(20));
    SplittableRandom random = new SplittableRandom(1);
    int answered = 0;
    for (int i = 0; i < 20_000; i++) {
      byte[] frame = decodeHexDump(requests.get(i % requests.size()));
      frame[2 + random.nextInt(frame.length - 2)] ^= (byte) random.nextInt(4);
      String request = hexDump(frame, 0, frame.length - random.nextInt(3) * random.nextInt(8));
      String replies = String.join("", ask(request));
      assertTrue(replies.length() <= request.length(), request);
      answered += replies.isEmpty() ? 0 : 1;
    }
    assertTrue(answered > 1000);
  }

  @Test
  void strangersShareAnAllowanceThatDoesNotTouchAKnownUser() {
    start(
        settings(Set.of(), LmiSide.NETWORK, Dlcis.parse("16-991")), "", MemoryLine.datagrams(loop));
    ask(ANSI_ENQUIRY);
    FrameChannel user = channel;
    connect(MemoryLine.datagrams(loop));
    int octets = 0;
    for (int i = 0; i < 1000; i++) {
      octets += String.join("", ask(ANSI_ENQUIRY)).length() / 2;
    }
    assertTrue(
        octets > 0 && octets < FrameRelayResponder.MAX_BURST_OCTETS + 1000, "sent " + octets);
    channel = user;
    assertEquals(1, ask("0001030800759501010003020201").size());
  }

  @Test
  void anyDlciIsAnsweredUntilItIsPolledAsASwitch() {
    start("");
    assertEquals(1, ask(loopback(200)).size());
    ask(ANSI_ENQUIRY);
    assertEquals(0, ask(loopback(200)).size());
    assertEquals(1, ask(loopback(100)).size());
  }

  @Test
  void pollsASwitchUntilItIsPolledItself() {
    start(settings(Set.of(), LmiSide.EITHER, Set.of()), "", MemoryLine.datagrams(loop));
    assertTrue(frames.contains(ANSI_ENQUIRY), frames.toString());
    assertEquals(1, ask(ANSI_ENQUIRY).size());
    frames.clear();
    loop.advance(60_000);
    assertEquals(List.of(), frames);
  }

  @Test
  void plainLoopReturnsEverything() {
    start(settings(Set.of(Answer.LOOP), LmiSide.NONE, Set.of()), "", MemoryLine.stream(loop));
    for (String frame : List.of(PING, ANSI_ENQUIRY, "30817e7dff")) {
      assertEquals(List.of(frame), ask(frame));
    }
  }

  @ParameterizedTest
  @CsvSource({"cut in, 2", "cut, 2", "cut out, 3"})
  void countersTellTheDirectionOfACutEvenAcrossARenewal(String cut, long reached) {
    start("at 1s for 1s " + cut);
    long epoch = oam(ask(loopback(100)).get(0)).get(OamField.EPOCH);
    loop.advance(1000);
    assertEquals(List.of(), ask(loopback(OamSettings.DEFAULT, 100, 2)));
    line.disconnect();
    connect(MemoryLine.stream(loop));
    loop.advance(1000);
    OamMessage reply = oam(ask(loopback(OamSettings.DEFAULT, 100, 3)).get(0));
    assertEquals(reached, reply.get(OamField.RECEIVED));
    assertEquals(epoch, reply.get(OamField.EPOCH));
  }

  @ParameterizedTest
  @CsvSource({"cut, 0, 0, 0", "cut dlci all, 1, 0, 0", "cut dlci 100, 1, 0, 1"})
  void faultActsOnTheLineOrOnItsPvcs(String script, int lmi, int on100, int on200) {
    start(
        settings(Set.of(Answer.OAM), LmiSide.NETWORK, Set.of(100, 200)),
        script,
        MemoryLine.stream(loop));
    assertEquals(
        List.of(lmi, on100, on200),
        List.of(ask(ANSI_ENQUIRY).size(), ask(loopback(100)).size(), ask(loopback(200)).size()));
  }

  @Test
  void lossHasItsShareAndRepeatsWithItsSeed() {
    List<List<Integer>> runs = new ArrayList<>();
    for (int run = 0; run < 2; run++) {
      start("loss 20%");
      List<Integer> replies = new ArrayList<>();
      for (int i = 0; i < 5000; i++) {
        replies.add(ask(PING).size());
      }
      runs.add(replies);
    }
    assertEquals(runs.get(0), runs.get(1));
    assertEquals(4000, runs.get(0).stream().mapToInt(Integer::intValue).sum(), 100);
  }

  @Test
  void delaysAndDuplicates() {
    start("delay 300ms both; duplicate");
    ask(PING);
    loop.advance(599);
    assertEquals(List.of(), frames);
    loop.advance(1);
    assertEquals(List.of(PONG, PONG), frames);
  }

  @Test
  void corruptionPassesTheFcsAndBadFcsNeverDoes() {
    start("for 1s corrupt; at 1s bad-fcs");
    String corrupt = ask(loopback(100)).get(0);
    assertFalse(oam(corrupt).intact());
    assertNotEquals(List.of(PONG), ask(PING));
    loop.advance(1000);
    for (int sequence = 0; sequence < 3000; sequence++) {
      assertEquals(List.of(), ask(loopback(OamSettings.DEFAULT, 100, sequence)));
    }
    assertEquals(3000, channel.counts().badFcs());
  }

  @Test
  void pvcChangesAreReportedAndStopItsFrames() {
    start("at 1s for 1s inactive; at 2s deleted dlci 100; at 3s added dlci 200");
    ask(ANSI_ENQUIRY);
    frames.clear();
    loop.advance(1000);
    assertEquals(List.of("00010308007d95010102070306a080"), frames);
    assertEquals(List.of(), ask(PING));
    loop.advance(1000);
    assertEquals(List.of("00010308007d95010102070306a084"), frames);
    assertEquals(List.of(), ask(loopback(200)));
    loop.advance(1000);
    assertEquals(
        List.of("00010308007d950101000302020207030cc08a"), ask("0001030800759501010003020201"));
    assertEquals(1, ask(loopback(200)).size());
  }

  @ParameterizedTest
  @CsvSource({
    "cut dlci 101, not in --dlci",
    "added dlci 100, from the start",
    "added, needs the new PVCs",
    "cut dlci 5, cannot carry",
    "cut 50%, unexpected word",
    "delay 1h, at most"
  })
  void faultThatCannotActIsRefused(String fault, String hint) {
    FarEndSettings settings = settings(Set.of(), LmiSide.NETWORK, Set.of(100));
    String message =
        assertThrows(BadInputException.class, () -> start(settings, "cut\n" + fault, line))
            .getMessage();
    assertTrue(message.startsWith("script, line 2: ") && message.contains(hint), message);
  }
}
