package pathmeter.tools.input.capture;

import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.framerelay.Method;
import pathmeter.protocol.ip.Ipv4Address;
import pathmeter.sampler.units.Words;
import pathmeter.tools.input.series.ProbePace;

/** One sender's loopbacks on one PVC or path, and what a first pass has found of them. */
final class Flow implements ProbeMatcher.Sink {
  /**
   * Tells flows apart.
   *
   * @param ends an echo's two addresses, or the token of loopbacks whose direction is not known
   */
  record Key(int dlci, boolean echo, long ends) {
    /** That of an IP or Ethernet path, which has no PVC. */
    static Key ofPath(int number) {
      return new Key(0, true, number);
    }
  }

  private final int id;
  private final Key key;
  private final ProbePace pace;
  private boolean replied;
  private boolean discardEligible;
  private long sent;
  private long answered;
  private long firstMs;
  private long lastMs;

  Flow(int id, Key key, @Nullable Long intervalMs) {
    this.id = id;
    this.key = key;
    this.pace = new ProbePace(intervalMs);
  }

  int id() {
    return id;
  }

  int dlci() {
    return key.dlci();
  }

  void sawReply() {
    replied = true;
  }

  /** A repeated request counts as looped back only in a flow that has no replies. */
  Method method() {
    return key.echo() ? Method.ICMP : replied ? Method.OAM : Method.LOOP;
  }

  void sawRequest(boolean marked) {
    discardEligible = marked;
  }

  boolean discardEligible() {
    return discardEligible;
  }

  /** The {@code --via} word. Until something answers, it could be either OAM or a loop. */
  String via() {
    return answered == 0 && !key.echo() ? "auto" : Words.of(method());
  }

  String phrase() {
    return key.echo()
        ? "echoes from "
            + new Ipv4Address((int) (key.ends() >> 32))
            + " to "
            + new Ipv4Address((int) key.ends())
        : method() == Method.LOOP && answered > 0 ? "looped frames" : "OAM loopbacks";
  }

  @Override
  public void settled(Probe probe) {
    firstMs = sent++ == 0 ? probe.sentMs() : firstMs;
    lastMs = probe.sentMs();
    answered += probe.answered ? 1 : 0;
    pace.add(lastMs, lastMs, probe.answered);
  }

  ProbePace pace() {
    return pace;
  }

  long sent() {
    return sent;
  }

  long answered() {
    return answered;
  }

  /** Whether the two can be one sender's, before and after a restart. */
  boolean continues(Flow other) {
    return !key.echo()
        && !other.key.echo()
        && (method() == other.method() || answered == 0)
        && (firstMs > other.lastMs || lastMs < other.firstMs);
  }
}
