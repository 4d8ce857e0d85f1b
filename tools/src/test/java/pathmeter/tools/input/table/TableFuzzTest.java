package pathmeter.tools.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.code_intelligence.jazzer.junit.FuzzTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableFuzzTest {
  @ValueSource(
      strings = {
        "time,ses\n2027-03-01T10:00:00Z,1\n2027-03-01 10:00:01.5+01:00,0\n1805104800,1\n",
        "circuit;time;reply;rtt_ms\na;1805104800.5;1;2,5\n\"a\";13/3/27 1:00:00 PM;no;\n",
        "start,seconds,es,ses,uas\nMon Mar 1 10:00 2027,900,1,1,20\n",
        "start,end\n46461.4167,\n",
        "time,result,interval,extra\n20270301T100000Z,available,1,0\n"
      })
  @FuzzTest
  void plainRowsChangeNothingAndOnlyBadInputIsThrown(String text) {
    byte[] table = String.valueOf(text).getBytes(UTF_8);
    assertEquals(
        Transcript.of(table, Transcript.NO_TIME_OPTIONS, false),
        Transcript.of(table, Transcript.NO_TIME_OPTIONS, true));
  }
}
