package pathmeter.protocol.lmi;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The network side of LMI (Q.933 Annex A.4 and A.5). It needs no timer: each call that takes the
 * time first counts the expiries of T392 since the last.
 */
public final class LmiNetwork {
  /** A user side that is finding the dialect sends its three enquiries well within this. */
  private static final long DETECTION_MS = 1000;

  private final boolean anyDialect;
  private final long t392Ms;
  private final ErrorWindow window = new ErrorWindow();
  private final NavigableMap<Integer, Boolean> pvcs = new TreeMap<>();
  private final Set<Integer> unacknowledged = new HashSet<>();
  private final Set<Integer> announced = new HashSet<>();

  private @Nullable LmiDialect dialect;
  private boolean heard;
  private long t392StartMs;
  private int send;
  private int receive;
  private int continueAfterDlci;

  /**
   * Starts with the link up, and T392 waiting for the first enquiry.
   *
   * @param dialect null to follow the user side
   */
  public LmiNetwork(@Nullable LmiDialect dialect, long t392Ms) {
    this.dialect = dialect;
    this.anyDialect = dialect == null;
    this.t392Ms = t392Ms;
  }

  /** Adds a PVC or changes its state. */
  public void setPvc(int dlci, boolean active) {
    if (pvcs.put(dlci, active) == null) {
      unacknowledged.add(dlci);
    }
  }

  public void removePvc(int dlci) {
    pvcs.remove(dlci);
    unacknowledged.remove(dlci);
    announced.remove(dlci);
  }

  boolean linkUp(long nowMs) {
    long expiries = heard ? (nowMs - t392StartMs) / t392Ms : 0;
    t392StartMs += expiries * t392Ms;
    for (long i = 0; i < Math.min(expiries, ErrorWindow.N393); i++) {
      window.event(true);
    }
    return !window.failed();
  }

  /** The STATUS to send; null if the enquiry is in another dialect. */
  public LmiMessage.@Nullable Status answer(LmiMessage.Enquiry enquiry, long nowMs) {
    boolean sameBurst = heard && enquiry.send() == receive && nowMs - t392StartMs < DETECTION_MS;
    if (enquiry.dialect() != dialect && (!anyDialect || sameBurst)) {
      return null;
    }
    linkUp(nowMs);
    boolean inSequence = enquiry.receive() == send;
    window.event(!inSequence);
    if (inSequence) {
      unacknowledged.removeAll(announced);
    }
    announced.clear();
    dialect = enquiry.dialect();
    heard = true;
    t392StartMs = nowMs;
    receive = enquiry.send();
    send = LmiMessage.nextSequence(send);
    return enquiry.report() == ReportType.LINK_INTEGRITY
        ? new LmiMessage.Status(enquiry.dialect(), enquiry.report(), send, receive, List.of())
        : fullStatus(enquiry);
  }

  /** An unasked report on one PVC as it is now; null if no dialect is known that has such. */
  public LmiMessage.@Nullable Status asynchronous(int dlci) {
    if (dialect == null || dialect == LmiDialect.CISCO) {
      return null;
    }
    boolean active = pvcs.getOrDefault(dlci, false) && !window.failed();
    PvcStatus pvc = new PvcStatus(dlci, active, false, !pvcs.containsKey(dlci));
    return new LmiMessage.Status(dialect, ReportType.ASYNCHRONOUS, 0, 0, List.of(pvc));
  }

  private LmiMessage.Status fullStatus(LmiMessage.Enquiry enquiry) {
    int after = enquiry.report() == ReportType.FULL_CONTINUED ? continueAfterDlci : 0;
    List<PvcStatus> part = new ArrayList<>();
    ReportType report = ReportType.FULL;
    for (Map.Entry<Integer, Boolean> pvc : pvcs.tailMap(after, false).entrySet()) {
      if (part.size() == LmiCodec.pvcsPerStatus(enquiry.dialect())) {
        report = ReportType.FULL_CONTINUED;
        break;
      }
      int dlci = pvc.getKey();
      boolean added = unacknowledged.contains(dlci);
      if (added) {
        announced.add(dlci);
      }
      part.add(new PvcStatus(dlci, pvc.getValue() && !window.failed(), added, false));
    }
    continueAfterDlci = report == ReportType.FULL ? 0 : part.get(part.size() - 1).dlci();
    return new LmiMessage.Status(enquiry.dialect(), report, send, receive, part);
  }
}
