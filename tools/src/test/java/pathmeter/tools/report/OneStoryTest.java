package pathmeter.tools.report;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.rule.Judge;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.tools.result.Headline;
import pathmeter.tools.result.Report;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

/** Results that could argue with themselves. */
class OneStoryTest {
  @TempDir Path folder;

  private Path probes(IntPredicate lost, int count) throws IOException {
    return Files.writeString(
        folder.resolve("probes.csv"),
        IntStream.range(0, count)
            .mapToObj(i -> (1_700_000_000 + i) + "," + (lost.test(i) ? 0 : 1) + "\n")
            .collect(Collectors.joining("", "time,reply\n", "")));
  }

  private static String flowing(Outcome result) {
    return result.out().replaceAll("\\s+", " ");
  }

  @Test
  void anAcceptedLinkWithHeavyLossSaysWhyItsAvailabilityIsLower() throws IOException {
    Outcome result =
        Pathmeter.run(
            "analyze", probes(i -> i < 300 && i % 4 == 1, 900), "--accept", "--max-loss=10%");
    assertEquals(0, result.exitCode(), result::toString);
    assertTrue(
        flowing(result).contains("Heavy loss for 5 min lowers the availability"), result::out);
    assertFalse(result.out().contains("No downtime"), result::out);
  }

  @Test
  void aLinkThatNeverAnsweredHasNoKnownOutageTime() throws IOException {
    Outcome result = Pathmeter.run("analyze", probes(i -> true, 900), "--accept", "--json");
    assertEquals(
        List.of("unavailable time", "not known"),
        List.of(
            result.at("circuits.0.acceptance.checks.1.name"),
            result.at("circuits.0.acceptance.checks.1.value")));
  }

  @Test
  void aPvcThatNoProbeGetsThroughIsNotShownAsAvailable() throws IOException {
    Judge judge = new Judge(RuleSettings.DEFAULT);
    long endMs = Scenes.START_MS + 900_000;
    CircuitObserver pvc =
        judge.circuit(Circuit.of("dlci-100", Scenes.LINK, "lmi", Track.STATUS, 1000));
    pvc.span(Track.STATUS, Signal.ACTIVE, Scenes.START_MS, endMs, 0);
    pvc.span(Track.PROBES, Signal.LOST, Scenes.START_MS, endMs, 900);
    Report report = Scenes.of(judge, Scenes.basis("--accept=15m")).build();
    assertEquals(BigFraction.ONE, report.networkAvailability());
    assertEquals("unknown", Headline.of(report.circuits().get(0)).availability());
    StringWriter page = new StringWriter();
    Format.HTML.write(report, false, page);
    assertFalse(
        page.toString().matches("(?s).*Availability</dt>\\s*<dd[^>]*>100.*"), page::toString);
    assertTrue(
        page.toString().matches("(?s).*Availability</dt>\\s*<dd[^>]*>unknown.*"), page::toString);
  }
}
