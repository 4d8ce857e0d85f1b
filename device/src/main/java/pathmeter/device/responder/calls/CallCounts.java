package pathmeter.device.responder.calls;

import java.util.LinkedHashMap;
import java.util.Map;

/** What a far end has done with calls. */
final class CallCounts {
  long offered;
  long connected;
  long up;
  long octetsReturned;

  Map<String, Object> summary() {
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("calls_offered", offered);
    summary.put("calls_connected", connected);
    summary.put("calls_up", up);
    summary.put("octets_returned", octetsReturned);
    return summary;
  }
}
