package pathmeter.device.driver.pasted;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.device.driver.counters.Contents;
import pathmeter.device.testing.Prerequisites;
import pathmeter.device.testing.SimulatedLoop;
import pathmeter.sampler.rule.Judge;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.sampler.units.BadInputException;

class PastedOutputTest {
  private final Judge judge = new Judge(RuleSettings.DEFAULT);

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cisco-t1-four-ports.txt | T1 0/2/0 57790/0/0, T1 0/2/1 57789/0/0, T1 0/3/0 58929/0/0, T1 0/3/1 0/58928/0",
        "cisco-t1-24h.txt | T1 0/1/0 86846/0/0",
        "cisco-e1-24h.txt | E1 0/2/0 87213/0/0",
        "cisco-t3-current.txt | Serial1/0/0 20/0/0",
        "tl1-pm-hdxc.txt | OC192-1-501-0-2-1 0/0/900",
        "tl1-pm-coredirector.txt | 1-A-2-1-157 0/0/900"
      })
  void realOutputGivesItsSeconds(String file, String expected) throws IOException {
    sample(file);
    assertEquals(expected, totals());
  }

  @Test
  void vdslHasCountsButNoPeriod() throws IOException {
    Contents contents = sample("cisco-vdsl.txt");
    assertEquals("", totals());
    assertEquals(
        "{name=VDSL 0/2/0, kind=port, state=up, downstream_es=24, downstream_ses=7, downstream_uas=140, upstream_es=952, upstream_ses=21, upstream_uas=140}",
        contents.facts().get(0).toString());
    assertTrue(contents.notes().get(0).contains("no stated period"));
  }

  @Test
  void partialPeriodsAreListedButNotMeasured() throws IOException {
    Contents contents = sample("tl1-pm-ome.txt");
    assertEquals(18, contents.facts().size());
    assertEquals("-3.06", contents.facts().get(0).get("value"));
    assertEquals(7, column(contents, "value").stream().filter("311"::equals).count());
    assertEquals(9, judge.measurements().size());
    assertTrue(judge.measurements().stream().allMatch(path -> path.totals().measuredMs() == 0));
    assertTrue(contents.notes().toString().contains("time observed is unknown"));
  }

  @Test
  void anAidMayHoldAColon() throws IOException {
    assertEquals(
        List.of("1-A-2-1-157", "1-A-1-1", "1-A-4-1:1-96", "1-A-3-1"),
        column(sample("tl1-pm-coredirector.txt"), "name"));
  }

  @Test
  void alarmsAndCrossingsAreNoCounts() throws IOException {
    Contents contents = sample("tl1-alarms.txt");
    assertEquals("", totals());
    assertEquals(
        List.of("CARLOSS", "LOGBUFOVFL-CMD", "SYNCCLK", "SNCFAIL", "LOS", "T-UAS-W"),
        column(contents, "type"));
    assertEquals(List.of("MJ", "MJ", "MN", "CR", "CR", "null"), column(contents, "severity"));
    assertEquals(List.of("SA", "NSA", "NSA", "SA", "SA", "TC"), column(contents, "effect"));
    assertEquals("2008-08-28 15:12:03", contents.facts().get(2).get("time"));
    assertEquals("threshold-crossing", contents.facts().get(5).get("kind"));
  }

  @Test
  void tl1TakesTheYearFromItsHeaderAndThePathLayerFromItsRecords() {
    read(
        """
           NODE 26-01-01 00:20:00
        M  1 COMPLD
           "T1-1,T1:UASL,900,COMPL,NEND,RCV,15-MIN,12-31,23-45"
           "T1-1,T1:UASP,30,COMPL,NEND,RCV,15-MIN,12-31,23-45"
           "T1-1,T1:UASP,0,COMPL,NEND,RCV,15-MIN,01-01,00-00"
           "T1-1,T1:UASP,12,COMPL,FEND,RCV,15-MIN,01-01,00-00"
           "T1-1,T1:UASP,0,PRTL,NEND,RCV,1-DAY,01-01,00-00"
        ;
        """);
    assertEquals("T1-1 1758/42/0", totals());
    assertEquals(
        Instant.parse("2025-12-31T23:45:00Z").toEpochMilli(),
        judge.measurements().get(0).startMs());
  }

  @Test
  void anHourThatOccursTwiceIsRefused() {
    List<String> lines = List.of("\"A:UASP,0,COMPL,NEND,RCV,15-MIN,10-25,02-30\"");
    String message =
        assertThrows(
                BadInputException.class,
                () ->
                    PastedOutput.read(
                        lines.iterator(),
                        "f",
                        ZoneId.of("Europe/Berlin"),
                        SimulatedLoop.START_MS,
                        judge))
            .getMessage();
    assertTrue(message.contains("--zone"), message);
  }

  @Test
  void intervalsAndTheirTotalAreNotBothCounted() {
    read(
        """
        r1#show controllers t1
        T1 1/0 is up.
          Data in current interval (100 seconds elapsed):
             0 Errored Secs, 0 Severely Err Secs, 101 Unavail Secs
          Data in Interval 1:
         --More-- \b\b\b\b\b\b\b\b\b     2 Errored Secs, 0 Severely Err Secs, 15 Unavail Secs
          Total Data (last 1 15 minute intervals):
             2 Errored Secs, 0 Severely Err Secs, 15 Unavail Secs
        T1 1/1 is administratively down.
        r1#show frame-relay pvc
        DLCI = 101, DLCI USAGE = LOCAL, PVC STATUS = INACTIVE, INTERFACE = Serial1/0.1
          pvc create time 00:54:05, last time pvc status changed 00:39:42
        DLCI = 102, DLCI USAGE = LOCAL, PVC STATUS = STATIC, INTERFACE = Serial1/1
          pvc create time 2d09h, last time pvc status changed 2d09h
        """);
    assertEquals("T1 1/0 885/115/0, Serial1/0.1-dlci-101 0/2382/863", totals());
  }

  @Test
  void otherFilesAreNotClaimed() {
    assertFalse(
        PastedOutput.recognises(
            List.of("time,ses", "\"2027-03-01T10:00:00Z\",\"1\"", "OK then", "link is up")));
  }

  @Test
  void endlessOutputIsRefused() {
    var lines = Stream.generate(() -> "x".repeat(100_000)).iterator();
    assertEquals(
        "f line 168: a reply is longer than the limit of 16 MB. Split the file",
        assertThrows(
                BadInputException.class,
                () -> PastedOutput.read(lines, "f", ZoneOffset.UTC, 0, judge))
            .getMessage());
  }

  private Contents sample(String name) throws IOException {
    return read(Files.readString(Prerequisites.sample("equipment/" + name)));
  }

  private Contents read(String text) {
    assertTrue(PastedOutput.recognises(text.lines().toList()));
    return PastedOutput.read(
        text.lines().iterator(), "file", ZoneOffset.UTC, SimulatedLoop.START_MS, judge);
  }

  private static List<String> column(Contents contents, String field) {
    return contents.facts().stream()
        .map((Map<String, Object> fact) -> String.valueOf(fact.get(field)))
        .toList();
  }

  /** Each circuit's available, unavailable and unmeasured seconds. */
  private String totals() {
    return judge.measurements().stream()
        .map(
            path ->
                "%s %d/%d/%d"
                    .formatted(
                        path.circuit().name(),
                        path.totals().availableMs() / 1000,
                        path.totals().unavailableMs() / 1000,
                        path.totals().unmeasuredMs() / 1000))
        .collect(Collectors.joining(", "));
  }
}
