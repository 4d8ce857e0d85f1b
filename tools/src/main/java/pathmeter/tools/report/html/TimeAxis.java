package pathmeter.tools.report.html;

import static pathmeter.sampler.units.Durations.HOUR_MS;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import pathmeter.tools.text.Formats;

/** A stretch of wall-clock time laid along a chart, with ticks at round local times. */
record TimeAxis(long startMs, long endMs, ZoneId zone) {
  /** A {@code major} tick names a day among hours. */
  record Tick(double position, String label, boolean major) {}

  private record Step(ChronoUnit unit, int amount) {
    long ms() {
      return unit.getDuration().toMillis() * amount;
    }
  }

  private static final int MAX_TICKS = 8;
  private static final List<Step> STEPS = steps();

  TimeAxis {
    endMs = Math.max(endMs, startMs + 1);
  }

  /** From 0 at the start to 1 at the end. */
  double position(long wallMs) {
    return Math.max(0, Math.min(1, (double) (wallMs - startMs) / (endMs - startMs)));
  }

  /** The axis that holds both. */
  TimeAxis with(TimeAxis other) {
    return new TimeAxis(Math.min(startMs, other.startMs), Math.max(endMs, other.endMs), zone);
  }

  String describe() {
    return Formats.span(startMs, endMs, zone);
  }

  List<Tick> ticks() {
    Step step =
        STEPS.stream()
            .filter(each -> (endMs - startMs) / each.ms() < MAX_TICKS)
            .findFirst()
            .orElse(STEPS.get(STEPS.size() - 1));
    List<Tick> ticks = new ArrayList<>();
    LocalDateTime local = floor(Instant.ofEpochMilli(startMs).atZone(zone).toLocalDateTime(), step);
    // Start an hour early, since local times are out of order where the clocks go back.
    for (local = local.minusHours(step.ms() < HOUR_MS ? 1 : 0);
        local.atZone(zone).toInstant().toEpochMilli() <= endMs;
        local = local.plus(step.amount, step.unit)) {
      addTicks(ticks, local, step);
    }
    ticks.sort((a, b) -> Double.compare(a.position, b.position));
    return ticks;
  }

  /** A local time comes twice when the clocks go back, and not at all when they go forward. */
  private void addTicks(List<Tick> ticks, LocalDateTime local, Step step) {
    boolean major = step.unit.isTimeBased() && local.toLocalTime().toSecondOfDay() == 0;
    zone.getRules().getValidOffsets(local).stream()
        .map(offset -> local.toInstant(offset).toEpochMilli())
        .filter(wallMs -> wallMs >= startMs && wallMs <= endMs)
        .limit(step.ms() <= HOUR_MS ? 2 : 1)
        .forEach(wallMs -> ticks.add(new Tick(position(wallMs), label(local, step), major)));
  }

  private static LocalDateTime floor(LocalDateTime time, Step step) {
    LocalDateTime midnight = time.truncatedTo(ChronoUnit.DAYS);
    return switch (step.unit) {
      case SECONDS, MINUTES -> time.truncatedTo(ChronoUnit.HOURS);
      case HOURS, DAYS -> midnight;
      case MONTHS -> midnight.withDayOfYear(1);
      default -> midnight.withDayOfYear(1).minusYears(Math.floorMod(time.getYear(), step.amount));
    };
  }

  private static String label(LocalDateTime time, Step step) {
    String pattern =
        switch (step.unit) {
          case SECONDS -> "HH:mm:ss";
          case MINUTES, HOURS -> time.toLocalTime().toSecondOfDay() == 0 ? "d MMM" : "HH:mm";
          case DAYS -> "d MMM";
          case MONTHS -> time.getMonthValue() == 1 ? "uuuu" : "MMM";
          default -> "uuuu";
        };
    return DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH).format(time);
  }

  private static List<Step> steps() {
    List<Step> steps = new ArrayList<>();
    addSteps(steps, ChronoUnit.SECONDS, 1, 2, 5, 10, 15, 30);
    addSteps(steps, ChronoUnit.MINUTES, 1, 2, 5, 10, 15, 30);
    addSteps(steps, ChronoUnit.HOURS, 1, 2, 4, 6, 12);
    addSteps(steps, ChronoUnit.DAYS, 1, 2, 4, 7, 14);
    addSteps(steps, ChronoUnit.MONTHS, 1, 2, 3, 6);
    addSteps(steps, ChronoUnit.YEARS, 1, 2, 5, 10, 100, 1000, 100_000);
    return List.copyOf(steps);
  }

  private static void addSteps(List<Step> steps, ChronoUnit unit, int... amounts) {
    for (int amount : amounts) {
      steps.add(new Step(unit, amount));
    }
  }
}
