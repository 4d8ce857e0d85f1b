package pathmeter.protocol.tl1;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.LocalDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Tl1CommandsTest {
  private final Tl1Commands commands = new Tl1Commands("NODE-2", "t1");

  @Test
  void putsEachParameterInItsPlace() {
    assertEquals(
        "RTRV-PM-T1:NODE-2:FAC-1-1:7::,0-UP,NEND,,15-MIN,,;",
        commands.counters("FAC-1-1", false, null, "7"));
    assertEquals(
        "RTRV-PM-T1:NODE-2:\"1-A-4-1:1-96\":8::,0-UP,FEND,,15-MIN,12-31,23-45;",
        commands.counters("1-A-4-1:1-96", true, LocalDateTime.of(2026, 12, 31, 23, 45), "8"));
  }

  @ParameterizedTest
  @CsvSource({"Pass+1#, Pass+1#", "a:b, \"a:b\"", "\"a:b\", \"a:b\""})
  void quotesAPasswordOnlyWhereItMust(String password, String sent) {
    assertEquals("ACT-USER:NODE-2:tech:1::" + sent + ";", commands.logIn("tech", password, "1"));
  }
}
