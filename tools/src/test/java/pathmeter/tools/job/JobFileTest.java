package pathmeter.tools.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.device.testing.Prerequisites;
import pathmeter.tools.testing.FarEnd;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

class JobFileTest {
  @TempDir Path folder;

  @Tag("real-time")
  @ParameterizedTest
  @CsvSource({
    "docs/examples/job.toml",
    "tools/src/test/resources/pathmeter/tools/cli/monitor/job-1.toml"
  })
  void jobRunsEachLinkWithItsOwnOptions(String file) throws Exception {
    try (FarEnd north = new FarEnd("--dlci", "100-103");
        FarEnd south = new FarEnd("--dlci", "200")) {
      String job =
          Files.readString(Prerequisites.projectRoot().resolve(file))
              .replace("tcp://127.0.0.1:4001", south.endpoint())
              .replace("/dev/ttyUSB0", north.endpoint());
      Outcome outcome = monitor(job, "--for=2s");

      assertEquals(3, outcome.list("circuits").size(), outcome::toString);
      assertEquals(
          "north/dlci-100 99.95%, north/dlci-102 99.95%, south/dlci-200 g827:npe:standard:450km",
          String.join(
              ", ",
              IntStream.range(0, 3)
                  .mapToObj(i -> "circuits." + i)
                  .map(at -> outcome.at(at + ".name") + " " + outcome.at(at + ".objective.spec"))
                  .toList()));
      assertEquals("Europe/Paris", outcome.at("zone"));
      assertTrue(outcome.number("circuits.2.without_exclusions.seconds.available") > 0);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          endpoint = 'udp://127.0.0.1:9'~intervall = '1s' | line 2 | 'interval'
          endpoint = 'udp://127.0.0.1:9'~~via = 'icpm' | line 3 | icmp
          endpoint = 'udp://127.0.0.1:9'~for = 10 | line 2 | unit
          endpoint = 'udp://127.0.0.1:9'~dlci = 5000 | line 2 | 5000
          endpoint = 'udp://127.0.0.1:9'~objective = '101%' | line 2 | 101
          [[link]]~endpoint = 'udp://127.0.0.1:9'~for = '1h' | line 3 | whole run
          [[link]]~name = 'a'~[[link]]~name = 'b' | line 1 | no endpoint
          endpoint = 'udp://127.0.0.1:9'~rule = 'ses'~via = 'lmi' | line 2 | nothing to judge with --via lmi
          endpoint = 'udp://127.0.0.1:9'~rule = 'loss'~via = 'lmi' | line 2 | nothing to judge
          [[link]]~endpoint = '/no/tty'~[[link]]~endpoint = '/no/tty' | 'link-1' and 'link-2' | same serial port
          [[link]]~name = ''~endpoint = 'udp://127.0.0.1:9' | line 1 | name is empty
          for =\u00a0'1h' | line 1 | no-break space
          endpoint = 'udp://127.0.0.1:9'~max-loss = '1%' | line 2 | add --accept
          endpoint = 'udp://127.0.0.1:9'~oam-profile = 'none.toml' | line 2 | cannot read
          endpoint = 'udp://127.0.0.1:9'~http-token-file = 'none'~http = 0 | line 2 | cannot read
          endpoint = 'tcp://127.0.0.1:9'~via = 'tl1'~tid = 'A'~aid-type = 'T;1' | line 4 | --aid-type
          endpoint = 'tcp://127.0.0.1:9'~via = 'tl1'~tid = 'A;'~aid-type = 'T1' | line 3 | --tid
          endpoint = 'udp://127.0.0.1:9'~rule = 'connectivity'~via = 'snmp' | line 2 | nothing to judge
          format = 2 | line 1 | later release
          endpoint = udp://127.0.0.1:9 | line 1 | quot
          """)
  void wrongJobNamesItsLineAndStartsNothing(String lines, String place, String hint)
      throws IOException {
    Outcome outcome = monitor(lines.replace('~', '\n'));
    assertEquals(2, outcome.exitCode(), outcome::toString);
    assertTrue(outcome.err().contains(place) && outcome.err().contains(hint), outcome::toString);
    assertFalse(Files.exists(folder.resolve("run")));
  }

  private Outcome monitor(String job, String... options) throws IOException {
    Path file = Files.writeString(folder.resolve("job.toml"), job);
    return Pathmeter.run(
        Stream.concat(
                Stream.of("monitor", "--job", file, "--out", folder.resolve("run"), "--json"),
                Stream.of(options))
            .toArray());
  }
}
