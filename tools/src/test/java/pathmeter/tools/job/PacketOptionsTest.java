package pathmeter.tools.job;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.tools.job.monitor.MonitorJob;
import pathmeter.tools.testing.FarEnd;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

class PacketOptionsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "224.0.0.1 | multicast",
        "255.255.255.255 | broadcast",
        "0.0.0.0 | one far end",
        "stamp://[ff02::1] | multicast",
        "eth://lo/ff:ff:ff:ff:ff:ff | 01:80:c2:00:00:30",
        "eth://lo/01:80:c2:00:00:35 --level 4 | 01:80:c2:00:00:34",
        "eth://lo/00:11 | not a MAC address",
        "127.0.0.300 | not an IP address",
        "fe80::1 | needs its interface",
        "ping://127.0.0.1:7 | no port",
        "stamp://127.0.0.1:0 | port 0",
        "127.0.0.1 127.0.0.1 | given twice",
        "127.0.0.1 --size 39 | from 40 to 9000",
        "stamp://127.0.0.1 --size 64 | from 72 to 9000",
        "127.0.0.1 --dscp 64 | 0 to 63",
        "127.0.0.1 --source ::1 | both be IPv4",
        "127.0.0.1 --source router | not an IP address",
        "127.0.0.1 --vlan 5 | for eth://",
        "eth://lo --vlan 4095 | from 1 to 4094",
        "eth://lo --dscp 46 | for ping://",
        "127.0.0.1 --local-port 5000 | --local-port is for",
        "127.0.0.1 --dlci 100 | for Frame Relay",
        "127.0.0.1 --via snmp | udp://HOST:161",
        "127.0.0.1 --rule status | needs a switch",
        "tcp://127.0.0.1:1 --size 100 | for IP and Ethernet"
      })
  void badInputIsRefusedBeforeAnythingIsMade(String words, String cause) {
    Path out = folder.resolve("run");
    Outcome refused =
        Pathmeter.run((Object[]) ("monitor --for 1s --out " + out + " " + words).split(" "));
    assertEquals(2, refused.exitCode(), refused::toString);
    assertTrue(refused.err().contains(cause), refused::toString);
    assertFalse(Files.exists(out));
  }

  @Test
  void aJobNamesItsPacketLinksAfterTheirHostsAndKeepsASerialPortWithADot() throws IOException {
    Files.createSymbolicLink(folder.resolve("line.pty"), Path.of("/dev/null"));
    Path file =
        Files.writeString(
            folder.resolve("job.toml"),
            Stream.of("127.0.0.1", "stamp://127.0.0.1", "line.pty", "::1")
                .map(endpoint -> "[[link]]\nendpoint = '" + endpoint + "'\n")
                .collect(Collectors.joining()));
    List<Settings> links = MonitorJob.read(file).links();
    assertEquals(
        List.of("127.0.0.1", "stamp://127.0.0.1:862", "link-3", "::1"),
        links.stream().map(link -> link.value(Job.NAME)).toList());
    assertEquals(folder.resolve("line.pty").toString(), links.get(2).value(Settings.ENDPOINT));
  }

  @Test
  @Tag("real-time")
  void aFrameRelayRunLoadsNeitherJnaNorJsch() throws Exception {
    try (FarEnd far = new FarEnd()) {
      Outcome run =
          Pathmeter.spawn(
                  List.of("-verbose:class"),
                  "monitor",
                  far.endpoint(),
                  "--for=1s",
                  "--out",
                  folder.resolve("run"))
              .finish();
      assertTrue(run.out().contains("FrameRelayDriver"), run::err);
      assertEquals(
          List.of(),
          run.out().lines().filter(line -> line.matches(".* com\\.(sun\\.jna|jcraft).*")).toList());
    }
  }
}
