package pathmeter.protocol.lmi;

import java.util.List;

/** An LMI message. Sequence numbers take one octet, and are 0 in an asynchronous STATUS. */
public sealed interface LmiMessage {
  LmiDialect dialect();

  ReportType report();

  int send();

  int receive();

  /** STATUS ENQUIRY, from the user side. */
  record Enquiry(LmiDialect dialect, ReportType report, int send, int receive)
      implements LmiMessage {}

  /** STATUS, from the network side. */
  record Status(LmiDialect dialect, ReportType report, int send, int receive, List<PvcStatus> pvcs)
      implements LmiMessage {
    public Status {
      pvcs = List.copyOf(pvcs);
    }
  }

  /** The sequence number after this one. 0 is skipped. */
  static int nextSequence(int sequence) {
    return sequence % 255 + 1;
  }
}
