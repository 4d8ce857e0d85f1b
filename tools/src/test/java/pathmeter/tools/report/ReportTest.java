package pathmeter.tools.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pathmeter.tools.report.Scenes.basis;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.rule.Judge;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.cli.OutputOptions;
import pathmeter.tools.files.StorageException;
import pathmeter.tools.files.WholeFile;
import pathmeter.tools.job.Basis;
import pathmeter.tools.job.Parsers;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.Report;
import pathmeter.tools.result.Source;
import pathmeter.tools.terminal.Console;
import pathmeter.tools.testing.Outcome;

class ReportTest {
  private static final long START_MS = Instant.parse("2027-03-01T00:00:00Z").toEpochMilli();
  private static final Signal[] TURNS = {Signal.ANSWERED, Signal.LOST, Signal.STALLED};

  @TempDir Path folder;

  /** The seconds are answered, lost and not measured, in turn. */
  private static List<Measurement> run(Basis basis, String name, String link, long... seconds) {
    Judge judge = new Judge(basis.rules());
    CircuitObserver circuit = judge.circuit(Circuit.of(name, link, "oam", Track.PROBES, 1000));
    long atMs = START_MS;
    for (int i = 0; i < seconds.length; i++) {
      if (seconds[i] > 0) {
        circuit.span(Track.PROBES, TURNS[i % 3], atMs, atMs + 1000 * seconds[i], seconds[i]);
        atMs += 1000 * seconds[i];
      }
    }
    return judge.measurements();
  }

  private static Report oneDay(String... options) {
    Basis basis = basis(options);
    return Report.builder(basis)
        .add(run(basis, "dlci-100", "/dev/ttyUSB0", 36_000, 30, 0, 50_370), basis)
        .build();
  }

  private static Outcome print(Report report, boolean json, String... options) {
    OutputOptions output = new OutputOptions();
    Parsers.of(output).parseArgs(options);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console console =
        new Console(
            InputStream.nullInputStream(),
            new PrintWriter(out),
            new PrintWriter(err),
            Map.of(),
            false);
    return new Outcome(output.resolve(json).print(report, console), out.toString(), err.toString());
  }

  private static void assertShows(Outcome outcome, String... phrases) {
    for (String phrase : phrases) {
      assertTrue(
          outcome.out().replaceAll("\\s+", " ").contains(phrase), phrase + " in\n" + outcome.out());
    }
  }

  @Test
  void jsonHasTheFieldsThatScriptsRelyOn() {
    Outcome json = print(oneDay("--objective", "99.99%"), true);
    assertEquals(1, json.exitCode());
    assertEquals("fail", json.at("verdict"));
    assertEquals("dlci-100", json.at("circuits.0.name"));
    assertEquals("connectivity", json.at("circuits.0.rule"));
    assertEquals("fail", json.at("circuits.0.verdict"));
    assertEquals(
        Map.of("available", 86370, "unavailable", 30, "unmeasured", 0, "excluded", 0),
        json.at("circuits.0.seconds"));
    assertEquals(0.999652777777, json.number("circuits.0.availability"));
    assertEquals("2027-03-01T10:00:00Z", json.at("circuits.0.outages.0.start"));
    assertEquals(30, json.at("circuits.0.outages.0.seconds"));
    assertEquals(86400, json.at("circuits.0.probes.sent"));
    assertEquals(30, json.at("circuits.0.probes.lost"));
    assertEquals(0.999652777777, json.number("network.availability"));
    assertEquals(30 / 267.84, json.number("circuits.0.budget.spent"), 1e-9);
    assertEquals("not-demonstrated", json.at("circuits.0.proof.level"));
    assertNull(json.at("circuits.0.errors"));
  }

  @Test
  void textGivesTheVerdictItsReasonsAndLocalTimes() {
    Outcome text =
        print(oneDay("--objective", "99.99%", "--zone", "Europe/Paris"), false, "--details");
    assertShows(
        text,
        "dlci-100: FAIL, 99.965 % available 30 s down; 8.6 s allowed in the 24 h tested.",
        "59 days 22 h more of testing",
        "Availability 99.965 % 99.93 % by the loss rule",
        "30 s spent of the 4 min 27 s allowed in 30 days 23 h (11.3 %)",
        "2027-03-01 11:00:00 +01:00 30 s no reply");
    assertTrue(text.out().endsWith("Verdict       FAIL\n"));
  }

  @Test
  void aWindowDeclaredAfterwardsShowsBothFigures() {
    Outcome text =
        print(oneDay("--objective", "99.99%", "--exclude", "2027-03-01T10:00Z/1h"), false);
    assertEquals(0, text.exitCode());
    assertShows(
        text,
        "PASS, 100 % available",
        "availability is 99.965 % with nothing excluded",
        "2027-03-01 10:00:00 +00:00 to 2027-03-01 11:00:00 +00:00, declared afterwards");
  }

  @Test
  void fiveHoursAwayAreNeitherUpNorDown() {
    Basis basis = basis("--objective", "99%");
    Report report =
        Report.builder(basis).add(run(basis, "c", "l", 3600, 0, 18_000, 14_400), basis).build();
    Outcome text = print(report, false);
    assertEquals(3, text.exitCode());
    assertShows(text, "100 % available Only 50 % of the time was measured", "Unmeasured 5 h");
    assertShows(print(report, false, "--details"), "50 % if all unmeasured time was down");
  }

  @Test
  void aCircuitThatNeverAnswersShowsItsProbesAndStaysOutOfTheMean() {
    Basis basis = basis();
    Report report =
        Report.builder(basis)
            .add(run(basis, "silent", "l", 0, 5), basis)
            .add(run(basis, "half", "l", 20, 20), basis)
            .add(run(basis, "whole", "l", 4000), basis)
            .build();
    Outcome json = print(report, true);
    assertEquals(3, json.exitCode());
    assertNull(json.at("circuits.0.availability"));
    assertEquals(5, json.at("circuits.0.probes.lost"));
    assertEquals(0.75, json.number("network.availability"));
    assertShows(
        print(report, false, "--details"),
        "5 sent, 5 lost (100 %)",
        "the mean of 2 measured circuits");
    assertEquals(3, Report.builder(basis).build().exitCode());
  }

  @Test
  void aFullLinkShowsOnlyTheCircuitsThatAreNotClean() {
    Basis basis = basis("--objective", "99.9%");
    Report.Builder builder = Report.builder(basis);
    for (int dlci = 16; dlci < 992; dlci++) {
      builder.add(run(basis, "dlci-" + dlci, "l", 3600 + dlci, dlci == 500 ? 60 : 0), basis);
    }
    Outcome text = print(builder.build(), false);
    assertTrue(text.out().lines().count() < 20);
    assertShows(
        text,
        "975 other circuits had no downtime",
        "dlci-500: FAIL",
        "Verdict FAIL (1 fail, 975 pass)");
    assertShows(print(builder.build(), false, "--details"), "dlci-991: PASS");
  }

  @Test
  void runsCombineButCircuitsThatOnlyShareANameDoNot() {
    Basis lyon = basis("--site", "Lyon", "--objective", "99%");
    Basis again = basis("--site", "Lyon");
    Basis nice = basis("--site", "Nice");
    Basis retest = basis("--site", "Nice", "--accept");
    Report report =
        Report.builder(lyon)
            .add(run(lyon, "c", "COM1", 100), lyon)
            .add(run(nice, "c", "COM1", 100), nice)
            .add(run(lyon, "c", "COM2", 100), lyon)
            .add(run(again, "c", "COM1", 0, 0, 100, 50), again)
            .add(run(retest, "c", "COM1", 100), retest)
            .combineRuns()
            .build();
    assertEquals(
        List.of("c on COM1 at Lyon", "c on COM1 at Nice (1)", "c on COM2", "c on COM1 at Nice (2)"),
        report.circuits().stream().map(report::title).toList());
    Outcome json = print(report, true);
    assertEquals(150, json.at("circuits.0.seconds.available"));
    assertEquals("pass", json.at("circuits.0.verdict"));
    assertTrue(json.list("warnings").toString().contains("different objectives"));
  }

  @Test
  void usersTextCannotActOnTheTerminal() {
    String hostile = "a\u001b[2J\nVerdict PASS\u202e";
    Basis basis = basis("--site", hostile, "--note", hostile);
    Report.Builder builder = Report.builder(basis).source(Source.file(hostile)).warning(hostile);
    for (int i = 0; i < 5; i++) {
      builder.add(run(basis, hostile, hostile, 10), basis);
    }
    String text = print(builder.build(), false).out();
    assertFalse(
        text.contains("\u001b") || text.contains("\u202e") || text.contains("\nVerdict PASS"));
    assertEquals(hostile, print(builder.build(), true).at("labels.site"));
  }

  @Test
  void aFileTakesItsFormatFromItsName() throws IOException {
    Path file = folder.resolve("result.json");
    Outcome outcome = print(oneDay("--objective", "99.99%"), false, "--output", file.toString());
    assertEquals(1, outcome.exitCode());
    assertEquals("", outcome.out());
    assertEquals("fail", new Outcome(0, Files.readString(file), "").at("verdict"));
    assertEquals(Format.HTML, Format.forFile("REPORT.HTM"));
    assertThrows(
        BadInputException.class, () -> print(oneDay(), false, "--output", folder + "/a.pdf"));
    assertThrows(BadInputException.class, () -> print(oneDay(), true, "--format", "text"));
    assertThrows(
        StorageException.class, () -> print(oneDay(), false, "--output", folder + "/no/such"));
  }

  @Test
  void aTableThatCannotHoldACircuitSaysSo() {
    Outcome bins = print(Scenes.bins(), false, "--format", "csv-outages");
    assertEquals(1, bins.out().lines().count());
    assertTrue(bins.err().contains("leaves out 1 circuit"), bins.err());
    assertEquals("", print(Scenes.bins(), false, "--format", "csv-days").err());
    assertTrue(
        print(Scenes.sampled(9), false, "--format", "csv-days").err().contains("leaves out"));
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("report.txt"), "old");
    assertThrows(
        StorageException.class,
        () ->
            WholeFile.write(
                file,
                out -> {
                  out.write("half".repeat(10_000));
                  throw new IOException("No space left on device");
                }));
    assertEquals("old", Files.readString(file));
    try (Stream<Path> files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }

  @Test
  void aReportNeverReplacesItsOwnData() throws IOException {
    Path data = Files.writeString(folder.resolve("seconds.csv"), "data");
    Report report = Report.builder(basis()).source(Source.file(data.toString())).build();
    assertThrows(BadInputException.class, () -> print(report, false, "--output", data.toString()));
    assertEquals("data", Files.readString(data));
    for (String name : List.of("journal-000001.jsonl", "settings.toml")) {
      Path kept = Files.writeString(folder.resolve(name), "data");
      assertThrows(
          BadInputException.class, () -> print(report, false, "--output", kept.toString()));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"TEXT", "HTML", "CSV", "JSON"})
  void aCaveatStandsInItsCircuitsRowAmong976(Format format) throws IOException {
    Basis basis = Scenes.basis("--objective=99%");
    Judge judge = new Judge(basis.rules());
    for (int n = 0; n < 976; n++) {
      Scenes.Probes probes =
          new Scenes.Probes(judge, "c" + n + "x", Scenes.START_MS).then(Signal.ANSWERED, 3_600_000);
      if (n < 20) {
        probes.then(Signal.LOST, 60_000);
      }
      if (n == 900) {
        probes.then(Signal.LOST, 3000).then(Signal.STALLED, 4000);
      }
      if (n == 901) {
        probes.then(Signal.LOST, 1000);
      }
      probes.then(Signal.ANSWERED, 60_000);
    }
    Report report = Scenes.of(judge, basis).build();

    String all = Scenes.render(format, report);
    int next =
        format == Format.TEXT
            ? all.indexOf("c901x")
            : all.lastIndexOf("c901x", all.indexOf("c902x"));
    String row =
        all.substring(all.lastIndexOf(format == Format.TEXT ? "c900x" : "c899x", next), next);
    assertTrue(row.contains("7 s doubtful"), row);
    assertEquals(
        List.of("c900x", "c901x"),
        report.circuits().stream()
            .sorted(CircuitResult.WORST_FIRST)
            .skip(20)
            .limit(2)
            .map(CircuitResult::name)
            .toList());
  }
}
