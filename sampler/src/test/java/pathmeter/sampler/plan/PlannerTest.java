package pathmeter.sampler.plan;

import static org.junit.jupiter.api.Assertions.*;
import static pathmeter.sampler.units.Durations.*;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.sampler.estimate.Estimate;
import pathmeter.sampler.rule.Exclusions;
import pathmeter.sampler.time.Schedule;
import pathmeter.sampler.time.WeeklyHours;
import pathmeter.sampler.time.Window;
import pathmeter.sampler.units.BadInputException;

class PlannerTest {
  private static final long START_MS = Instant.parse("2027-03-01T00:00:00Z").toEpochMilli();
  private static final ZoneId PARIS = ZoneId.of("Europe/Paris");
  private static final Design AR = Design.ar(300, 5 * MINUTE_MS, 7 * HOUR_MS);
  private static final Design MO = new Design(200, 3 * HOUR_MS, 5 * MINUTE_MS, 7 * HOUR_MS, true);

  private static Schedule hours(String service, String... maintenance) {
    return new Schedule(
        service.equals("always") ? List.of() : List.of(WeeklyHours.parse(service, PARIS)),
        Stream.of(maintenance).map(text -> Window.parse(text, PARIS)).toList());
  }

  private static void assertSound(Plan plan, Exclusions exclusions) {
    Design design = plan.design();
    assertEquals(design.slots(), plan.timesMs().size());
    long earliestMs = plan.startMs();
    for (long timeMs : plan.timesMs()) {
      long endMs = timeMs + design.intervalMs() + design.testMs();
      assertTrue(
          timeMs >= earliestMs && endMs <= plan.endMs(), Instant.ofEpochMilli(timeMs)::toString);
      assertFalse(Estimate.touches(exclusions, timeMs, endMs));
      earliestMs = design.hasIntervals() ? endMs : timeMs + 7 * HOUR_MS;
    }
  }

  @Test
  void theGeneratorIsSplitMix64() {
    SplittableRandom reference = new SplittableRandom(1234567);
    SeededRandom random = new SeededRandom(1234567);
    for (int i = 0; i < 100; i++) {
      assertEquals(reference.nextLong(), random.next());
    }
  }

  /** The times come from a separate implementation of the method that the manual describes. */
  @Test
  void aSeedGivesTheSameScheduleForEver() {
    Planner planner = new Planner(AR, Exclusions.NONE, START_MS);
    List<Long> timesMs = planner.draw(180 * DAY_MS, 42).timesMs();
    assertEquals(
        List.of(1803883445000L, 1811695783000L, 1819407198000L),
        List.of(timesMs.get(0), timesMs.get(150), timesMs.get(299)));
    assertNotEquals(timesMs, planner.draw(180 * DAY_MS, 43).timesMs());
  }

  @ParameterizedTest
  @CsvSource({"always", "Mon-Fri 08:00-18:00", "22:00-06:00", "01:30-05:30", "Sat-Sun 00:00-24:00"})
  void theShortestPeriodDoesAndADayLessDoesNot(String service) {
    Schedule schedule = hours(service, "2027-04-10T00:00/2027-04-20T00:00", "Wed 12:00-13:00");
    for (Design design : List.of(AR, MO)) {
      Planner planner = new Planner(design, schedule, START_MS);
      long shortestMs = planner.shortestMs();
      long uniformMs = planner.shortestUniformMs();
      assertThrows(BadInputException.class, () -> planner.draw(shortestMs - DAY_MS, 1));
      for (long seed = 0; seed < 5; seed++) {
        assertSound(planner.draw(shortestMs + seed * DAY_MS, seed), schedule);
        assertSound(planner.draw(uniformMs + 90 * seed * DAY_MS, seed), schedule);
        Plan uniform = planner.draw(uniformMs, seed);
        assertSound(uniform, schedule);
        assertTrue(uniform.uniform());
      }
    }
  }

  @Test
  void threeHundredTestsTakeEightyEightDays() {
    Planner planner = new Planner(AR, Exclusions.NONE, START_MS);
    assertEquals(
        "300 tests at least 7h apart do not fit in 30d. The shortest period that would do is 88d",
        assertThrows(BadInputException.class, () -> planner.draw(30 * DAY_MS, 1)).getMessage());
    assertTrue(planner.draw(88 * DAY_MS, 1).uniform());
  }

  @Test
  void twoTestsEveryWorkingDayCannotBeUniform() {
    Planner planner = new Planner(AR, hours("Mon-Fri 08:00-18:00"), START_MS);
    assertEquals(208 * DAY_MS, planner.shortestMs());
    assertFalse(planner.draw(220 * DAY_MS, 1).uniform());
  }

  @Test
  void refusesServiceHoursTooShortForOneInterval() {
    Planner planner = new Planner(MO, hours("Mon 08:00-10:00"), START_MS);
    String message = assertThrows(BadInputException.class, planner::shortestMs).getMessage();
    assertTrue(message.startsWith("no stretch of service time is long enough"), message);
  }

  @Test
  void everyHourOfServiceIsAsLikelyThroughBothClockChanges() {
    Planner planner = new Planner(AR, hours("Mon-Fri 08:00-18:06"), START_MS);
    int[] byHour = new int[24];
    int[] byQuarter = new int[4];
    for (long seed = 0; seed < 100; seed++) {
      for (long timeMs : planner.draw(364 * DAY_MS, seed).timesMs()) {
        ZonedDateTime local = Instant.ofEpochMilli(timeMs).atZone(PARIS);
        assertTrue(local.getDayOfWeek().compareTo(DayOfWeek.FRIDAY) <= 0);
        assertFalse(local.getHour() < 8 || local.toLocalTime().isAfter(LocalTime.of(18, 0)));
        byHour[local.getHour()]++;
        byQuarter[(int) ((timeMs - START_MS) / (91 * DAY_MS))]++;
      }
    }
    for (int hour = 8; hour < 18; hour++) {
      assertEquals(3000, byHour[hour], 200, "hour " + hour);
    }
    for (int tests : byQuarter) {
      assertEquals(7500, tests, 200);
    }
  }
}
