package pathmeter.sampler.time;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Words;

/** Reads ISO 8601 times and the names of time zones. */
public final class Times {
  private static final Pattern TIME =
      Pattern.compile(
          "(?<date>\\d{4}-\\d\\d-\\d\\d)"
              + "(?:[T ](?<clock>\\d\\d:\\d\\d(?::\\d\\d(?:[.,]\\d{1,9})?)?)"
              + " ?(?<offset>Z|UTC|[+-]\\d\\d(?::?\\d\\d)?)?)?");

  private Times() {}

  /**
   * Reads a time as Unix milliseconds. One without an offset is local to the zone, and is refused
   * if the zone's clocks skip or repeat it. A date alone is the start of that day.
   */
  public static long parse(String text, ZoneId zone) {
    Matcher time = TIME.matcher(text.strip().toUpperCase(Locale.ROOT));
    if (!time.matches()) {
      throw new BadInputException(
          "'"
              + text
              + "' is not an ISO 8601 time, such as 2027-03-01T10:00, 2027-03-01T10:00:00Z or"
              + " 2027-03-01T10:00+01:00");
    }
    try {
      LocalDate date = LocalDate.parse(time.group("date"));
      if (time.group("clock") == null) {
        return date.atStartOfDay(zone).toInstant().toEpochMilli();
      }
      String clock = time.group("clock").replace(',', '.');
      LocalDateTime local =
          clock.matches("24:00(:00)?")
              ? date.plusDays(1).atStartOfDay()
              : date.atTime(LocalTime.parse(clock));
      String offset = time.group("offset");
      return local
          .toInstant(
              offset == null ? onlyOffset(local, zone) : ZoneOffset.of(offset.replace("UTC", "Z")))
          .toEpochMilli();
    } catch (DateTimeException e) {
      throw new BadInputException("'" + text + "' is no date or time of the calendar", e);
    }
  }

  /** Whether the text is a time that needs a zone to be understood. */
  public static boolean isLocal(String text) {
    Matcher time = TIME.matcher(text.strip().toUpperCase(Locale.ROOT));
    return time.matches() && time.group("offset") == null;
  }

  /** Reads a zone such as {@code Europe/Paris}, {@code UTC} or {@code +02:00}, in any case. */
  public static ZoneId zone(String text) {
    try {
      return ZoneId.of(text.strip());
    } catch (DateTimeException e) {
      List<String> known = ZoneId.getAvailableZoneIds().stream().sorted().toList();
      return known.stream()
          .filter(text.strip()::equalsIgnoreCase)
          .findFirst()
          .map(ZoneId::of)
          .orElseThrow(
              () ->
                  new BadInputException(
                      "unknown time zone '"
                          + text
                          + "'."
                          + (text.contains("/") ? Words.suggestion(text, known) : "")
                          + " Give a name such as Europe/Paris or UTC, or an offset such as +02:00",
                      e));
    }
  }

  private static ZoneOffset onlyOffset(LocalDateTime local, ZoneId zone) {
    List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
    if (offsets.isEmpty()) {
      throw new BadInputException(
          local + " does not exist in " + zone + ": the clocks skip it. Give it with an offset");
    }
    if (offsets.size() > 1) {
      throw new BadInputException(
          "%s comes twice in %s, as the clocks go back. Write %s%s or %s%s"
              .formatted(local, zone, local, offsets.get(0), local, offsets.get(1)));
    }
    return offsets.get(0);
  }
}
