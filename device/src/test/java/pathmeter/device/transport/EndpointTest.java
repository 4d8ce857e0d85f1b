package pathmeter.device.transport;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.sampler.units.BadInputException;

class EndpointTest {
  @ParameterizedTest
  @CsvSource({
    "TCP://ts1.example:4001/, TCP, ts1.example, 4001",
    "udp://[::1]:5000, UDP, ::1, 5000",
    "rfc2217://192.0.2.1:65535, RFC2217, 192.0.2.1, 65535",
    "COM3, SERIAL, COM3, 0",
    "/dev/serial/by-path/pci-0000:00:14.0-usb-0:1:1.0, SERIAL, /dev/serial/by-path/pci-0000:00:14.0-usb-0:1:1.0, 0"
  })
  void reads(String text, Endpoint.Kind kind, String place, int port) {
    assertEquals(new Endpoint(kind, place, port), Endpoint.parse(text));
  }

  @ParameterizedTest
  @CsvSource({
    "tpc://host:1, Did you mean 'tcp'",
    "tcp://host, has no port",
    "tcp://host:65536, above 65535",
    "tcp://::1:23, brackets",
    "192.0.2.1:4001, tcp://HOST:PORT",
    "telnet://host:23, rfc2217://"
  })
  void explainsASlip(String text, String hint) {
    String message = assertThrows(BadInputException.class, () -> Endpoint.parse(text)).getMessage();
    assertTrue(message.contains(hint), message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tcp://admin:hunter2@host:23",
        "ssh://admin:hunter2/x@host",
        "admin:hunter2@host:23",
        "tcp://host:23?password=hunter2"
      })
  void neverRepeatsASecret(String text) {
    String message = assertThrows(BadInputException.class, () -> Endpoint.parse(text)).getMessage();
    assertFalse(message.contains("hunter2"), message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"19200|19200,8N1|19200", "115.2k|115200,8N1|115200", "9600 8-e-2|9600,8E2|8000"})
  void readsASerialFormat(String text, String format, int rateAtTenBits) {
    assertEquals(format, SerialFormat.parse(text).toString());
    assertEquals(rateAtTenBits, SerialFormat.parse(text).rateAtTenBits());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0", "9,600", "9.600", "9600,9N1", "fast", "99999999999"})
  void refusesOtherFormats(String text) {
    assertThrows(BadInputException.class, () -> SerialFormat.parse(text));
  }
}
