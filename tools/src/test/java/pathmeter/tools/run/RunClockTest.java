package pathmeter.tools.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static pathmeter.device.testing.SimulatedLoop.START_MS;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.tools.run.RunClock.Change;

class RunClockTest implements Clocks {
  private static final long HOUR = 3_600_000;

  private long wallMs = START_MS;
  private long monotonicMs = 5;
  private long sleptMs;
  private boolean hasUptime = true;

  @ParameterizedTest
  @ValueSource(longs = {HOUR, -HOUR})
  void stepChangesOnlyTheLabels(long stepMs) {
    RunClock clock = RunClock.start(this);
    List<Change> changes = new ArrayList<>();
    clock.onChange(changes::add);
    pass(10_000);
    wallMs += stepMs;
    assertEquals(START_MS + 10_000, clock.getAsLong());
    pass(1000);
    assertEquals(START_MS + 11_000, clock.getAsLong());
    assertEquals(List.of(new Change(START_MS + 10_000, 0, stepMs, stepMs)), changes);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void sleepIsTimeThatPassed(boolean uptime) {
    hasUptime = uptime;
    RunClock clock = RunClock.start(this);
    wallMs += HOUR;
    sleptMs += HOUR;
    assertEquals(START_MS + HOUR, clock.getAsLong());
    assertEquals(0, clock.wallOffsetMs());
  }

  @Test
  void resumeCountsTheTimeAwayOnTheSteppedClock() {
    wallMs = START_MS + 3 * HOUR;
    assertEquals(START_MS + 2 * HOUR, RunClock.resume(this, START_MS, HOUR).getAsLong());
  }

  @ParameterizedTest
  @ValueSource(longs = {0, START_MS - 5 * HOUR})
  void bootWithTheClockBehindNeverGoesBackAndOwesTheTimeAway(long bootWallMs) {
    wallMs = bootWallMs;
    RunClock clock = RunClock.resume(this, START_MS, 0);
    pass(60_000);
    assertEquals(START_MS + 60_000, clock.getAsLong());
    wallMs = START_MS + 2 * HOUR;
    assertEquals(START_MS + 2 * HOUR, clock.getAsLong());
    assertEquals(0, clock.wallOffsetMs());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void settingAnUnsetClockAddsNoDecadesToTheRun(boolean uptime) {
    hasUptime = uptime;
    wallMs = 0;
    RunClock clock = RunClock.start(this);
    pass(60_000);
    wallMs = START_MS;
    assertEquals(60_000, clock.getAsLong());
    assertEquals(START_MS - 60_000, clock.wallOffsetMs());
    assertEquals(60_000, RunClock.resume(this, 60_000, 0).getAsLong());
  }

  private void pass(long ms) {
    wallMs += ms;
    monotonicMs += ms;
  }

  @Override
  public long wallMs() {
    return wallMs;
  }

  @Override
  public long monotonicMs() {
    return monotonicMs;
  }

  @Override
  public OptionalLong uptimeMs() {
    return hasUptime ? OptionalLong.of(monotonicMs + sleptMs) : OptionalLong.empty();
  }
}
