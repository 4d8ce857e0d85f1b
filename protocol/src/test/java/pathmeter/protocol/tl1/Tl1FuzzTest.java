package pathmeter.protocol.tl1;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

class Tl1FuzzTest {
  static Stream<byte[]> said() {
    return Stream.of(
            "IP 1\r\n<\r\n\n   N 27-03-01 00:05:00\r\nM  1 COMPLD\r\n   \"A,T1:UASP,3,PRTL,NEND,RCV,15-MIN,03-01,00-00\"\r\n>",
            "   N 2027-02-30 00:00:00\r\n*C 1 REPT ALM T1\r\n   \"A:CR,LOS,SA,02-29,1-2-3:\\\"x;\\\"\"\r\n   /* ; */\r\n;",
            "a;b")
        .map(text -> text.getBytes(ISO_8859_1));
  }

  @MethodSource("said")
  @FuzzTest
  void messagesAreTheSameAtAnySplitAndNoNameEndsACommand(byte[] said) {
    String text = new String(said, ISO_8859_1);
    assertEquals(read(text, Math.max(1, text.length())), read(text, 1));
    for (String record : text.split("\"", -1)) {
      Condition.parse(record).ifPresent(alarm -> assertFalse(alarm.type().isEmpty()));
      PmRecord.parse(record)
          .ifPresent(
              pm -> {
                assertTrue(pm.periodSeconds() >= 0 && (pm.count() == null || pm.count() >= 0));
                pm.start(LocalDateTime.of(2027, 3, 1, 0, 0))
                    .ifPresent(start -> assertEquals(0, start.getSecond()));
              });
    }
    Tl1Commands commands = new Tl1Commands("", "T1");
    if (Tl1Commands.isName(text)) {
      assertTrue(commands.counters(text, false, null, "1").matches("[ -:<-~]+;"));
    }
    if (Tl1Commands.isPassword(text)) {
      assertTrue(commands.logIn("user", text, "1").matches("[ -:<-~]+;"));
    }
  }

  private static List<Tl1Message> read(String text, int size) {
    List<Tl1Message> messages = new ArrayList<>();
    Tl1Decoder decoder = new Tl1Decoder(messages::add);
    for (int at = 0; at < text.length(); at += size) {
      decoder.feed(text.substring(at, Math.min(text.length(), at + size)));
    }
    decoder.finish();
    return messages;
  }
}
