package pathmeter.tools.faults;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pathmeter.device.driver.Driver;
import pathmeter.device.driver.framerelay.FrameRelayDriver;
import pathmeter.device.driver.framerelay.LinkSettings;
import pathmeter.device.driver.framerelay.LmiMode;
import pathmeter.device.driver.probe.ProbeSettings;
import pathmeter.device.responder.FaultScript;
import pathmeter.device.responder.ResponderContext;
import pathmeter.device.responder.framerelay.FarEndSettings;
import pathmeter.device.responder.framerelay.FarEndSettings.Answer;
import pathmeter.device.responder.framerelay.FarEndSettings.LmiSide;
import pathmeter.device.responder.framerelay.FrameRelayResponder;
import pathmeter.device.testing.MemoryLine;
import pathmeter.device.testing.SimulatedLoop;
import pathmeter.device.transport.FrameTap;
import pathmeter.device.transport.SimulatedServer;
import pathmeter.protocol.framing.Accm;
import pathmeter.protocol.oam.OamSettings;
import pathmeter.sampler.objective.Assessment;
import pathmeter.sampler.objective.Objective;
import pathmeter.sampler.objective.Terms;
import pathmeter.sampler.objective.Verdict;
import pathmeter.sampler.rule.Judge;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.RuleSettings;
import pathmeter.sampler.units.Ratios;
import pathmeter.tools.journal.Disk;
import pathmeter.tools.journal.JournalReader;
import pathmeter.tools.journal.Replay;
import pathmeter.tools.run.SimulatedRun;

/**
 * Seeded scripts that mix faults of the line with faults of the test set. Each is played on the
 * simulated clock through the real transport, driver and journal, and judged from that journal. The
 * system property {@code pathmeter.study.scripts} says how many.
 */
@Tag("faults")
class VerdictStudyTest {
  private static final int SCRIPTS = Integer.getInteger("pathmeter.study.scripts", 1000);
  private static final long PLANNED_MS = 600_000;
  private static final long FLOOR_MS = 10_000;
  private static final long SILENCE_LIMIT_MS = 5000;

  /** A probe's timeout, its interval, and the time that its fate takes to reach the journal. */
  private static final long IN_FLIGHT_MS = 4000;

  private static final Disk UNSYNCED =
      (file, offset, bytes) ->
          Files.write(file, bytes, StandardOpenOption.CREATE, StandardOpenOption.APPEND);

  private enum Kind {
    HANG_UP,
    VANISH,
    STALL,
    KILL
  }

  private record Cut(long fromMs, long toMs, String fault) {}

  private record Absence(Kind kind, long fromMs, long toMs) {}

  @TempDir Path folder;

  @Test
  void aPassIsEarnedAFailIsTrueAndAHealthyLinePasses() {
    Map<String, Long> counts =
        IntStream.range(0, SCRIPTS)
            .parallel()
            .mapToObj(seed -> new Script(seed).check(folder.resolve("run" + seed)))
            .flatMap(List::stream)
            .collect(Collectors.groupingBy(name -> name, TreeMap::new, Collectors.counting()));

    System.out.println("campaign: verdicts of " + SCRIPTS + " scripts: " + counts);
    for (String each :
        List.of(
            "over budget", "line met it", "healthy and covered", "PASS", "FAIL", "INCONCLUSIVE")) {
      assertTrue(counts.getOrDefault(each, 0L) > SCRIPTS / 20, counts::toString);
    }
  }

  private static final class Script {
    private final int seed;
    private final Random random;
    private final List<Cut> cuts = new ArrayList<>();
    private final List<Absence> absences = new ArrayList<>();
    private final Objective objective;
    private final boolean lmi;
    private final long endMs;

    Script(int seed) {
      this.seed = seed;
      random = new Random(seed * 7919L + Long.getLong("pathmeter.faults.seed", 1));
      objective = Objective.parse(List.of("99.9%", "99%", "97%", "95%").get(random.nextInt(4)));
      lmi = random.nextBoolean();
      endMs =
          random.nextInt(6) == 0
              ? PLANNED_MS - random.nextLong(random.nextBoolean() ? 40_000 : 550_000)
              : PLANNED_MS;
      long atMs = random.nextInt(4) == 0 ? 0 : random.nextLong(endMs);
      for (int episodes = random.nextInt(4); episodes > 0 && atMs < endMs; episodes--) {
        atMs = episode(atMs);
        atMs =
            random.nextInt(3) == 0
                ? Math.max(atMs, endMs - random.nextLong(25_000))
                : atMs + random.nextLong(150_000);
      }
      for (long freeMs = 1000, left = random.nextInt(4); left > 0; left--) {
        // Half of them are aimed at a cut.
        Cut cut =
            cuts.isEmpty() || random.nextBoolean() ? null : cuts.get(random.nextInt(cuts.size()));
        long fromMs =
            Math.max(
                freeMs,
                cut == null
                    ? freeMs + random.nextLong(300_000)
                    : random.nextLong(cut.fromMs() - 3000, cut.toMs() + 3000));
        Kind kind = List.of(Kind.values()).get(random.nextInt(Kind.values().length));
        // A dead connection whose renewal succeeds cannot be told from an outage.
        long toMs =
            fromMs
                + (kind == Kind.VANISH ? SILENCE_LIMIT_MS + 6000 : 0)
                + random.nextLong(random.nextBoolean() ? 2000 : 15_000);
        if (toMs < endMs - 3000) {
          absences.add(new Absence(kind, fromMs, toMs));
        }
        freeMs = toMs + 5000;
      }
    }

    private long episode(long startMs) {
      String fault = List.of("cut", "cut in", "cut out", "cut dlci 100").get(random.nextInt(4));
      boolean flaps = random.nextInt(4) == 0;
      long atMs = startMs;
      for (int times = flaps ? 2 + random.nextInt(8) : 1; times > 0 && atMs < endMs; times--) {
        long lengthMs = 1 + random.nextLong(flaps ? 13_000 : 40_000);
        cuts.add(new Cut(atMs, Math.min(endMs, atMs + lengthMs), fault));
        atMs += lengthMs + 2000 + random.nextLong(5000);
      }
      return atMs;
    }

    /** Plays the script, and returns the verdict and the claims that it put to the test. */
    List<String> check(Path path) {
      Measurement result = play(path);
      Verdict verdict = Assessment.of(result, Terms.of(objective)).verdict();
      Supplier<String> story =
          () ->
              "seed %d, %s, LMI %b, until %d: %s %s %s %s"
                  .formatted(
                      seed,
                      objective.spec(),
                      lmi,
                      endMs,
                      cuts,
                      absences,
                      result.timeline(),
                      result.caveats());
      List<String> claims = new ArrayList<>(List.of(verdict.name()));
      if (unansweredMs() > Ratios.floor(objective.budgetMs(PLANNED_MS))) {
        claims.add("over budget");
        assertNotEquals(Verdict.PASS, verdict, story);
      }
      if (lineMetTheObjective()) {
        claims.add("line met it");
        assertNotEquals(Verdict.FAIL, verdict, story);
      }
      if (cuts.isEmpty() && result.totals().measuredMs() * 100 >= PLANNED_MS * 96) {
        claims.add("healthy and covered");
        assertEquals(Verdict.PASS, verdict, story);
      }
      return claims;
    }

    /** The least time of the probes that went out to a cut line, in runs of at least the floor. */
    private long unansweredMs() {
      long sumMs = 0;
      for (Cut cut : cuts) {
        long fromMs = cut.fromMs();
        for (Absence absence : absences) {
          // Silence is lost with a dead connection unless a renewal has proved the access in it.
          boolean unproved =
              absence.kind() == Kind.VANISH
                  && absence.fromMs() - fromMs < SILENCE_LIMIT_MS + IN_FLIGHT_MS;
          sumMs +=
              unproved
                  ? 0
                  : inWholeProbes(Math.min(cut.toMs(), absence.fromMs() - IN_FLIGHT_MS) - fromMs);
          fromMs = Math.max(fromMs, absence.toMs() + IN_FLIGHT_MS);
        }
        sumMs += inWholeProbes(cut.toMs() - fromMs);
      }
      return sumMs;
    }

    private static long inWholeProbes(long lengthMs) {
      return lengthMs >= FLOOR_MS + 1000 ? lengthMs / 1000 * 1000 - 1000 : 0;
    }

    /**
     * Each cut may cost one probe more than its length. Ten probes in short cuts may be heavy loss.
     */
    private boolean lineMetTheObjective() {
      long downMs = 0;
      long inShortCutsMs = 0;
      for (Cut cut : cuts) {
        long lengthMs = cut.toMs() - cut.fromMs() + 1000;
        downMs += lengthMs;
        inShortCutsMs += lengthMs < FLOOR_MS + 2000 ? lengthMs : 0;
      }
      return inShortCutsMs < FLOOR_MS
          && downMs
              <= Ratios.floor(
                  objective.budgetMs(endMs * 20 >= PLANNED_MS * 19 ? endMs : PLANNED_MS));
    }

    private Measurement play(Path path) {
      Life life = new Life(path, 0);
      for (Absence absence : absences) {
        life.until(absence.fromMs());
        long awayMs = absence.toMs() - absence.fromMs();
        switch (absence.kind()) {
          case HANG_UP -> life.server.hangUp(awayMs);
          case VANISH -> life.server.vanish(awayMs);
          case STALL -> life.run.loop.stall(awayMs);
          case KILL -> {
            life.run.kill();
            life = new Life(path, absence.toMs());
          }
        }
      }
      life.until(endMs + (endMs == PLANNED_MS ? 1000 : 0));
      life.run.stop();
      Judge judge = Judge.live(RuleSettings.DEFAULT);
      judge.planned(PLANNED_MS);
      Replay replay = new Replay(List.of(judge));
      JournalReader.read(path, replay);
      replay.finish();
      return judge.measurements().get(0);
    }

    /** One process, from its start to its kill or its end. */
    private final class Life {
      final SimulatedServer server;
      final SimulatedRun run;

      Life(Path path, long startMs) {
        SimulatedLoop loop = new SimulatedLoop(SimulatedLoop.START_MS + startMs);
        MemoryLine line = MemoryLine.stream(loop).delay(10);
        String faults =
            cuts.stream()
                .filter(cut -> cut.toMs() > startMs)
                .map(
                    cut ->
                        "at %dms for %dms %s"
                            .formatted(
                                Math.max(0, cut.fromMs() - startMs),
                                cut.toMs() - Math.max(startMs, cut.fromMs()),
                                cut.fault()))
                .collect(Collectors.joining("\n"));
        ResponderContext context =
            new ResponderContext(loop, FaultScript.parse("script", faults), seed, notice -> {});
        new FrameRelayResponder(
                new FarEndSettings(
                    Set.of(Answer.OAM),
                    lmi ? LmiSide.NETWORK : LmiSide.NONE,
                    null,
                    10_000,
                    Set.of(100),
                    null,
                    OamSettings.DEFAULT,
                    Accm.NONE),
                context)
            .serve(line.far());
        context.startScript();
        server = new SimulatedServer(loop, line.near());
        LinkSettings link =
            new LinkSettings(
                List.of(100),
                null,
                lmi ? LmiMode.AUTO : LmiMode.NONE,
                10_000,
                OamSettings.DEFAULT,
                new LinkSettings.Ip(null, null, null),
                null,
                null,
                Accm.NONE);
        Driver driver =
            new FrameRelayDriver(
                server.connect(SILENCE_LIMIT_MS),
                link,
                new ProbeSettings(1000, 2000, false),
                FrameTap.NONE);
        run = new SimulatedRun(path, loop, driver, RuleSettings.DEFAULT, PLANNED_MS, UNSYNCED);
      }

      void until(long atMs) {
        run.loop.advance(SimulatedLoop.START_MS + atMs - run.loop.nowMs());
      }
    }
  }
}
