package pathmeter.sampler.time;

import static pathmeter.sampler.units.Durations.DAY_MS;
import static pathmeter.sampler.units.Durations.MINUTE_MS;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Words;

/**
 * Hours that come back each week, such as {@code Mon-Fri 08:00-18:00, Sat 22:00-02:00}. A moment
 * belongs to them if the zone's clocks then show one of those times, so they follow daylight
 * saving.
 */
public final class WeeklyHours implements Window {
  private static final int DAY_MINUTES = 24 * 60;
  private static final int WEEK_MINUTES = 7 * DAY_MINUTES;

  /** Unix time starts on a Thursday, three days into the week. */
  private static final long EPOCH_IN_WEEK_MS = 3 * DAY_MS;

  private static final Pattern HOURS = Pattern.compile("(\\d\\d?):([0-5]\\d)-(\\d\\d?):([0-5]\\d)");
  private static final Pattern DAYS = Pattern.compile("([a-z]+)(?:-([a-z]+))?");
  private static final List<String> DAY_WORDS =
      List.of("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun", "daily");

  private final String text;
  private final ZoneId zone;
  private final BitSet minutes = new BitSet(WEEK_MINUTES);

  private WeeklyHours(String text, ZoneId zone) {
    this.text = text.strip();
    this.zone = zone;
  }

  /**
   * Reads groups of days, each followed by its hours. Hours with no days hold daily, and days with
   * no hours hold whole. Hours that end before they start run into the next day.
   */
  public static WeeklyHours parse(String text, ZoneId zone) {
    WeeklyHours week = new WeeklyHours(text, zone);
    for (String part : text.split(";", -1)) {
      week.addGroups(part);
    }
    return week;
  }

  public ZoneId zone() {
    return zone;
  }

  @Override
  public boolean contains(long wallMs) {
    return minutes.get((int) (msIntoWeek(wallMs) / MINUTE_MS));
  }

  @Override
  public long nextChangeAfter(long wallMs) {
    long intoWeekMs = msIntoWeek(wallMs);
    int minute = (int) (intoWeekMs / MINUTE_MS);
    int flip = minutes.get(minute) ? minutes.nextClearBit(minute) : minutes.nextSetBit(minute);
    long flipMs = wallMs - intoWeekMs + (flip < 0 ? WEEK_MINUTES : flip) * MINUTE_MS;
    ZoneOffsetTransition shift = zone.getRules().nextTransition(Instant.ofEpochMilli(wallMs));
    return shift == null ? flipMs : Math.min(flipMs, shift.getInstant().toEpochMilli());
  }

  /** The hours as the user wrote them. */
  @Override
  public String toString() {
    return text;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof WeeklyHours that
        && zone.equals(that.zone)
        && minutes.equals(that.minutes);
  }

  @Override
  public int hashCode() {
    return minutes.hashCode();
  }

  private long msIntoWeek(long wallMs) {
    long offsetMs =
        zone.getRules().getOffset(Instant.ofEpochMilli(wallMs)).getTotalSeconds() * 1000L;
    return Math.floorMod(wallMs + offsetMs + EPOCH_IN_WEEK_MS, 7 * DAY_MS);
  }

  private void addGroups(String part) {
    String plain = part.strip().toLowerCase(Locale.ROOT).replaceAll("\\s*[-–]\\s*", "-");
    Set<DayOfWeek> days = EnumSet.noneOf(DayOfWeek.class);
    boolean hoursGiven = false;
    for (String word : plain.split("[,\\s]+", -1)) {
      Matcher hours = HOURS.matcher(word);
      if (hours.matches()) {
        addHours(days.isEmpty() ? EnumSet.allOf(DayOfWeek.class) : days, hours);
        hoursGiven = true;
        continue;
      }
      if (hoursGiven) {
        if (days.isEmpty()) {
          throw malformed("the days come before their hours");
        }
        days.clear();
        hoursGiven = false;
      }
      days.addAll(days(word));
    }
    if (!hoursGiven) {
      days.forEach(day -> add(day, 0, DAY_MINUTES));
    }
  }

  private void addHours(Set<DayOfWeek> days, Matcher hours) {
    int start = Integer.parseInt(hours.group(1)) * 60 + Integer.parseInt(hours.group(2));
    int end = Integer.parseInt(hours.group(3)) * 60 + Integer.parseInt(hours.group(4));
    if (start >= DAY_MINUTES || end > DAY_MINUTES) {
      throw malformed("a day runs from 00:00 to 24:00");
    }
    if (start == end) {
      throw malformed("the hours start and end at the same time; a whole day is 00:00-24:00");
    }
    days.forEach(day -> add(day, start, end > start ? end : end + DAY_MINUTES));
  }

  private void add(DayOfWeek day, int startMinute, int endMinute) {
    for (int minute = startMinute; minute < endMinute; minute++) {
      minutes.set(((day.getValue() - 1) * DAY_MINUTES + minute) % WEEK_MINUTES);
    }
  }

  private Set<DayOfWeek> days(String word) {
    if (word.equals("daily")) {
      return EnumSet.allOf(DayOfWeek.class);
    }
    Matcher range = DAYS.matcher(word);
    if (!range.matches()) {
      throw malformed("'" + word + "' is neither days nor hours");
    }
    DayOfWeek day = day(range.group(1));
    DayOfWeek last = range.group(2) == null ? day : day(range.group(2));
    Set<DayOfWeek> days = EnumSet.of(last);
    for (; day != last; day = day.plus(1)) {
      days.add(day);
    }
    return days;
  }

  private static DayOfWeek day(String word) {
    for (DayOfWeek day : DayOfWeek.values()) {
      if (word.length() >= 3 && Words.of(day).startsWith(word)) {
        return day;
      }
    }
    throw new BadInputException(Words.unknown("day", word, DAY_WORDS));
  }

  private BadInputException malformed(String why) {
    return new BadInputException(
        "cannot read the hours '" + text + "': " + why + ". An example: Mon-Fri 08:00-18:00");
  }
}
