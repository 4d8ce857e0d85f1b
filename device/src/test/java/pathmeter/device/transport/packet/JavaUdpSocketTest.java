package pathmeter.device.transport.packet;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.netty.buffer.Unpooled;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import pathmeter.device.loop.NettyLoop;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.packet.PacketSocket.Sent;

class JavaUdpSocketTest implements PacketSocket.Receiver {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  private final NettyLoop loop = new NettyLoop();
  private final List<PacketSocket> sockets = new ArrayList<>();
  private final List<Packet> packets = new CopyOnWriteArrayList<>();
  private boolean reflecting;
  private int overflows;

  @Override
  public void received(Packet packet) {
    packets.add(packet);
    if (reflecting) {
      sockets.get(0).reply(packet.payload(), packet.source(), packet.destination(), 46);
    }
  }

  @Override
  public void overflowed() {
    overflows++;
  }

  @AfterEach
  void close() {
    sockets.forEach(PacketSocket::close);
    loop.close();
    assertThat(loop.crashed()).isNotDone();
  }

  @Test
  void notesTheArrivalWithoutWaitingForTheDrain() throws Exception {
    PacketSocket socket = open("Windows 11", udp(0, 0));
    try (DatagramSocket peer = peer()) {
      PacketAddress to = PacketAddress.of(LOOPBACK, peer.getLocalPort());
      assertThat(socket.send(Unpooled.copiedBuffer("probe", US_ASCII), to)).isEqualTo(Sent.OK);
      peer.send(receive(peer));
      Thread.sleep(500);
      assertThat(packets).isEmpty();
      long drainNanos = loop.nanoTime();
      socket.drain();

      assertThat(packets).hasSize(1);
      assertThat(packets.get(0).payload().toString(US_ASCII)).isEqualTo("probe");
      assertThat(packets.get(0).source()).isEqualTo(to);
      assertThat(packets.get(0).arrivedNanos()).isBetween(socket.sentNanos(), drainNanos);
    }
  }

  @Test
  void reflectsAtOnce() throws IOException {
    reflecting = true;
    PacketSocket socket = open("Mac OS X", udp(0, 0));
    socket.drainAtOnce();
    try (DatagramSocket peer = peer()) {
      for (int octets : new int[] {0, 44, PacketSocket.MAX_OCTETS}) {
        peer.send(new DatagramPacket(new byte[octets], octets, LOOPBACK, socket.local().port()));
        assertThat(receive(peer).getLength()).isEqualTo(octets);
      }
    }
  }

  @Test
  void tellsOnceThatItsQueueOverflowed() {
    QueuedSocket socket = (QueuedSocket) open("Mac OS X", udp(0, 0));
    for (int i = 0; i < 1000; i++) {
      socket.queueReceived(new byte[8192], socket.local(), i);
    }
    socket.drain();
    assertThat(packets).hasSizeBetween(400, QueuedSocket.MAX_QUEUED_OCTETS / 8192);
    socket.queueReceived(new byte[8192], socket.local(), 1000);
    socket.drain();

    assertThat(packets.get(packets.size() - 1).arrivedNanos()).isEqualTo(1000);
    assertThat(overflows).isEqualTo(1);
  }

  @Test
  void refusesSizesThatItMightFragment() {
    assumeTrue(Runtime.version().feature() < 19);
    PacketSocket socket = open("Windows 11", udp(0, 0));
    socket.expect(576, 2000);
    assertThatThrownBy(() -> socket.expect(577, 2000)).hasMessageContaining("smaller --size");
  }

  @Test
  void refusesWhatTheSystemCannotDo() {
    int taken = open("Mac OS X", udp(0, 46)).local().port();
    assertRefused("Mac OS X", udp(taken, 0), "cannot use 127.0.0.1:" + taken);
    assertRefused("Windows 11", udp(0, 46), "--dscp");
    assertRefused("Windows 11", new SocketSpec.Icmp(false, null, 46), "--dscp");
    assertRefused("Mac OS X", new SocketSpec.Icmp(false, null, 0), "needs Linux or Windows");
    assertRefused("Windows 11", new SocketSpec.Ethernet("eth0", 0, 0, false), "needs Linux,");
  }

  private void assertRefused(String system, SocketSpec spec, String words) {
    assertThatThrownBy(() -> open(system, spec))
        .isInstanceOf(DeviceException.class)
        .hasMessageContaining(words);
  }

  private SocketSpec udp(int port, int dscp) {
    return new SocketSpec.Udp(false, LOOPBACK, port, dscp, reflecting);
  }

  private PacketSocket open(String system, SocketSpec spec) {
    PacketSocket socket = new SystemNetwork(loop).openElsewhere(system, spec, this);
    sockets.add(socket);
    return socket;
  }

  private static DatagramSocket peer() throws IOException {
    DatagramSocket peer = new DatagramSocket(0, LOOPBACK);
    peer.setSoTimeout(20_000);
    return peer;
  }

  private static DatagramPacket receive(DatagramSocket peer) throws IOException {
    DatagramPacket packet = new DatagramPacket(new byte[10_000], 10_000);
    peer.receive(packet);
    return packet;
  }
}
