package pathmeter.protocol.lmi;

/** What an enquiry asks for, or a STATUS holds. */
public enum ReportType {
  /** Every PVC, or the last part of that list. */
  FULL(0),
  LINK_INTEGRITY(1),
  /** A change, sent unasked and without sequence numbers. */
  ASYNCHRONOUS(2),
  /** A part of the list that more will follow, or the request for more (X.36 Annex G). */
  FULL_CONTINUED(4);

  final int code;

  ReportType(int code) {
    this.code = code;
  }
}
