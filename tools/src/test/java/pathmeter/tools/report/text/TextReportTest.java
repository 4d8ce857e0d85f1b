package pathmeter.tools.report.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.tools.report.Format;
import pathmeter.tools.report.Scenes;
import pathmeter.tools.result.Headline;
import pathmeter.tools.result.Report;

class TextReportTest {
  private static final String LABELS = " --site=Lyon --operator=Field --customer=Bank";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--zone=UTC",
        "--objective=99.95%",
        "--objective=g827:npe:standard:450km",
        "--accept --max-delay=100ms --max-jitter=50ms",
        "--accept --objective=99.95%"
      })
  void aCleanResultIsShortAndPlain(String options) throws IOException {
    String text = text(Scenes.clean((options + LABELS).split(" ", -1)));

    assertShortAndPlain(text);
    assertTrue(
        text.matches(
            "(?s)dlci-100: (PASS|ACCEPTED|NOT JUDGED), 100 % available\n  No (downtime|outage).*"),
        text);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 200})
  void soIsOneOfManyCircuits(int circuits) throws IOException {
    String text =
        text(Scenes.network(circuits, 1, 0, ("--objective=99.95%" + LABELS).split(" ", -1)));

    assertShortAndPlain(text);
    assertTrue(text.contains("No downtime; 43 s allowed in the 24 h tested."), text);
    assertTrue(text.endsWith("PASS (" + circuits + " pass)\n"), text);
  }

  @Test
  void aFailureGivesTheDowntimeBesideOneAllowance() throws IOException {
    Report report = Scenes.network(2, 1, 1, "--objective=99.95%");

    assertEquals(
        new Headline("fail", "99.93 %", List.of("1 min down; 43 s allowed in the 24 h tested.")),
        Headline.of(report.circuits().get(1)));
    assertEquals(
        1,
        Scenes.bad("--objective=99.999%", "--objective-period=year")
            .circuits()
            .get(0)
            .reasons()
            .size());
  }

  @Test
  void theProofIsShownWhereItDecidesTheVerdict() throws IOException {
    String text = text(Scenes.clean("--objective=99.95%", "--require-confidence"));

    assertTrue(text.contains("INCONCLUSIVE") && text.contains("Proof for a whole calendar"), text);
  }

  @Test
  void aPlanThatFailsOnOnePartDoesNotSayThatItMeetsTheOther() throws IOException {
    String text = text(Scenes.intervals("--objective=90%:mo=1000h"));

    assertTrue(text.contains("FAIL") && text.contains("mean time between outages is"), text);
    assertFalse(text.contains("meets"), text);
  }

  @Test
  void theDetailsExplainTheirAbbreviations() throws IOException {
    StringWriter out = new StringWriter();
    TextReport.write(Scenes.bad("--objective=99.95%"), true, out);

    String text = out.toString().replaceAll("\\s+", " ");
    assertTrue(
        text.contains("MO: mean time between outages; MTTR: mean time to restore; OI:"), text);
  }

  private static void assertShortAndPlain(String text) {
    assertTrue(text.lines().count() <= 12, text);
    assertTrue(text.lines().allMatch(line -> line.length() <= 80), text);
    assertFalse(
        text.matches("(?s).*(Proof|demonstrat|\\bMO\\b|\\bOI\\b|loss rule|coverage).*"), text);
    assertTrue(text.contains(Scenes.HASH), text);
  }

  private static String text(Report report) throws IOException {
    return Scenes.render(Format.TEXT, report);
  }
}
