package pathmeter.sampler.time;

import java.time.ZoneId;

/** Wall-clock time that a user names: one stretch, or the same hours each week. */
public sealed interface Window permits SingleWindow, WeeklyHours {
  boolean contains(long wallMs);

  /** A later time before which {@link #contains} stays the same; {@code MAX_VALUE} for ever. */
  long nextChangeAfter(long wallMs);

  /** Reads {@code START/END}, {@code START/DURATION} or hours such as {@code Sun 02:00-04:00}. */
  static Window parse(String text, ZoneId zone) {
    return text.contains("/") || text.strip().matches("\\d{4}-\\d\\d-.*")
        ? SingleWindow.parse(text, zone)
        : WeeklyHours.parse(text, zone);
  }
}
