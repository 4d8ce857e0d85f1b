package pathmeter.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.job.Settings;
import pathmeter.tools.job.TypedLine;
import pathmeter.tools.job.monitor.MonitorJob;
import pathmeter.tools.run.StoredRun;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;
import picocli.CommandLine.ParseResult;

class TypingTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      monitor --for 24 hours ::1                | --for       | 24 hours          | ::1
      monitor --for=24 hours localhost          | --for       | 24 hours          | localhost
      monitor --duration 1 hour 30 minutes COM3 | --for       | 1 hour 30 minutes | COM3
      check --duration=1day 192.0.2.1           | --for       | 1day              | 192.0.2.1
      monitor --for 1h 30m 192.0.2.1            | --for       | 1h 30m            | 192.0.2.1
      monitor --accept 1day localhost           | --accept    | 1day              | localhost
      monitor --accept 15 min localhost         | --accept    | 15 min            | localhost
      monitor --accept 192.0.2.1                | --accept    | true              | 192.0.2.1
      monitor --max-delay 50 ms COM3            | --max-delay | 50 ms             | COM3
      monitor --max-loss 0,1 % COM3             | --max-loss  | 0,1 %             | COM3
      test --cir 64 kbit/s COM3                 | --cir       | 64 kbit/s         | COM3
      report --objective 99.95 % a              | --objective | 99.95 %           | a
      report --objective 99%:mo=30 days a       | --objective | 99%:mo=30 days    | a
      report --exclude 2027-03-01/2 hours a     | --exclude   | 2027-03-01/2 hours | a
      report --min-outage 10s 24h               | --min-outage | 10s              | 24h
      report --min-outage 10s hours             | --min-outage | 10s              | hours
      report --min-outage 0 -- s                | --min-outage | 0                | s
      report --note 24 hours                    | --note      | 24                | hours
      report --note --duration a                | --note      | --duration        | a
      """)
  void unitsJoinTheirNumberAndNothingElseDoes(
      String line, String option, String value, String positional) {
    List<String> words = List.of(line.split(" ", -1));
    ParseResult parsed =
        TypedLine.parse(Commands.parser(words.get(0)), words.subList(1, words.size()));
    assertEquals(List.of(value), parsed.matchedOption(option).originalStringValues());
    assertEquals(List.of(positional), parsed.matchedPositional(0).originalStringValues());
  }

  @Tag("real-time")
  @Test
  void fileThatIsNamedLikeADurationStaysAFile() throws IOException {
    Files.writeString(folder.resolve("30s"), "time,reply\n1800000000,1\n1800000001,1\n");
    List<String> line =
        Pathmeter.commandLine(List.of(), "analyze", "--min-outage", "1m", "30s", "--json");
    try (Pathmeter analyze = Pathmeter.spawn(new ProcessBuilder(line).directory(folder.toFile()))) {
      assertEquals(2, analyze.finish().number("circuits.0.probes.sent"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"99.95|0.9995", "99,9|0.999", "99,999|0.99999", "99.9:outages=3|0.999"})
  void objectiveNeedsNoSign(String typed, double availability) {
    assertEquals(availability, Pathmeter.run("objective", typed, "--json").number("availability"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      objective 0.999                           | Write 0.999% or 99.9%
      objective 5                               | needs the % sign
      objective series(99,95)                   | needs the % sign
      monitor COM3 --accept --max-loss 0.1      | Write 0.1% or 10%
      monitor COM3 --accept --max-loss 1,000    | thousands or decimals
      test COM3 --cir 2,048M                    | thousands or decimals
      monitor COM3 --for 1 month                | months differ in length
      monitor COM3 --for 24 huors               | '24 huors' is not a duration
      monitor COM3 --for 1 hour 30              | '30' is no option, address or serial port
      monitor COM3 --customer Acme Corp         | put that value in quotes
      monitor COM3 --out report.html            | --output report.html
      plan ar COM3 --out report.pdf             | --output report.html
      demo --out report.csv                     | write report.csv/
      ping                                      | Did you mean 'check'?
      start                                     | Did you mean 'monitor'?
      192.0.2.1                                 | The command comes first
      monitor --host 192.0.2.1                  | as in 'pathmeter monitor ENDPOINT'
      """)
  void refusalSaysWhatToType(String line, String hint) {
    Outcome outcome = Pathmeter.run((Object[]) line.split(" ", -1));
    assertEquals(2, outcome.exitCode(), outcome::toString);
    assertTrue(outcome.err().contains(hint), outcome.err());
  }

  @ParameterizedTest
  @CsvSource({
    "monitor, --time, --for",
    "monitor, --until, --for",
    "report a, --until, --to",
    "test, --duration, --test-length",
    "monitor, --sla, --objective",
    "monitor, --report, --output",
    "monitor, --latency, --max-delay",
    "monitor, --tos, --dscp",
    "monitor, --mtu, --size",
    "monitor, --intreval, --interval",
    "monitor, -for, --for",
    "report a, --out, --output",
    "report a, --duration,",
    "report a, --size,",
    "report a, --host,",
    "monitor, --limit,",
    "monitor, --max-outage,",
    "monitor, --pir,",
    "plan ar, --loss,"
  })
  void suggestionIsRightOrAbsent(String command, String typed, @Nullable String meant) {
    String err = Pathmeter.run((Object[]) (command + " " + typed).split(" ", -1)).err();
    assertEquals(
        "pathmeter: unknown option '"
            + typed
            + "'."
            + (meant == null ? "" : " Did you mean '" + meant + "'?"),
        err.lines().findFirst().orElseThrow());
  }

  @Test
  void folderMayHaveADotInItsName() throws IOException {
    Files.createDirectory(folder.resolve("old.html"));
    for (String name : List.of("site.a", "192.0.2.1", "old.html", "new.html/")) {
      Outcome plan = Pathmeter.run("plan", "ar", "127.0.0.1", "--out", folder + "/" + name);
      assertEquals(0, plan.exitCode(), plan::toString);
      assertTrue(
          StoredRun.open(folder.resolve(name)).settings().job().common().has("endpoint"), name);
    }
  }

  @Test
  void localZoneIsStoredAsTheRealOne() {
    Path run = folder.resolve("run");
    Pathmeter.run("plan", "ar", "127.0.0.1", "--zone", "local", "--out", run);
    assertEquals(
        ZoneId.systemDefault().getId(),
        StoredRun.open(run).settings().job().common().value("zone"));
  }

  @Test
  void jobFileTakesTheSameSpellingsWithoutQuotes() throws IOException {
    Settings job =
        job(
            "duration = 24 hours  # a day\r\nobjective = 99,9\r\nmax-loss = 0.1 %\r\ncir = 64k\r\nsize = 0x40\r\nzone = 'Local'\r\nfrom = 2027-03-01T10:00:00Z\r\n");
    assertEquals(
        List.of(
            "24 hours",
            "99,9",
            "0.1 %",
            "64k",
            "64",
            ZoneId.systemDefault().getId(),
            "2027-03-01T10:00:00Z"),
        Stream.of("for", "objective", "max-loss", "cir", "size", "zone", "from")
            .map(job::value)
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      out = 'report.html'          | line 1: out: --out names the run's folder
      for = 1h~duration = 2h       | line 2: 'for' is set twice
      host = '192.0.2.1'           | Did you mean 'endpoint'?
      """)
  void jobFileIsRefusedWithItsLine(String text, String hint) {
    String message =
        assertThrows(BadInputException.class, () -> job(text.replace('~', '\n'))).getMessage();
    assertTrue(message.contains(hint), message);
  }

  private Settings job(String text) throws IOException {
    return MonitorJob.read(Files.writeString(folder.resolve("job.toml"), text)).common();
  }
}
