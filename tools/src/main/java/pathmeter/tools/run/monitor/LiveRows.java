package pathmeter.tools.run.monitor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.rule.CircuitState;
import pathmeter.sampler.rule.LiveCircuit;
import pathmeter.sampler.rule.LiveCircuit.Recent;
import pathmeter.sampler.rule.Measurement;
import pathmeter.tools.job.Basis;
import pathmeter.tools.result.ContinuousResult;
import pathmeter.tools.run.BitTest;
import pathmeter.tools.run.Standing;
import pathmeter.tools.run.monitor.LiveTable.Row;

/**
 * Keeps the terminal's row of each circuit up to date. The loop copies a few circuits at a time, so
 * that a thousand do not delay its probes, and the command's thread judges them.
 */
final class LiveRows {
  /** How many circuits that are not on the screen are copied for one redraw. */
  private static final int MAX_UNSEEN_COPIES = 128;

  /** How often one of those is copied: with trouble that may be unsettled, and without. */
  private static final long TROUBLED_MS = 2000;

  private static final long QUIET_MS = 20_000;
  private static final long SETTLED_AFTER_MS = 15_000;

  private record Copy(
      Followed of,
      CircuitState state,
      Measurement measurement,
      Recent recent,
      @Nullable BitTest bitTest) {}

  /** These two are used by the command's thread only. */
  private final Map<Followed, Row> rows = new HashMap<>();

  private final Map<String, Followed> byName = new HashMap<>();

  private int next;

  /** Copies on the loop. What it returns gives all rows, on the command's thread. */
  Supplier<List<Row>> copy(
      List<Followed> all, long nowMs, Function<Followed, @Nullable BitTest> bitTests) {
    List<Copy> copies = new ArrayList<>();
    int unseen = 0;
    int first = next;
    for (int i = 0; i < all.size(); i++) {
      int at = (first + i) % all.size();
      Followed each = all.get(at);
      boolean shown = each.shown;
      if (shown || (unseen < MAX_UNSEEN_COPIES && due(each, nowMs))) {
        unseen += shown ? 0 : 1;
        next = shown ? next : at + 1;
        each.changed = false;
        each.copiedMs = nowMs;
        LiveCircuit live = each.circuit;
        Recent recent = shown || all.size() <= MAX_UNSEEN_COPIES ? live.recent() : Recent.NONE;
        copies.add(
            new Copy(
                each, live.state().asOf(nowMs), live.measurement(), recent, bitTests.apply(each)));
      }
    }
    List<Followed> inOrder = List.copyOf(all);
    return () -> {
      copies.forEach(this::judge);
      return inOrder.stream().flatMap(each -> Stream.ofNullable(latest(each))).toList();
    };
  }

  /** Says, on the command's thread, which rows are on the screen. */
  void shown(List<Row> visible) {
    Set<String> names =
        visible.stream().map(row -> row.result().name()).collect(Collectors.toSet());
    byName.forEach((name, each) -> each.shown = names.contains(name));
  }

  private static boolean due(Followed each, long nowMs) {
    boolean troubled = each.circuit.troubleMs() + SETTLED_AFTER_MS > each.copiedMs;
    return each.changed || nowMs - each.copiedMs >= (troubled ? TROUBLED_MS : QUIET_MS);
  }

  private void judge(Copy copy) {
    Basis basis = copy.of().basis;
    ContinuousResult result = ContinuousResult.of(copy.measurement(), basis);
    Standing standing = Standing.of(result, copy.state(), copy.of().declared);
    rows.put(copy.of(), new Row(result, copy.state(), standing, copy.recent(), copy.bitTest()));
    byName.put(result.name(), copy.of());
  }

  private @Nullable Row latest(Followed each) {
    Row row = rows.get(each);
    Standing declared = each.declared;
    return row == null || declared == null || row.standing().level() == declared.level()
        ? row
        : new Row(row.result(), row.now(), declared, row.recent(), row.bitTest());
  }
}
