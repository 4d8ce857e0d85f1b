package pathmeter.device.transport;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.code_intelligence.jazzer.junit.FuzzTest;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.sampler.units.BadInputException;

class EndpointFuzzTest {
  @ValueSource(strings = {"tcp://[::1]:23", "udp://a:0", "/dev/ttyS0", "9600,7E1", "tls://u:p@h:1"})
  @FuzzTest
  void whatIsAcceptedReadsBackTheSame(String text) {
    if (text == null) {
      return;
    }
    Endpoint endpoint;
    try {
      endpoint = Endpoint.parse(text);
    } catch (BadInputException e) {
      assertFalse(e.getMessage().isBlank());
      return;
    }
    assertEquals(endpoint, Endpoint.parse(endpoint.toString()));
  }
}
