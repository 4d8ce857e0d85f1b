package pathmeter.sampler.time;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pathmeter.sampler.units.Durations.HOUR_MS;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.sampler.units.BadInputException;

class ScheduleTest {
  private static final ZoneId PARIS = ZoneId.of("Europe/Paris");

  private static long at(String time) {
    return Times.parse(time, PARIS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2027-03-01T10:00            | 2027-03-01T09:00:00Z
          2027-07-01 10:00:00         | 2027-07-01T08:00:00Z
          2027-03-01                  | 2027-02-28T23:00:00Z
          2027-03-01T24:00            | 2027-03-01T23:00:00Z
          2027-03-01t10:00:00,25z     | 2027-03-01T10:00:00.250Z
          2027-03-01 10:00:00 -05:00  | 2027-03-01T15:00:00Z
          2027-10-31T02:30+0200       | 2027-10-31T00:30:00Z
          2027-10-31T02:30+01         | 2027-10-31T01:30:00Z
          """)
  void readsIsoTimes(String text, Instant expected) {
    assertEquals(expected.toEpochMilli(), at(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2027-03-28T02:30/1h                | clocks skip it
          2027-10-31T02:30/1h                | 2027-10-31T02:30+02:00 or 2027-10-31T02:30+01:00
          2027-02-29T10:00/1h                | calendar
          2027-03-01T10:00+25:00/1h          | calendar
          2027-03-01T10:00                   | START/END
          2027-03-02/2027-03-01              | must end after
          01.03.2027 10:00/1h                | ISO 8601
          Mon-Fry 08:00-18:00                | Did you mean 'Fri'
          Mon 08:00-25:00                    | 00:00 to 24:00
          Mon 08:00-08:00                    | same time
          Mon 8-18                           | neither days nor hours
          08:00-18:00 Mon-Fri                | days come before
          ''                                 | neither days nor hours
          """)
  void refusesWhatIsWrongOrAmbiguous(String text, String hint) {
    String message =
        assertThrows(BadInputException.class, () -> Window.parse(text, PARIS)).getMessage();
    assertTrue(message.contains(hint), message);
  }

  @Test
  void readsZonesInAnyCaseAndSuggestsTheNearest() {
    assertEquals(PARIS, Times.zone("europe/paris"));
    assertTrue(
        assertThrows(BadInputException.class, () -> Times.zone("Europe/Pariss"))
            .getMessage()
            .contains("'Europe/Paris'"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Mon-Fri 08:00-18:00                        | 2027-03-01 | 2027-03-08 | 50
          monday - friday 8:00 – 12:00, 13:00-17:00  | 2027-03-01 | 2027-03-08 | 40
          Mon-Fri 08:00-18:00, Sat 09:00-12:00       | 2027-03-01 | 2027-03-08 | 53
          Sat,Sun; 08:00-09:00                       | 2027-03-01 | 2027-03-08 | 53
          Fri-Mon                                    | 2027-03-01 | 2027-03-08 | 96
          Sun 22:00-06:00                            | 2027-03-01 | 2027-03-02 | 6
          # The days on which the clocks change have 23 and 25 hours.
          daily                                      | 2027-03-28 | 2027-03-29 | 23
          00:00-24:00                                | 2027-10-31 | 2027-11-01 | 25
          02:00-03:00                                | 2027-03-28 | 2027-03-29 | 0
          02:00-03:00                                | 2027-10-31 | 2027-11-01 | 2
          """)
  void addsUpServiceHours(String hours, String from, String to, long expected) {
    Schedule schedule = new Schedule(List.of(WeeklyHours.parse(hours, PARIS)), List.of());
    assertEquals(expected * HOUR_MS, schedule.includedMs(at(from), at(to)));
  }

  @Test
  void aDailyWindowStaysAtItsLocalTimeWhenSummerTimeStarts() {
    Schedule schedule = new Schedule(List.of(), List.of(Window.parse("04:00-05:00", PARIS)));
    assertEquals(at("2027-03-27T03:00Z"), schedule.nextChangeAfter(at("2027-03-27T00:00Z")));
    assertTrue(schedule.excludes(at("2027-03-28T02:00Z")));
    assertFalse(schedule.excludes(at("2027-03-28T03:00Z")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"America/New_York", "Australia/Lord_Howe", "Asia/Kathmandu"})
  void aYearAgreesWithReadingTheClockEachQuarterHour(String name) {
    ZoneId zone = ZoneId.of(name);
    Schedule schedule =
        new Schedule(
            List.of(WeeklyHours.parse("Fri-Sun 01:00-18:00", zone)),
            List.of(Window.parse("Sun 01:30-02:15", zone), Window.parse("2027-06-05/1d", zone)));
    long expectedMs = 0;
    for (long atMs = at("2027-01-01"); atMs < at("2028-01-01"); atMs += HOUR_MS / 4) {
      ZonedDateTime local = Instant.ofEpochMilli(atMs).atZone(zone);
      int day = local.getDayOfWeek().getValue();
      int minute = local.getHour() * 60 + local.getMinute();
      boolean works = (day == 7 && minute >= 90 && minute < 135) || local.getDayOfYear() == 156;
      expectedMs += day >= 5 && minute >= 60 && minute < 1080 && !works ? HOUR_MS / 4 : 0;
    }
    assertEquals(expectedMs, schedule.includedMs(at("2027-01-01"), at("2028-01-01")));
  }
}
