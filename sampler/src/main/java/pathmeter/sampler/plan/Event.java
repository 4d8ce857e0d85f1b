package pathmeter.sampler.plan;

import java.util.List;
import pathmeter.sampler.rule.State;

/**
 * What happens as a plan is carried out. Slots are numbered from 1, replacements after the plan's
 * own. A wall time is what the wall clock showed; a run time is from the clock that never steps.
 */
public sealed interface Event {
  /** A slot's first test is about to start. */
  record Begun(int slot, long wallMs, long runMs) implements Event {}

  /**
   * A test has ended at {@code runMs}.
   *
   * @param wallMs when it began
   * @param last whether it ends its slot
   */
  record Tested(
      int slot,
      long wallMs,
      long lengthMs,
      long runMs,
      State state,
      boolean extra,
      boolean last,
      String note)
      implements Event {}

  /** A slot that was planned for {@code wallMs} could not start in time. */
  record Missed(int slot, long wallMs, String why) implements Event {}

  /** Replacements were drawn at {@code wallMs}. They take the place of any that still waited. */
  record Replaced(int firstSlot, long wallMs, List<Long> timesMs) implements Event {}
}
