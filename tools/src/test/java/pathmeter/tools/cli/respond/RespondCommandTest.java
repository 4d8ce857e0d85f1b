package pathmeter.tools.cli.respond;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.device.testing.Peer;
import pathmeter.protocol.stamp.Control;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

@Tag("real-time")
class RespondCommandTest {
  @TempDir private Path folder;

  @Test
  void playsAScriptSavedByNotepadAndStopsByItself() throws IOException {
    Path script = Files.writeString(folder.resolve("lab.txt"), "# Lab\r\nLoss 2,5 %\r\n", UTF_16);
    Outcome outcome =
        Pathmeter.run(
            "respond", "tcp://127.0.0.1:0", "--script", script, "--for", "50ms", "--json");
    assertEquals(0, outcome.exitCode(), outcome.err());
    assertTrue(outcome.err().startsWith("listening on " + outcome.at("endpoint")), outcome.err());
    assertFalse(outcome.at("endpoint").toString().endsWith(":0"));
    assertTrue(outcome.err().contains("fault begins at 0s: loss 2,5%"), outcome.err());
  }

  @Test
  void playsTheSwitchForLibosmogb() throws Exception {
    try (Pathmeter respond =
        Pathmeter.start("respond", "udp://127.0.0.1:0", "--dlci", "100,200", "--json")) {
      String port = respond.awaitErr("listening on .*:(\\d+)").group(1);
      try (Peer user = Peer.start(folder, "osmofr", "-p", "1", "-f", "1", "user", "0", port)) {
        user.awaitReady(() -> user.output().contains("dlci 200 active"));
        assertTrue(user.output().contains("dlci 100 active"), user.output());
      }
      Outcome outcome = respond.interrupt();
      assertEquals(0, outcome.exitCode());
      assertTrue(outcome.number("lmi_answered") >= 1);
    }
  }

  @Test
  void bringsItsPvcUpBehindLibosmogb() throws Exception {
    try (Peer network = Peer.start(folder, "osmofr", "network", "0", "0", "300")) {
      network.awaitReady(() -> Pattern.compile("ready \\d+\n").matcher(network.output()).find());
      Matcher ready = Pattern.compile("ready (\\d+)").matcher(network.output());
      assertTrue(ready.find());
      String peer = "udp://127.0.0.1:" + ready.group(1);
      try (Pathmeter respond =
          Pathmeter.start(
              "respond", peer, "--local-port", Peer.freeUdpPort(), "--lmi-interval", "100ms")) {
        assertEquals("300", respond.awaitErr("1 of 1 PVCs active: DLCI (\\d+)").group(1));
      }
    }
  }

  @Test
  void aTwampTestEndsWithAClosedConnectionButOutlivesABrokenOne() throws Exception {
    InetAddress host = InetAddress.getLoopbackAddress();
    try (Pathmeter respond = Pathmeter.start("respond", "twamp://127.0.0.1:0");
        DatagramSocket sender = new DatagramSocket(0, host)) {
      int server = Integer.parseInt(respond.awaitErr("listening on .*:(\\d+)\\s").group(1));
      int broken = startTestAndLeave(new Socket(host, server), true);
      int closed = startTestAndLeave(new Socket(host, server), false);
      DatagramPacket packet = new DatagramPacket(new byte[44], 44);
      sender.setSoTimeout(10_000);
      sender.connect(host, closed);
      assertThrows(
          IOException.class,
          () -> {
            for (int i = 0; i < 1000; i++) {
              sender.send(new DatagramPacket(new byte[44], 44));
              Thread.sleep(10);
            }
          });
      sender.disconnect();
      sender.connect(host, broken);
      sender.send(new DatagramPacket(new byte[44], 44));
      sender.receive(packet);
      assertEquals(broken, packet.getPort());
    }
  }

  /** Gives the port of a test that asked for no time after its stop. */
  private static int startTestAndLeave(Socket control, boolean reset) throws IOException {
    try (control) {
      ByteBuf messages = Unpooled.buffer();
      Control.writeSetUp(messages);
      Control.writeRequest(messages, false, 1, 0, 44, 0, 0);
      messages.setLong(Control.SET_UP_OCTETS + 76, 0);
      Control.writeStart(messages);
      control.getOutputStream().write(ByteBufUtil.getBytes(messages));
      control.setSoLinger(reset, 0);
      ByteBuf answers = Unpooled.wrappedBuffer(control.getInputStream().readNBytes(192));
      return Control.acceptedPort(
          answers.skipBytes(Control.GREETING_OCTETS + Control.SERVER_START_OCTETS));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "tcp://127.0.0.1:0 --via lop, 2, Did you mean 'loop'?",
    "tcp://127.0.0.1:0 --fault cutt, 2, --fault 'cutt': unknown fault",
    "tcp://127.0.0.1:0 --script missing.txt, 2, missing.txt",
    "tcp://127.0.0.1:0 --dlci 1023, 2, --dlci: DLCI 1023",
    "tcp://127.0.0.1:0 --via lmi --lmi none, 2, does not go with",
    "tcp://127.0.0.1:0 --local-port 4000, 2, is for udp://",
    "tcp://127.0.0.1:0 --cert a.pem, 2, not encrypted",
    "tcp://127.0.0.1:0 --baud fast, 2, --baud: 'fast'",
    "tls://127.0.0.1:0, 2, needs --cert",
    "ping://127.0.0.1, 2, the kernel answers pings",
    "stamp://127.0.0.1:0 --via oam, 2, says the role itself",
    "stamp://127.0.0.1:0 --dlci 100, 2, --dlci does not go with stamp://",
    "echo://127.0.0.1:0 --stateless, 2, is for stamp://",
    "tcp://127.0.0.1:0 --vlan 5, 2, is for eth://",
    "twamp://127.0.0.1:0 --fault bad-fcs, 2, unknown fault",
    "echo://224.0.0.1:0, 2, multicast",
    "eth://eth0 --level 8, 2, from 0 to 7",
    "eth://eth0 --vlan 4095, 2, from 1 to 4094",
    "eth://eth0/00:00:5e:00:53:01, 2, with no MAC",
    "eth://missing0, 4, no interface",
    "/dev/ttyMissing, 4, no such port"
  })
  void badSetUpIsNamedBeforeListening(String arguments, int exitCode, String hint) {
    Outcome outcome = Pathmeter.run((Object[]) ("respond " + arguments).split(" "));
    assertEquals(exitCode, outcome.exitCode(), outcome.err());
    assertTrue(outcome.err().contains(hint), outcome.err());
    assertFalse(outcome.err().contains("listening on"));
  }
}
