package pathmeter.tools.report.html;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.tools.report.Format;
import pathmeter.tools.report.Scenes;
import pathmeter.tools.result.CustomerWording;
import pathmeter.tools.result.Report;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

/** The HTML report names no option or command, whatever went wrong. */
class CustomerCopyTest {
  private static final Pattern NAMED =
      Pattern.compile(
          ".{0,60}(--[a-z]|PATHMETER_|pathmeter (report|run|verify|check|monitor|analyze|test|respond)\\b).{0,60}");

  @TempDir Path folder;

  private static String text(String html) {
    return html.replaceFirst("(?s)<style>.*</style>", "")
        .replaceAll("</?span[^>]*>", "")
        .replaceAll("<[^>]*>", " ");
  }

  private static void assertPlain(String html) {
    assertTrue(html.contains("For the customer"), html);
    assertEquals(List.of(), NAMED.matcher(text(html)).results().map(MatchResult::group).toList());
  }

  private static void assertPlain(List<String> command) {
    for (String length : List.of("--details=false", "--details")) {
      Outcome outcome =
          Pathmeter.run(
              Stream.concat(command.stream(), Stream.of("--format=html", length)).toArray());
      assertNotEquals(2, outcome.exitCode(), outcome::toString);
      assertPlain(outcome.out());
    }
  }

  private static Path resource(String name) throws URISyntaxException {
    return Path.of(CustomerCopyTest.class.getResource("/pathmeter/tools/" + name).toURI());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "report cli/monitor/format-1 --objective=1% --min-outage=20s --period=30s --on-disconnect=unavailable",
        "report cli/monitor/format-1 --accept=2h --max-ber=1e-9 --max-delay=1ms --es-limits=1,2 --max-loss=1% --max-jitter=1ms --path-rate=2.048M --allocation=10%",
        "report cli/monitor/format-1 --rule=status --ses-loss=5% --loss-threshold=3% --transient=1h --exclude=2027-01-01T00:00/1h",
        "report cli/monitor/format-1 --objective=g827:hrp:high --require-confidence --objective-period=30d --from=2020-01-01",
        "report cli/monitor/format-1-events --require-confidence --rule=ses",
        "report cli/monitor/format-1-frames --rule=loss --objective=99.999%",
        "report cli/monitor/format-1-steps --accept",
        "report cli/plan/format-1-ar --objective=99.99% --slow-repairs --rule=loss --min-outage=1s",
        "report cli/plan/format-1-mo --objective=i355:psct:mpt-mpi:a",
        "analyze input/ping/ping-one-run-cut.log --objective=99.9%",
        "analyze input/ping/ping-loop-ts.log --accept",
        "analyze input/ping/ping-ts-default.log",
        "analyze input/ping/ping-name-two-addresses.log",
        "analyze input/table/state-changes.csv --objective=99.9%",
        "analyze input/table/radio-15min.csv --accept",
        "analyze input/table/probes-two-hosts.csv --objective=99.9%",
        "analyze cli/analyze/cuts.pcap.gz --accept"
      })
  void storedRunsAndFiles(String line) throws URISyntaxException {
    List<String> command = new ArrayList<>(List.of(line.split(" ")));
    command.set(1, resource(command.get(1)).toString());
    assertPlain(command);
  }

  @Test
  void aRunThatWasCutOffAndDamaged() throws Exception {
    List<String> lines =
        new ArrayList<>(Files.readAllLines(resource("cli/monitor/format-1/journal-000001.jsonl")));
    lines.set(5, "damaged");
    Files.write(folder.resolve("journal-000001.jsonl"), lines.subList(0, lines.size() / 2));
    assertPlain(List.of("report", folder.toString()));
    assertTrue(Pathmeter.run("report", folder, "--format=html").out().contains("was cut off"));
  }

  @Test
  void listsThatAreCutShort() throws IOException {
    for (Report report :
        List.of(
            Scenes.year(500, "--objective=99.99%"),
            Scenes.network(30, 800, 3, "--objective=99.9999%"),
            Scenes.sampled(300, "--objective=90%"))) {
      assertPlain(Scenes.render(Format.HTML, report));
    }
  }

  @Test
  void theUsersOwnWordsStay() throws IOException {
    String note = "Give --dlci; 'pathmeter run' resumes it.";
    assertTrue(
        text(Scenes.render(Format.HTML, Scenes.clean("--note=" + note)))
            .replace("&#39;", "'")
            .contains(note));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      emptyValue = "",
      value = {
        "Times are read as UTC; --zone gives another.|Times are read as UTC.",
        "It was cut off. 'pathmeter run' resumes it.|It was cut off.",
        "Nothing ever answered. If it is new, try 'pathmeter check'.|Nothing ever answered.",
        "the last row is down, and no --to says until when|the last row is down, and no end of the period says until when",
        "Replies later than --timeout 2s count as lost. Give --baud.|Replies later than the timeout 2s count as lost.",
        "frames were lost (--column uas=none judges those) (twice)|frames were lost (twice)",
        "--transient leaves 3 outages out.|The setting for transient outages leaves 3 outages out.",
        "--ses-loss does nothing without --rule ses.|\"\"",
        "The run in a--b and --old/run is torn.|The run in a--b and --old/run is torn."
      })
  void aFactStaysAndAdviceGoes(String remark, String expected) {
    assertEquals(expected, CustomerWording.of(remark));
  }
}
