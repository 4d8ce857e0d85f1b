package pathmeter.tools.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.sampler.rule.Exclusions;
import pathmeter.sampler.units.BadInputException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

class JudgingOptionsTest {
  static final class Line {
    @Mixin JudgingOptions judging = new JudgingOptions();

    @Parameters(arity = "0..1")
    String endpoint;
  }

  private static Line parse(String words) {
    Line line = new Line();
    Parsers.of(line).parseArgs(words.isEmpty() ? new String[0] : words.split(" "));
    return line;
  }

  private static long utc(String time) {
    return Instant.parse(time).toEpochMilli();
  }

  @ParameterizedTest
  @CsvSource({
    "--accept /dev/ttyS0, , PT15M",
    "/dev/ttyS0 --accept, PT20S, PT20S",
    "--accept --max-loss 1% /dev/ttyS0, , PT15M",
    "--accept 2h /dev/ttyS0, , PT2H",
    "--accept=24h /dev/ttyS0, PT24H, PT24H",
    "--accept false /dev/ttyS0, , ",
    "/dev/ttyS0, PT1H, PT1H"
  })
  void anAcceptanceTestGivesTheRunItsLength(String words, Duration asked, Duration length) {
    Line line = parse(words);
    assertEquals("/dev/ttyS0", line.endpoint);
    assertEquals(length, line.judging.runLength(asked));
  }

  @Test
  void aFileWhoseNameStartsWithADigitIsNoLength() {
    assertEquals("15m.csv", parse("--accept 15m.csv").endpoint);
    assertThrows(
        BadInputException.class, () -> parse("--accept 2h").judging.runLength(Duration.ofHours(1)));
  }

  @Test
  void aReportInAnotherZoneDoesNotMoveTheRunsOwnWindows() {
    String own = "--exclude 2027-03-01T02:00/1h --from 2027-03-01T00:00";
    JudgingOptions stored = parse(own + " --zone Europe/Paris").judging;
    Basis basis =
        parse(own + " --exclude 2027-03-02T02:00/1h --zone America/New_York")
            .judging
            .basisOfRun(stored, null);
    Exclusions exclusions = basis.rules().exclusions();
    assertTrue(exclusions.excludes(utc("2027-03-01T01:30:00Z")));
    assertFalse(exclusions.excludes(utc("2027-03-01T07:30:00Z")));
    assertTrue(exclusions.excludes(utc("2027-03-02T07:30:00Z")));
    assertEquals(utc("2027-02-28T23:00:00Z"), basis.rules().fromMs());
    assertEquals(
        List.of(true, false), basis.windows().stream().map(DeclaredWindow::withRun).toList());
  }

  @Test
  void storedChoicesCanBeUndone() {
    Basis basis =
        parse("--objective none --service-hours always --accept false --max-loss 1%")
            .judging
            .basis();
    assertNull(basis.terms().objective());
    assertNull(basis.terms().acceptance());
    assertEquals(List.of(), basis.windows());
  }

  @ParameterizedTest
  @CsvSource({
    "'', 0, 0",
    "--min-outage 0 --period 5m --accept 2h --objective 99% --objective-period 7d, 0, 0",
    "--min-outage 2s --period 5s --accept 1m --objective g827:hrp:high --objective-period 7d, 4, 0",
    "--from 2027-03-01T00:00Z --exclude 2027-03-01T02:00+01:00/1h, 0, 0",
    "--from 2027-03-01T00:00, 0, 1",
    "--service-hours 08:00-18:00, 0, 1",
    "--service-hours 08:00-18:00 --zone UTC, 0, 0",
    "--require-confidence, 0, 1"
  })
  void marksWhatIsNonStandardOrAssumed(String words, int nonStandard, int warnings) {
    Basis basis = parse(words).judging.basis();
    assertEquals(nonStandard, basis.nonStandard().size(), basis.nonStandard().toString());
    assertEquals(warnings, basis.warnings().size(), basis.warnings().toString());
  }

  @ParameterizedTest
  @CsvSource({
    "--objective 0.999, --objective: '0.999' could be a percentage or a ratio",
    "--objective missing.toml, missing.toml",
    "--objective 99% --objective-period 0, --objective-period",
    "--period 0, --period",
    "--from 2027-03-02 --to 2027-03-01, later than --from",
    "--zone Mars/Olympus, unknown time zone",
    "--exclude yesterday, --exclude",
    "--max-delay 45ms, add --accept",
    "--accept 15, --accept: '15' is not a duration",
    "--accept 0, above 0",
    "--accept --max-loss 0.1, % sign",
    "--accept --allocation 10%, --path-rate"
  })
  void badOptionsAreNamed(String words, String hint) {
    JudgingOptions judging = parse(words).judging;
    String message = assertThrows(BadInputException.class, judging::basis).getMessage();
    assertTrue(message.contains(hint), message);
  }
}
