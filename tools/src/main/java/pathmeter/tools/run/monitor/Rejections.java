package pathmeter.tools.run.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import pathmeter.device.loop.Loop;
import pathmeter.sampler.objective.AcceptanceLimits;
import pathmeter.sampler.objective.Outlook;
import pathmeter.sampler.objective.Terms;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.units.Durations;
import pathmeter.tools.job.Basis;
import pathmeter.tools.run.Standing;
import pathmeter.tools.text.Formats;

/**
 * Declares each circuit's failure once, as soon as it is certain. The loop only copies the circuits
 * that have had trouble, and another thread judges them.
 */
final class Rejections {
  private static final long TICK_MS = 1000;
  private static final int MAX_COPIES = 128;
  private static final int MAX_SINGLE_LINES = 10;

  /** Under an objective alone, loss matters only by the block, so it is examined seldom. */
  private static final long LOSS_TICK_MS = 30_000;

  /** Heavy loss is settled two blocks of five minutes after its block began. */
  private static final long SETTLED_AFTER_MS = 11 * Durations.MINUTE_MS;

  private record Copy(Followed of, Measurement settled) {}

  private final Loop loop;
  private final Supplier<List<Followed>> circuits;
  private final Executor offLoop;
  private final Consumer<String> tell;
  private volatile boolean judging;
  private int next;

  Rejections(
      Loop loop, Supplier<List<Followed>> circuits, Executor offLoop, Consumer<String> tell) {
    this.loop = loop;
    this.circuits = circuits;
    this.offLoop = offLoop;
    this.tell = tell;
  }

  static boolean hasLimits(Basis basis) {
    return basis.terms().acceptance() != null || basis.terms().objective() != null;
  }

  /** Keeps watch from now on. */
  void start() {
    loop.schedule(TICK_MS, this::tick);
  }

  private void tick() {
    start();
    if (judging) {
      return;
    }
    List<Followed> all = circuits.get();
    List<Copy> copies = new ArrayList<>();
    long nowMs = loop.nowMs();
    for (int i = 0; i < all.size() && copies.size() < MAX_COPIES; i++) {
      Followed each = all.get(next);
      next = (next + 1) % all.size();
      if (due(each, nowMs)) {
        each.examinedMs = nowMs;
        each.wasDown = each.down;
        Measurement settled = each.circuit.irrevocable(each.revocableMs());
        if (settled != null) {
          copies.add(new Copy(each, settled));
        }
      }
    }
    if (!copies.isEmpty()) {
      judging = true;
      offLoop.execute(() -> judge(copies));
    }
  }

  private static boolean due(Followed each, long nowMs) {
    if (each.declared != null || !hasLimits(each.basis)) {
      return false;
    }
    AcceptanceLimits limits = each.basis.terms().acceptance();
    if (each.wasDown
        || (limits != null && (limits.maxDelayMs() != null || limits.maxJitterMicros() != null))) {
      return true;
    }
    long settledMs = each.circuit.troubleMs() + SETTLED_AFTER_MS + each.basis.rules().periodMs();
    return each.examinedMs < settledMs
        && (limits != null || nowMs - each.examinedMs >= LOSS_TICK_MS);
  }

  private void judge(List<Copy> copies) {
    int failed = 0;
    String firstUntold = "";
    for (Copy copy : copies) {
      Terms terms = copy.of().basis.terms();
      List<String> reasons = Outlook.certainFailures(copy.settled(), terms);
      if (!reasons.isEmpty()) {
        Standing standing = Standing.certain(terms, reasons);
        copy.of().declared = standing;
        String name = copy.settled().circuit().name();
        if (++failed <= MAX_SINGLE_LINES) {
          tell.accept(name + "  " + standing.level().word() + ": so far, " + standing.reason());
        } else if (firstUntold.isEmpty()) {
          firstUntold =
              standing.level().word() + ", first " + name + ": so far, " + standing.reason();
        }
      }
    }
    if (failed > MAX_SINGLE_LINES) {
      tell.accept(Formats.count(failed - MAX_SINGLE_LINES, "more circuit") + "  " + firstUntold);
    }
    judging = false;
  }
}
