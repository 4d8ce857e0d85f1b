package pathmeter.tools.run.stored;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

/**
 * A real run in format 1, which every later release must read. It has probes, status, seconds and
 * bins, and was killed, resumed and then stopped 15 s before its end. Never change its files.
 */
class StoredRunTest {
  @TempDir Path run;

  @BeforeEach
  void copyTheRun() throws IOException {
    copy("format-1", run);
  }

  private void copy(String fixture, Path folder) throws IOException {
    for (String name : List.of("settings.toml", "journal-000001.jsonl")) {
      try (InputStream in =
          getClass().getResourceAsStream("/pathmeter/tools/cli/monitor/" + fixture + "/" + name)) {
        Files.copy(in, folder.resolve(name));
      }
    }
  }

  /** A second real run, whose beats have the fields that format 1 may leave out. */
  @Test
  void stepsOfDelayAndDoubtsAreReadAsStored(@TempDir Path later) throws IOException {
    copy("format-1-steps", later);
    assertEquals(0, Pathmeter.run("verify", later, "--hash=fd31843997f48b8e404a6030").exitCode());
    Outcome whole = Pathmeter.run("report", later, "--json");
    assertEquals(314.368, whole.number("circuits.0.delay_ms.max"));
    assertEquals(8, whole.number("circuits.2.seconds.unavailable"));
    assertEquals(7, whole.number("circuits.2.doubtful_seconds"));
    Outcome before = Pathmeter.run("report", later, "--json", "--to=2026-12-24T11:58:30Z");
    assertTrue(before.number("circuits.0.delay_ms.max") < 100, "the spike came in the next step");
  }

  /** A simulated run, with events and the longest round trips. */
  @Test
  void probeEventsAndSlowestRoundTripsAreReadAsStored(@TempDir Path later) throws IOException {
    copy("format-1-events", later);
    assertEquals(0, Pathmeter.run("verify", later, "--hash=148e5282b406ed704743dab1").exitCode());
    Outcome report = Pathmeter.run("report", later, "--json");
    assertEquals(2, report.number("circuits.0.probes.reordered"));
    assertEquals(10, report.number("circuits.0.probes.unreachable"));
    assertEquals("port-closed", report.at("circuits.0.outages.1.reported"));
    assertEquals(19.88, report.number("circuits.0.delay_variation_ms.pdv_at_least"));
  }

  @Test
  void chainIsIntact() {
    Outcome verified = Pathmeter.run("verify", run, "--json");
    assertEquals(0, verified.exitCode());
    assertEquals("51e458b980bb8644f0f96629", verified.at("last_hash"));
  }

  @ParameterizedTest
  @CsvSource({
    "0, relay/dlci-100, 66.991, 15, probes.lost_outbound, 15",
    "1, relay/dlci-101, 70.491, 12, delay_ms.max, 147.473",
    "2, pattern/prbs, 69.218, 13, errors.bit_errors, 4187",
    "3, mux/FAC-1-1, 74.328, 15, errors.near_uas, 15"
  })
  void reportGivesWhatTheRunGave(
      int index, String name, double available, double unavailable, String detail, double value) {
    Outcome report = Pathmeter.run("report", run, "--json");
    String circuit = "circuits." + index + ".";
    assertEquals(1, report.exitCode());
    assertEquals(name, report.at(circuit + "name"));
    assertEquals(available, report.number(circuit + "seconds.available"));
    assertEquals(unavailable, report.number(circuit + "seconds.unavailable"));
    assertEquals(value, report.number(circuit + detail));
  }

  @Test
  void statusIsThereToBeJudgedToo() {
    Outcome report = Pathmeter.run("report", run, "--json", "--rule=status");
    assertEquals(0, report.number("circuits.0.outage_count"));
    assertEquals("inactive", report.at("circuits.1.outages.0.cause"));
  }

  @Test
  void resumingLongAfterItsEndFinishesItWithoutOpeningALink() {
    Outcome resumed = Pathmeter.run("run", run, "--json");
    assertEquals(1, resumed.exitCode(), resumed::toString);
    assertEquals(true, resumed.at("sources.0.finished"));
    assertEquals(110 - 66.991 - 15, resumed.number("circuits.0.seconds.unmeasured"), 1e-9);
    assertEquals(0, Pathmeter.run("verify", run).exitCode());
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "json", "html", "csv", "csv-days", "junit"})
  void changedTermsAreNamedInEveryFormatWithTheRunsOwnVerdict(String format) {
    Outcome report =
        Pathmeter.run(
            "report",
            run,
            "--format",
            format,
            "--objective=1%",
            "--min-outage=20s",
            "--period=60s");
    String text = report.out().replaceAll("<[^>]*span[^>]*>", "").replaceAll("\\s+", " ");

    assertTrue(text.matches(".*objective:? 1 % \\(the run had .*"), text);
    assertTrue(
        text.contains(
            (format.equals("html") ? "shortest outage:" : "min-outage") + " 20s (the run had 10s)"),
        text);
    assertFalse(text.contains("period 1m (the"), text);
    assertTrue(
        text.matches(
            "(?s).*(own (terms )?the verdict is FAIL|verdict_as_run\":\"fail|,fail[ ,]).*"),
        text);
  }

  @Test
  void aPeriodThatLeavesTheFailureOutIsAChangedTerm() {
    Outcome asRun = Pathmeter.run("report", run, "--json", "--site=Elsewhere");
    assertEquals(List.of(), asRun.list("changed_terms"));
    long startMs = Instant.parse(asRun.at("circuits.0.start").toString()).toEpochMilli();

    Outcome cut =
        Pathmeter.run(
            "report",
            run,
            "--json",
            "--from",
            Instant.ofEpochMilli(startMs + 3000),
            "--to",
            Instant.ofEpochMilli(startMs + 8000));
    assertEquals(2, cut.list("changed_terms").size());
    assertNotEquals("fail", cut.at("verdict"));
    assertEquals("fail", cut.at("verdict_as_run"));
  }

  @Test
  void verifyComparesTheHashOfAReportAndMissesAnEnd() throws IOException {
    Object hash = Pathmeter.run("report", run, "--json").at("sources.0.last_hash");
    assertEquals(0, Pathmeter.run("verify", run, "--hash", hash).exitCode());
    assertEquals(2, Pathmeter.run("verify", run, "--hash", "report.html").exitCode());
    Path journal = run.resolve("journal-000001.jsonl");
    List<String> lines = Files.readAllLines(journal);
    Object earlier = new Outcome(0, lines.get(20), "").at("hash");
    Outcome longer = Pathmeter.run("verify", run, "--json", "--hash", earlier);
    assertEquals(
        List.of(1, lines.size() - 21), List.of(longer.exitCode(), longer.at("records_after_hash")));

    Files.write(journal, lines.subList(0, 21));
    assertEquals(1, Pathmeter.run("verify", run, "--hash", hash).exitCode());
    Outcome cut = Pathmeter.run("verify", run);
    assertEquals(0, cut.exitCode());
    assertTrue(cut.out().contains("no end record"), cut::toString);

    Files.delete(journal);
    Outcome gone = Pathmeter.run("verify", run);
    assertEquals(1, gone.exitCode());
    assertTrue(gone.out().contains("no record of its journal is left"), gone::toString);
  }
}
