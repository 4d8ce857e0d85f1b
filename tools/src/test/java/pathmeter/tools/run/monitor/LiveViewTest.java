package pathmeter.tools.run.monitor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import pathmeter.device.testing.SimulatedLoop;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.rule.Cause;
import pathmeter.sampler.rule.CircuitState;
import pathmeter.sampler.rule.Judge;
import pathmeter.sampler.rule.LiveCircuit;
import pathmeter.sampler.rule.Totals;
import pathmeter.tools.job.Basis;
import pathmeter.tools.job.JudgingOptions;
import pathmeter.tools.job.Parsers;
import pathmeter.tools.result.ContinuousResult;
import pathmeter.tools.run.BitTest;
import pathmeter.tools.run.Standing;
import pathmeter.tools.run.Standing.Level;
import pathmeter.tools.run.monitor.LiveTable.Row;
import pathmeter.tools.terminal.Console;
import pathmeter.tools.terminal.Display;
import pathmeter.tools.terminal.Screen;
import pathmeter.tools.terminal.Styled;
import pathmeter.tools.terminal.Tone;

class LiveViewTest {
  private static final long START_MS = SimulatedLoop.START_MS;
  private static final long NOW_MS = 3_000_000;
  private static final String LOSSY = "...X".repeat(10) + "^.";

  @Test
  void aBadLinkHasItsVerdictFiguresAndHistory() {
    assertEquals(
        List.of(
            "",
            "DEGRADED so far",
            "24 % loss.",
            "Circuit  Now   Loss  Last ms  Mean ms  Worst ms  Lasted  Recent",
            "dlci-16  up    24 %     20.0     32.9       430     42s  X...X...X...X...X...X^.",
            "Recent:  . answered  ^ slow  x some lost  X lost  ? not measured",
            "[##########----------] 50m left of 1h 40m  Ctrl-C ends with a verdict"),
        block(24, 80, List.of(row("dlci-16", LOSSY))));
  }

  @Test
  void onlyALinkWithNothingAgainstItIsGreen() {
    String clean = ".".repeat(60);
    String doubtful = clean.repeat(20) + "XXXX??" + clean;
    assertEquals(Level.UP, level(clean));
    assertEquals(Level.PASSING, level(clean, "--accept=1h"));
    assertEquals(Level.FAILING, level("..X...", "--accept=1h"));
    assertEquals(Level.FAILING, level("???..^...", "--accept=1h", "--max-delay=150ms"));
    assertEquals(Level.FAILING, level(".." + "X".repeat(10) + clean, "--objective=99%"));
    assertEquals(Level.DEGRADED, level(".X.X..", "--objective=99%"));
    assertEquals(Level.DEGRADED, level(".." + "X".repeat(10) + clean));
    assertEquals(Level.DOWN, level(".." + "X".repeat(10)));
    assertEquals(Level.UNCERTAIN, level("XXX"));
    assertEquals(Level.UNCERTAIN, level(doubtful));
    assertEquals(Level.UNCERTAIN, level(doubtful, "--objective=90%"));
  }

  @Test
  void aBitErrorTestAndAStatusHaveTheirOwnColumns() {
    Row pattern = row("prbs", Track.SECONDS, "..e.e.", new BitTest(true));
    List<String> lines =
        block(24, 120, List.of(pattern, row("dlci-16", Track.STATUS, "..XX..", null)));
    assertEquals(
        List.of(
            "Circuit  So far    Now   Sync  Bit errors   Ratio  Errored s  Severe s  Lasted  Recent",
            "prbs     DEGRADED  up     yes           2  3.4e-5          2         0      6s  ..X.X.",
            "Circuit  So far    Now   Down  Available  Outages  Lasted  Recent",
            "dlci-16  DEGRADED  up      2s     66.6 %        1      2s  ..XX.."),
        lines.subList(3, 7));
  }

  @Test
  void ofManyCircuitsTheWorstAreShown() {
    List<Row> rows =
        IntStream.range(16, 216)
            .mapToObj(
                n -> row("dlci-" + n, n == 170 ? "." + "X".repeat(10) : n == 99 ? LOSSY : ".."))
            .toList();
    List<String> lines = block(24, 80, rows);
    assertEquals("DOWN now  200 circuits: 1 down, 1 degraded, 198 up", lines.get(1));
    assertTrue(lines.get(4).startsWith("dlci-170  DOWN"), lines::toString);
    assertTrue(lines.get(5).startsWith("dlci-99   DEGRADED"), lines::toString);
    assertEquals("and 184 more, none worse", lines.get(20));
    for (int height = 4; height < 30; height++) {
      assertTrue(block(height, 80, rows).size() < height, "height " + height);
    }
  }

  @Test
  void noNameOrWidthPushesTheVerdictOutOrCutsAFigure() {
    String name = "\033[2J\u202e東京".repeat(30) + "/dlci-9";
    List<Row> rows = List.of(row(name, LOSSY), row("other", ".."));
    for (int columns = 30; columns < 200; columns++) {
      List<String> lines = block(24, columns, rows);
      String line =
          lines.stream()
              .filter(each -> each.matches(".*i-9 +DEGRADED.*"))
              .findFirst()
              .orElseThrow();
      assertTrue(Screen.width(line) <= columns, line);
      assertEquals(line.contains(" 24"), line.contains(" 24 %"), line);
      assertTrue(
          lines.stream().noneMatch(each -> each.contains("\033") || each.contains("\u202e")));
    }
  }

  @Test
  void colourIsLeftOutWhereTheUserAsks() {
    assertTrue(drawn(Map.of()).contains("\033[1;31mREJECTED\033[0m"));
    assertTrue(drawn(Map.of("NO_COLOR", "1")).contains("\033[KREJECTED\r\n"));
  }

  @Test
  void burstOfChangesIsToldTogetherAndInOrder() {
    SimulatedLoop loop = new SimulatedLoop();
    List<String> told = new ArrayList<>();
    ChangeLines changes = new ChangeLines(loop, ZoneOffset.UTC, told::add, told::add);
    for (Cause cause : List.of(Cause.STALLED, Cause.NONE)) {
      IntStream.range(0, 976).forEach(n -> changes.add(state("c" + n, cause), ""));
    }
    changes.add(state("c500", Cause.NO_REPLY), ": a router said unreachable");
    loop.advance(2000);
    List<String> lines = told.stream().map(line -> line.split("  ", 2)[1]).toList();
    assertEquals("c0  unmeasured (test set late or asleep)", lines.get(0));
    assertEquals(
        List.of(
            "c10 and 965 more circuits  unmeasured (test set late or asleep)",
            "c0 and 975 more circuits  available",
            "c500  unavailable (no reply: a router said unreachable)"),
        lines.subList(10, lines.size()));
  }

  private static String drawn(Map<String, String> environment) {
    StringWriter text = new StringWriter();
    PrintWriter err = new PrintWriter(text);
    new Display(new Console(InputStream.nullInputStream(), err, err, environment, true))
        .block(List.of(Styled.of("REJECTED", Tone.BAD)));
    return text.toString();
  }

  private static List<String> block(int height, int columns, List<Row> rows) {
    return new LiveBlock(new Screen(height, columns), rows.get(0).now().observedUntilMs())
        .lines(NOW_MS, 2 * NOW_MS, false, rows).stream().map(Styled::toString).toList();
  }

  private static Level level(String script, String... options) {
    return row("c", script, options).standing().level();
  }

  private static Row row(String name, String script, String... options) {
    return row(name, Track.PROBES, script, null, options);
  }

  /** Each sign is a second: good, slow, lost, stalled, or {@code e} with one bit error. */
  private static Row row(String name, Track track, String script, BitTest test, String... options) {
    JudgingOptions judging = new JudgingOptions();
    Parsers.of(judging).parseArgs(options);
    Basis basis = judging.basis();
    Judge judge = Judge.live(basis.rules());
    judge.begin(START_MS);
    judge.planned(3_600_000);
    CircuitObserver circuit =
        judge.circuit(Circuit.of(name, "link", "oam", track, track == Track.PROBES ? 1000 : 0));
    LiveCircuit live = judge.follow(true).get(0);
    for (int i = 0; i < script.length(); i++) {
      long atMs = START_MS + 1000L * i;
      Signal signal =
          switch (script.charAt(i)) {
            case 'X' -> track == Track.STATUS ? Signal.INACTIVE : Signal.LOST;
            case '?' -> Signal.STALLED;
            case 'e' -> Signal.ES;
            default ->
                track == Track.PROBES
                    ? Signal.ANSWERED
                    : track == Track.STATUS ? Signal.ACTIVE : Signal.CLEAN;
          };
      circuit.span(track, signal, atMs, atMs + 1000, track == Track.STATUS ? 0 : 1);
      if (test != null) {
        circuit.bits(atMs, atMs + 1000, 10_000, true);
      }
      if (signal == Signal.ANSWERED) {
        circuit.roundTrip(atMs, script.charAt(i) == '^' ? 430_000 : 20_000);
      } else if (signal == Signal.ES) {
        circuit.mark(Mark.BIT_ERRORS, 1);
      }
    }
    ContinuousResult result = ContinuousResult.of(live.measurement(), basis);
    return new Row(
        result, live.state(), Standing.of(result, live.state(), null), live.recent(), test);
  }

  private static CircuitState state(String name, Cause cause) {
    Circuit circuit = Circuit.of(name, "link", "oam", Track.PROBES, 1000);
    Totals totals = new Totals(NOW_MS - 1000, 1000, 0, 0);
    return new CircuitState(circuit, cause, NOW_MS - 30_000, false, 0, NOW_MS, totals, 1);
  }
}
