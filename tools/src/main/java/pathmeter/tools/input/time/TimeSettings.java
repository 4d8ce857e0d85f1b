package pathmeter.tools.input.time;

import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file's times. Each is null if the user has not.
 *
 * @param zone of times that name none
 */
public record TimeSettings(
    @Nullable ZoneId zone,
    @Nullable DateOrder dateOrder,
    @Nullable TimeUnit unit,
    @Nullable RepeatedHour repeatedHour) {

  /** The order of day, month and year in a date such as 03/04/27. */
  public enum DateOrder {
    DMY,
    MDY,
    YMD
  }

  /** What a time that is a plain number counts. */
  public enum TimeUnit {
    /** Since 1970. Numbers too large for that are milliseconds, microseconds or nanoseconds. */
    SECONDS,
    /** Since 1899-12-30, in local time, as spreadsheets count. */
    DAYS
  }

  /** Which is meant, when summer time ends and a local hour occurs twice. */
  public enum RepeatedHour {
    FIRST,
    SECOND,
    /** Whichever continues from the row before. */
    BOTH
  }
}
