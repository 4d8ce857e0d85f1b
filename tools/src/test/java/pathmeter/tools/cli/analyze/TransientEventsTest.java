package pathmeter.tools.cli.analyze;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pathmeter.tools.cli.analyze.Analyses.iso;
import static pathmeter.tools.cli.analyze.Analyses.lines;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

class TransientEventsTest {
  /** Far enough back for the whole year to lie in the past. */
  private static final long START = -80_000_000;

  /** A year with twelve fades of 20 s and one repair of 4 h. The objective allows 8 outages. */
  private static Outcome year(String... options) {
    String tickets =
        "start,end\n"
            + lines(
                1, 13, day -> iso(START + day * 86_400L) + "," + iso(START + day * 86_400L + 20))
            + iso(START + 10_000_000)
            + ","
            + iso(START + 10_000_000 + 14_400)
            + "\n";
    List<String> words =
        new ArrayList<>(
            List.of(
                "analyze",
                "-",
                "--objective=g827:npe:standard:450km",
                "--from=" + iso(START),
                "--to=" + iso(START + 365 * 86_400L)));
    words.addAll(List.of(options));
    return Pathmeter.startWith(Map.of(), tickets.getBytes(StandardCharsets.UTF_8), words.toArray())
        .finish();
  }

  @Test
  void fadesCountInAvailabilityButNotInOutageIntensity() {
    Outcome all = year("--json");
    Outcome without = year("--json", "--transient=1m");
    assertEquals(List.of("fail", "pass"), List.of(all.at("verdict"), without.at("verdict")));
    assertEquals(all.at("circuits.0.availability"), without.at("circuits.0.availability"));
    assertEquals("12 outages of up to 1 min not counted", without.at("circuits.0.caveats.0"));
    assertEquals(13, without.number("circuits.0.outage_count"));
    assertEquals(12, without.number("circuits.0.transient.count"));
    assertEquals(1, without.number("circuits.0.transient.outages_per_year"));
    assertEquals(13 / (8760 - 14_640 / 3600.0), all.number("circuits.0.lambda_per_hour"), 1e-11);
    assertEquals(13 / (14_640 / 3600.0), all.number("circuits.0.mu_per_hour"), 1e-11);
  }

  @ParameterizedTest
  @CsvSource({
    "text, 12 transient (up to 1 min)",
    "html, 12 transient (up to 1 min)",
    "junit, 12 transient (up to 1 min)",
    "csv, ',12,'"
  })
  void everyFormatGivesBothCounts(String format, String shown) {
    String out =
        year("--transient=1m", "--details", "--format=" + format)
            .out()
            .replaceAll("<[^>]*>", "")
            .replace('\u00a0', ' ');
    assertTrue(out.contains(shown) && out.contains("13"), out);
  }
}
