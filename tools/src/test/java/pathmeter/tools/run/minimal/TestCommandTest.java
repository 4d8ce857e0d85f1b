package pathmeter.tools.run.minimal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pathmeter.tools.run.minimal.Expectations.words;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.sampler.minimaltest.TestResult;
import pathmeter.sampler.minimaltest.TestResult.Criterion;
import pathmeter.sampler.rule.State;
import pathmeter.tools.job.link.TestAccess;
import pathmeter.tools.job.link.TestJob;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

class TestCommandTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "--via at|needs --call",
        "--via at --call 123;H|not a number to dial",
        "--via at --call 123&W|not a number to dial",
        "--via at --call 1 --calling 2|for --via x25",
        "--via at --call 1 --z 0.9|--z",
        "--via at --call 1 --phase1 sprt --error 0.5|--error",
        "--via at --call 1 --max-calls 3|from 4",
        "--via at --call 1 --call-timeout 0|longer than zero",
        "--via at --call 1 --call-timeout 4m|3m 30s",
        "--via at --call 1 --frame-size 100|for Frame Relay",
        "--via x25 --call 1|X.25 over TCP",
        "--via x25 --pvc s:1|X.25 over TCP",
        "--pvc s:1|is for --via x25",
        "--via x25 --pvc 5|such as Serial1:5",
        "--via x25 --pvc s:0|from 1 to 4095",
        "--via x25 --pvc s:4096|from 1 to 4095",
        "--via x25 --pvc s:1 --pvc-from :1|--pvc-from ':1'",
        "--via x25 --pvc s:1 --pvc-window 2/8|from 1 to 7",
        "--via x25 --pvc s:1 --pvc-packet-size 100|power of two",
        "--via x25 --pvc s:1 --call 1|places no calls",
        "--via x25 --call 1 --pvc-window 3|need --pvc",
        "--via lmi|no minimal test",
        "--call 1|need --via x25",
        "--dlci 100,101|one PVC",
        "--test-length 0|from 100ms",
        "--interval 100ms|--cir",
        "--cir 9600|does not fit the line",
        "--cir 0 --eir 64k --baud 57600|does not fit the line",
        "--eir 1k|--eir needs --cir",
        "--cir 0 --eir 0|above 0",
        "--frame-size 4|--frame-size must be"
      })
  void badOptionsAreRefusedBeforeThePortIsTried(String options, String cause) {
    Outcome outcome = Pathmeter.run(words("test " + options, "/nonexistent/tty"));
    assertEquals(2, outcome.exitCode(), outcome::toString);
    assertTrue(outcome.err().contains(cause), outcome::toString);
    assertEquals("", outcome.out());
  }

  @ParameterizedTest
  @CsvSource({
    "--via x25 --call 12a, 2, X.121",
    "--via x25 --call 1234567890123456, 2, X.121",
    "--via x25 --call 1 --call-data 010, 2, hexadecimal",
    "--via x25 --call 1, 4, refused",
    "--via x25 --pvc s:1, 4, refused",
    "--via at --call 1, 4, refused",
    "--dlci 100, 4, refused"
  })
  void aClosedPortExitsFourUnlessTheAddressIsBad(String options, int exitCode, String cause)
      throws Exception {
    try (Socket notListening = new Socket()) {
      notListening.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      Outcome outcome =
          Pathmeter.run(words("test " + options, "tcp://127.0.0.1:" + notListening.getLocalPort()));
      assertEquals(exitCode, outcome.exitCode(), outcome::toString);
      assertTrue(outcome.err().contains(cause), outcome::toString);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--via at --call 1", "--cir 4800"})
  void aMissingSerialPortExitsFour(String options) {
    assertEquals(4, Pathmeter.run(words("test " + options, "/nonexistent/tty")).exitCode());
  }

  @Test
  void aValueJustPastItsThresholdNeverPrintsAsTheThreshold() {
    List<Criterion> criteria =
        List.of(
            new Criterion("frame_loss_ratio", 0.10000001, 0.1, false),
            new Criterion("throughput", 79.999999, 80, false),
            new Criterion("resets", null, 4, null));
    StringWriter text = new StringWriter();
    TestJob job =
        new TestJob(
            new TestAccess("a\033[2J", null, null), "x25", "c", 1, List.of(), Set.of(), null);
    new TestOutput(
            job,
            new TestResult(State.UNAVAILABLE, 0, 1, criteria, List.of(), List.of(), null, null))
        .print(new PrintWriter(text), ZoneOffset.UTC);
    String shown = text.toString().replaceAll(" +", " ");
    for (String part :
        List.of(
            "0.101 at most 0.1 FAIL",
            "79.9 at least 80 FAIL",
            "- at most 4 not judged",
            "a\\u001b[2J")) {
      assertTrue(shown.contains(part), shown);
    }
  }
}
