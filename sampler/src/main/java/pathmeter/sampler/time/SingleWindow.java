package pathmeter.sampler.time;

import java.time.ZoneId;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Durations;

/** The time from {@code startMs} up to, but without, {@code endMs}. */
public record SingleWindow(long startMs, long endMs) implements Window {

  static SingleWindow parse(String text, ZoneId zone) {
    String[] ends = text.split("/", -1);
    if (ends.length != 2) {
      throw new BadInputException(
          "'"
              + text
              + "' is not a window: give START/END or START/DURATION, as in"
              + " 2027-03-01T02:00/2027-03-01T04:00 or 2027-03-01T02:00/2h");
    }
    long startMs = Times.parse(ends[0], zone);
    long endMs =
        ends[1].contains("-") || ends[1].contains(":")
            ? Times.parse(ends[1], zone)
            : startMs + Durations.parse(ends[1]).toMillis();
    if (endMs <= startMs) {
      throw new BadInputException("the window '" + text + "' must end after it starts");
    }
    return new SingleWindow(startMs, endMs);
  }

  @Override
  public boolean contains(long wallMs) {
    return startMs <= wallMs && wallMs < endMs;
  }

  @Override
  public long nextChangeAfter(long wallMs) {
    return wallMs < startMs ? startMs : wallMs < endMs ? endMs : Long.MAX_VALUE;
  }
}
