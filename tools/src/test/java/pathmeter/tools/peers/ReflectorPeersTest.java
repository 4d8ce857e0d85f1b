package pathmeter.tools.peers;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import pathmeter.device.testing.Namespaces;
import pathmeter.device.testing.Peer;
import pathmeter.device.testing.Prerequisites;
import pathmeter.tools.testing.Pathmeter;
import pathmeter.tools.testing.SideBySide;

/** The far ends of IP and Ethernet links, against scapy, socat and Wireshark. */
@Tag("real-time")
class ReflectorPeersTest {
  @TempDir private static Path folders;

  @TestFactory
  Stream<DynamicTest> servesOtherSenders() {
    SideBySide cases = new SideBySide();
    cases.add("STAMP on IPv4", () -> stamp("127.0.0.1"));
    cases.add("STAMP on IPv6", () -> stamp("::1"));
    cases.add("TWAMP", ReflectorPeersTest::twamp);
    cases.add("echo", ReflectorPeersTest::echo);
    cases.add("Ethernet", ReflectorPeersTest::ethernet);
    return cases.results();
  }

  private static void stamp(String host) throws Exception {
    assertEquals(
        List.of(
            "octets 44 count 0 number 0 ssid 77 ttl 61 dscp 46 timely True",
            "octets 44 count 1 number 5 ssid 77 ttl 61 dscp 46 timely True",
            "octets 44 count 0 number 6 ssid 0 ttl 61 dscp 46 timely True"),
        send(Files.createTempDirectory(folders, "stamp"), "stamp", host));
  }

  private static void twamp() throws Exception {
    Path folder = Files.createTempDirectory(folders, "twamp");
    assertEquals(
        List.of("octets 44 count 0 number 5 ssid 0 ttl 61 dscp 10 timely True"),
        send(folder, "twamp", "::1"));
    assertEquals(
        List.of(
            "Server Greeting",
            "Setup Response",
            "Server Start, (OK)",
            "Request Session",
            "Accept Session, (OK)",
            "Start Sessions",
            "Start Sessions ACK, (OK)",
            "Measurement packet 5 61"),
        Tshark.soundFrames(
            folder.resolve("exchange.pcap"),
            "_ws.col.Info",
            "twamp.test.sender_seq_number",
            "twamp.test.sender_ttl"));
  }

  private static void echo() throws Exception {
    try (Pathmeter respond = Pathmeter.start("respond", "echo://127.0.0.1:0");
        Peer socat =
            Peer.start(
                folders, "socat", "-", respond.awaitListening().replace("echo://", "UDP4:"))) {
      socat.tell("anyone there");
      socat.awaitReady(() -> !socat.output().isEmpty());
      assertEquals("anyone there\n", socat.output());
    }
  }

  private static void ethernet() throws Exception {
    Path folder = Files.createTempDirectory(folders, "eth");
    List<String> command =
        Pathmeter.commandLine(List.of(), "respond", "eth://vb", "--level", 5, "--vlan", 100);
    try (Namespaces hosts = new Namespaces();
        Pathmeter respond = Pathmeter.spawn(new ProcessBuilder(hosts.far.inside(command)))) {
      assertEquals("eth://vb/" + Namespaces.FAR_MAC, respond.awaitListening());
      try (Peer sender = hosts.near.start(folder, "/usr/bin/python3", senders(), "eth", "va")) {
        sender.finish();
      }
    }
    assertEquals(
        List.of("100 0 5 2 3 70617468", "100 5 5 2 4 70617468"),
        Tshark.soundFrames(
            folder.resolve("exchange.pcap"),
            "vlan.id",
            "vlan.priority",
            "cfm.md.level",
            "cfm.opcode",
            "cfm.lb.transaction.id",
            "cfm.tlv.data.value"));
  }

  private static List<String> send(Path folder, String scheme, String host) throws Exception {
    String place = scheme + "://" + (host.contains(":") ? "[" + host + "]" : host) + ":";
    try (Pathmeter respond = Pathmeter.start("respond", place + 0);
        Peer sender =
            Peer.start(
                folder,
                "env",
                "/usr/bin/python3",
                senders(),
                scheme,
                host,
                respond.awaitListening().replace(place, ""))) {
      sender.finish();
      return sender.output().lines().filter(line -> line.startsWith("octets")).toList();
    }
  }

  private static String senders() throws URISyntaxException {
    // The scapy command comes with Debian's python3-scapy.
    Prerequisites.program("scapy");
    return Path.of(ReflectorPeersTest.class.getResource("senders.py").toURI()).toString();
  }
}
