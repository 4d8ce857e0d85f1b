package pathmeter.device.driver.minimal;

import java.util.List;
import pathmeter.sampler.minimaltest.CallRecord;
import pathmeter.sampler.minimaltest.TestResult.Criterion;

/** One kind of switched service, as {@link CallPhases} uses it. It reports back to that class. */
public interface SwitchedService {
  /** Makes the line ready for a first call. */
  void open(Runnable ready);

  /** Places one call, and reports that it was requested, and then answered or refused. */
  void dial();

  /** Begins the traffic of phase II on the call that is up. */
  void beginTraffic();

  /** Sends and checks what is due, {@code inCallMs} after the traffic began. */
  void traffic(long inCallMs);

  /** A few words on the traffic so far. */
  String soFar();

  /** Ends any call or attempt, from any state. Nothing more is reported of it. */
  void hangUp(Runnable done);

  /** Releases the line, after a hang-up. */
  void close(Runnable done);

  /** {@code heldMs} is 0 if phase II ended before its time. */
  List<Criterion> criteria(CallRecord calls, long heldMs);
}
