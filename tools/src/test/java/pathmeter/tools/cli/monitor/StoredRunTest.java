package pathmeter.tools.cli.monitor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

/**
 * A real run in format 1, which every later release must read. It has probes, status, seconds and
 * bins, and was killed, resumed and then stopped 15 s before its end. Never change its files.
 */
class StoredRunTest {
  @TempDir Path run;

  @BeforeEach
  void copyTheRun() throws IOException {
    for (String name : List.of("settings.toml", "journal-000001.jsonl")) {
      try (InputStream in = getClass().getResourceAsStream("format-1/" + name)) {
        Files.copy(in, run.resolve(name));
      }
    }
  }

  @Test
  void chainIsIntact() {
    Outcome verified = Pathmeter.run("verify", run, "--json");
    assertEquals(0, verified.exitCode());
    assertEquals("51e458b980bb8644f0f96629", verified.at("last_hash"));
  }

  @ParameterizedTest
  @CsvSource({
    "0, relay/dlci-100, 66.991, 15, probes.lost_outbound, 15",
    "1, relay/dlci-101, 70.491, 12, delay_ms.max, 147.473",
    "2, pattern/prbs, 69.218, 13, errors.bit_errors, 4187",
    "3, mux/FAC-1-1, 74.328, 15, errors.near_uas, 15"
  })
  void reportGivesWhatTheRunGave(
      int index, String name, double available, double unavailable, String detail, double value) {
    Outcome report = Pathmeter.run("report", run, "--json");
    String circuit = "circuits." + index + ".";
    assertEquals(1, report.exitCode());
    assertEquals(name, report.at(circuit + "name"));
    assertEquals(available, report.number(circuit + "seconds.available"));
    assertEquals(unavailable, report.number(circuit + "seconds.unavailable"));
    assertEquals(value, report.number(circuit + detail));
  }

  @Test
  void statusIsThereToBeJudgedToo() {
    Outcome report = Pathmeter.run("report", run, "--json", "--rule=status");
    assertEquals(0, report.number("circuits.0.outage_count"));
    assertEquals("inactive", report.at("circuits.1.outages.0.cause"));
  }

  @Test
  void resumingLongAfterItsEndFinishesItWithoutOpeningALink() {
    Outcome resumed = Pathmeter.run("run", run, "--json");
    assertEquals(1, resumed.exitCode(), resumed::toString);
    assertEquals(true, resumed.at("sources.0.finished"));
    assertEquals(110 - 66.991 - 15, resumed.number("circuits.0.seconds.unmeasured"), 1e-9);
    assertEquals(0, Pathmeter.run("verify", run).exitCode());
  }
}
