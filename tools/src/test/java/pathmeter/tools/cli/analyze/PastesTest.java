package pathmeter.tools.cli.analyze;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static pathmeter.tools.cli.analyze.Analyses.T0;
import static pathmeter.tools.cli.analyze.Analyses.assertRefused;
import static pathmeter.tools.cli.analyze.Analyses.assertSeconds;
import static pathmeter.tools.cli.analyze.Analyses.iso;
import static pathmeter.tools.cli.analyze.Analyses.piped;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

class PastesTest {
  @TempDir Path folder;

  private static String day(int unavailable) {
    return """
        T1 0/1/0 is up
          Total Data (last 24 hours)
             0 Errored Secs, 0 Bursty Err Secs, 0 Severely Err Secs, %d Unavail Secs
        """
        .formatted(unavailable);
  }

  private static String quarter(String time, int unavailable, String validity) {
    return "   \"FAC-1,T1:UASP,%d,%s,NEND,RCV,15-MIN,03-15,%s\"\n"
        .formatted(unavailable, validity, time);
  }

  private Path saved(String name, long second, String text) throws IOException {
    Path file = Files.writeString(folder.resolve(name), text);
    return Files.setLastModifiedTime(file, FileTime.from(Instant.ofEpochSecond(T0 + second)));
  }

  @Test
  void theUserCanSayWhenItWasPrinted() {
    assertEquals(iso(0), piped(day(40), "--at", iso(0)).at("circuits.0.end"));
  }

  @Test
  void dailyPastesAddUpAndOverlappingTotalsAreRefused() throws IOException {
    Path monday = saved("monday", 0, day(40));
    Path copy = saved("copy", 20, day(40));
    Path tuesday = saved("tuesday", 86_370, day(60));
    assertSeconds(Pathmeter.run("analyze", "--json", tuesday, monday, copy), 172_700, 100, 0);
    assertRefused(
        Pathmeter.run("analyze", monday, saved("noon", 43_200, day(45))),
        "cannot be split",
        "--separate");
  }

  @Test
  void aTl1PeriodCountsOnceAndItsCompleteReadingStands() throws IOException {
    Path whole = saved("a", 0, quarter("08-00", 30, "COMPL") + quarter("08-15", 50, "COMPL"));
    Path partial = saved("b", 9, quarter("08-00", 30, "COMPL") + quarter("08-15", 7, "PRTL"));
    Outcome outcome = Pathmeter.run("analyze", "--json", whole, partial);
    assertSeconds(outcome, 1720, 80, 0);
    assertRefused(
        Pathmeter.run("analyze", whole, saved("c", 9, quarter("08-00", 900, "COMPL"))),
        "differ for FAC-1",
        "--separate");
  }
}
