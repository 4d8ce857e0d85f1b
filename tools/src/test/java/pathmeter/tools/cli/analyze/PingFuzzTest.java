package pathmeter.tools.cli.analyze;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.tools.testing.Outcome;

class PingFuzzTest {
  @ValueSource(
      strings = {
        "[9.5] 64 bytes from a: icmp_seq=1 ttl=1 time=1 ms\n[12.5] no answer yet for icmp_seq=3\n5 packets transmitted, 1 received\n",
        "[1805104800.1] a : [0], timed out\n[1805104801.1] a : [1], 64 bytes, 1 ms\na : xmt/rcv/%loss = 9/1/8%\n"
      })
  @FuzzTest
  void aLogIsRefusedOrEveryProbeIsAnsweredOrLost(String log) {
    Outcome outcome = Analyses.piped("PING a (a) 56(84) bytes of data.\n" + log);
    assertTrue(outcome.exitCode() <= 3, outcome.err());
    if (outcome.exitCode() != 2 && outcome.at("inputs.0.kind").toString().endsWith("ping")) {
      double listed = 0;
      for (int i = 0; i < outcome.list("inputs.0.targets").size(); i++) {
        String target = "inputs.0.targets." + i;
        assertEquals(
            outcome.number(target + ".sent"),
            outcome.number(target + ".answered") + outcome.number(target + ".lost"));
        listed += outcome.number(target + ".sent");
      }
      for (int i = 0; i < outcome.list("circuits").size(); i++) {
        assertTrue(outcome.number("circuits." + i + ".probes.sent") <= listed);
      }
    }
  }
}
