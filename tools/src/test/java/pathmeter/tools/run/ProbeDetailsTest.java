package pathmeter.tools.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongUnaryOperator;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.device.testing.SimulatedLoop;
import pathmeter.sampler.observation.ProbeEvent;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.rule.DelayVariation;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

/** Delay variation and probe events, live and through the journal. */
class ProbeDetailsTest {
  @TempDir Path folder;

  private static FakeDriver steady(int circuits, LongUnaryOperator micros) {
    FakeDriver driver = new FakeDriver(circuits, (circuit, second) -> Signal.ANSWERED);
    driver.noiseMicros = 1;
    driver.extraMicros = second -> micros.applyAsLong(second) - 20_000;
    return driver;
  }

  /** 150.2 to 151.2 ms, all in one bucket, with 400 ms in one second. */
  private static long withSpike(long second) {
    return second == 2000 ? 400_000 : 150_200 + second * 37 % 1001;
  }

  @ParameterizedTest
  @CsvSource({"1, 900", "1, 86000", "101, 7200"})
  void liveAndStoredGiveTheVariationOfASortedList(int circuits, int seconds) {
    long[] micros =
        new Random(2)
            .doubles(seconds)
            .mapToLong(u -> (long) (150_000 - 900 * Math.log(u)))
            .toArray();
    Measurement live =
        SimulatedRun.at(folder, 0, steady(circuits, second -> micros[(int) second]))
            .advance(seconds)
            .stop()
            .get(0);

    long[] sorted = LongStream.of(micros).sorted().toArray();
    long expected = sorted[(int) Math.ceil(seconds * 999L / 1000.0) - 1] - sorted[0];
    assertEquals(new DelayVariation(expected, expected, false), live.delayVariation());
    assertEquals(
        live.delayVariation(),
        SimulatedRun.replay(folder, RuleSettings.DEFAULT).get(0).delayVariation());
  }

  @Test
  void aWideBucketDecidesNoLimit() {
    SimulatedRun.at(folder, 0, steady(1, ProbeDetailsTest::withSpike)).advance(7200).stop();
    assertEquals("accepted", jitter("1ms"));
    assertEquals("rejected", jitter("0.99ms"));
    assertEquals("rejected", jitter("100ms", "--from=" + time(1500), "--to=" + time(2400)));
    assertEquals("accepted", jitter("1ms", "--from=" + time(1500), "--to=" + time(2000)));
    // The spike's step reaches into the test.
    assertEquals("provisional", jitter("100ms", "--from=" + time(1500), "--to=" + time(2001)));
  }

  @Test
  void afterAKillTheBucketsGiveOnlyARange() {
    SimulatedRun.at(folder, 0, steady(1, second -> 150_500)).advance(3600).kill();
    assertEquals("provisional", jitter("1ms"));
    assertEquals("accepted", jitter("10ms"));
  }

  @Test
  void wholeMillisecondsCannotShowAFinerLimit() {
    SimulatedRun.at(folder, 0, steady(1, second -> 150_000)).advance(900).stop();
    assertEquals("provisional", jitter("0.5ms"));
    assertEquals("accepted", jitter("1ms"));
  }

  @Test
  void withoutRoundTripsTheLimitIsNotKept() {
    SimulatedRun.at(folder, 0, new FakeDriver(1, (circuit, second) -> Signal.LOST))
        .advance(60)
        .stop();
    assertEquals("provisional", jitter("1s"));
  }

  @Test
  void eventsAreStoredCountedAndExplainOutages() throws IOException {
    FakeDriver driver =
        new FakeDriver(
            1,
            (circuit, second) ->
                second % 100 >= 70 && second % 100 < 90 ? Signal.LOST : Signal.ANSWERED);
    driver.event =
        second ->
            second >= 70 && second < 90 && second % 2 == 0
                ? ProbeEvent.UNREACHABLE
                : second >= 170 && second < 173
                    ? ProbeEvent.PORT_CLOSED
                    : second == 20 || second == 23 ? ProbeEvent.REORDERED : null;
    Measurement live = SimulatedRun.at(folder, 0, driver).advance(320).stop().get(0);

    assertEquals(live.probes(), SimulatedRun.replay(folder, RuleSettings.DEFAULT).get(0).probes());
    Outcome text = Pathmeter.run("report", folder);
    for (String phrase :
        List.of(
            "20 s no reply: a router said unreachable",
            "20 s no reply: for part of it, the far end said port closed",
            "2 reordered",
            "a router said unreachable (10 probes)")) {
      assertTrue(text.out().replaceAll("\\s+", " ").contains(phrase), text.out());
    }
    Outcome part =
        Pathmeter.run("report", folder, "--json", "--exclude=" + time(0) + "/" + time(80));
    assertEquals(0, part.number("circuits.0.probes.reordered"));
    assertEquals(5, part.number("circuits.0.probes.unreachable"));
    assertEquals("unreachable", part.at("circuits.0.outages.0.reported"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--rule=ses --accept --max-loss=1% | inconclusive",
        "--rule=ses --accept --max-loss=1% --ses-limits=3 | pass",
        "--rule=ses --accept --max-loss=1% --ses-limits=2 | fail",
        "--rule=ses --accept --max-loss=1% --ses-limits=3 --es-limits=2 | fail",
        "--rule=ses --accept --ses-limits=3 | fail",
        "--rule=ses --accept --max-loss=1% --ses-limits=3 --max-delay=1ms | fail",
        "--rule=ses --accept --max-loss=1% --ses-limits=3 --path-rate=2M --allocation=100% | inconclusive",
        "--rule=loss --objective=99% --loss-threshold=5% | pass",
        "--rule=loss --objective=99% --loss-threshold=4.9% | fail"
      })
  void threeLostProbesAreHeldToEveryLimit(String options, String verdict) {
    FakeDriver driver =
        new FakeDriver(
            1, (circuit, second) -> second >= 100 && second < 103 ? Signal.LOST : Signal.ANSWERED);
    SimulatedRun.at(folder, 0, driver).advance(900).stop();
    Object[] args =
        Stream.concat(Stream.of("report", folder, "--json"), Stream.of(options.split(" ")))
            .toArray();
    assertEquals(verdict, Pathmeter.run(args).at("verdict"));
  }

  private static String time(long second) {
    return Instant.ofEpochMilli(SimulatedLoop.START_MS + 1000 * second).toString();
  }

  /** What the acceptance test's last check, of delay variation, gives. */
  private Object jitter(String limit, String... options) {
    List<Object> args =
        new ArrayList<>(List.of("report", folder, "--json", "--accept", "--max-jitter=" + limit));
    args.addAll(List.of(options));
    List<?> checks = (List<?>) Pathmeter.run(args.toArray()).at("circuits.0.acceptance.checks");
    Map<?, ?> check = (Map<?, ?>) checks.get(checks.size() - 1);
    assertEquals("delay variation", check.get("name"));
    return check.get("result");
  }
}
