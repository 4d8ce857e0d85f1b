package pathmeter.device.transport.packet;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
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
    assertFalse(loop.crashed().isDone());
  }

  @Test
  void notesTheArrivalWithoutWaitingForTheDrain() throws Exception {
    PacketSocket socket = open("Windows 11", udp(0, 0));
    try (DatagramSocket peer = peer()) {
      PacketAddress to = PacketAddress.of(LOOPBACK, peer.getLocalPort());
      assertEquals(Sent.OK, socket.send(Unpooled.copiedBuffer("probe", US_ASCII), to));
      peer.send(receive(peer));
      Thread.sleep(500);
      assertEquals(0, packets.size());
      long drainNanos = loop.nanoTime();
      socket.drain();

      assertEquals(1, packets.size());
      assertEquals("probe", packets.get(0).payload().toString(US_ASCII));
      assertEquals(to, packets.get(0).source());
      long arrivedNanos = packets.get(0).arrivedNanos();
      assertTrue(socket.sentNanos() < arrivedNanos && arrivedNanos < drainNanos);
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
        assertEquals(octets, receive(peer).getLength());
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
    assertTrue(packets.size() > 400 && packets.size() <= QueuedSocket.MAX_QUEUED_OCTETS / 8192);
    socket.queueReceived(new byte[8192], socket.local(), 1000);
    socket.drain();

    assertEquals(1000, packets.get(packets.size() - 1).arrivedNanos());
    assertEquals(1, overflows);
  }

  @Test
  void refusesSizesThatItMightFragment() {
    assumeTrue(Runtime.version().feature() < 19);
    PacketSocket socket = open("Windows 11", udp(0, 0));
    socket.expect(576, 2000);
    assertThrows(DeviceException.class, () -> socket.expect(577, 2000));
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
    String message = assertThrows(DeviceException.class, () -> open(system, spec)).getMessage();
    assertTrue(message.contains(words), message);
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
