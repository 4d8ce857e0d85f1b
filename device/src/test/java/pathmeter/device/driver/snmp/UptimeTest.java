package pathmeter.device.driver.snmp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UptimeTest {
  @ParameterizedTest
  @CsvSource({
    "4294966000, 1704, 30, false",
    "4294966000, 1704, 3600, true",
    "4200000000, 1704, 30, true",
    "1000, 4000, 30, false",
    "1000, 4000, 3600, true",
    "1000, 360900, 3600, false"
  })
  void tellsAWrapFromARestartByTheTimeThatPassed(
      long first, long second, long seconds, boolean restart) {
    Uptime uptime = new Uptime();
    assertFalse(uptime.read(first, 0, 0));
    assertEquals(restart, uptime.read(second, seconds * 1000, seconds * 1000));
  }
}
