package pathmeter.device.responder.packet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pathmeter.device.responder.packet.ReflectorBench.address;
import static pathmeter.device.responder.packet.ReflectorBench.request;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.Transport;
import pathmeter.device.transport.packet.PacketAddress;
import pathmeter.protocol.stamp.Control;
import pathmeter.protocol.stamp.TestPacket;

class TwampServerTest {
  private static final PacketAddress SENDER = address("192.0.2.1", 5000);

  private final ReflectorBench bench = new ReflectorBench("");
  private final TwampServer server =
      new TwampServer(
          new PacketFarEnd(bench.context, bench, EnumSet.allOf(Count.class)),
          address("192.0.2.2", 0).host());

  @Test
  void servesSeveralTestsOfAClientBehindNat() {
    Client client = new Client().setUp();
    // It states a private address and port, and asks for one port twice.
    assertEquals(9000, Control.acceptedPort(client.say(ask(9000).setInt(16, 0x0A00_0001))));
    int second = Control.acceptedPort(client.say(ask(9000).setByte(84, 10)));
    bench.deliver(9000, SENDER, request(0, 14));
    assertEquals(0, client.start());
    bench.deliver(9000, SENDER, request(1, 14));
    bench.deliver(9000, address("10.0.0.1", 1234), request(2, 14));
    bench.deliver(9000, SENDER.withPort(6000), request(3, 100));
    bench.deliver(second, SENDER, request(4, 41));
    assertEquals(List.of(1, 3, 4), bench.each(TestPacket::senderSequence));
    assertEquals(List.of(0, 1, 0), bench.each(TestPacket::sequence));
    assertEquals(List.of(41, 100, 41), bench.each(ByteBuf::readableBytes));
    assertEquals(
        List.of(46, 46, 10), bench.replies.stream().map(ReflectorBench.Reply::dscp).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "1, 6, 3, false",
    "2, 1, 3, false",
    "3, 1, 3, false",
    "84, 64, 3, false",
    "65, 1, 4, false",
    "0, 1, 3, true"
  })
  void refusesWithTheCodeThatFits(int offset, int value, int code, boolean closes) {
    Client client = new Client().setUp();
    ByteBuf answer = client.say(ask(9000).setByte(offset, value));
    assertEquals(48, answer.readableBytes());
    assertEquals(code, Control.code(answer));
    assertEquals(closes, client.closed);
    assertEquals(Set.of(), bench.ports.keySet());
  }

  @Test
  void refusesAnAuthenticatedModeAndAStartWithNoTest() {
    Client client = new Client();
    assertEquals(
        3, Control.serverStartCode(client.say(Unpooled.buffer().writeInt(2).writeZero(160))));
    assertTrue(client.closed);
    assertEquals(1, new Client().setUp().start());
  }

  @Test
  void takesNoPortOfThisMachinesServices() {
    assertEquals(40_000, Control.acceptedPort(new Client().setUp().say(ask(123))));
  }

  @Test
  void answersForTheTimeoutAfterAStop() {
    Client client = running();
    ByteBuf stop = Unpooled.buffer();
    Control.writeStop(stop);
    client.say(stop);
    bench.loop.advance(1900);
    bench.deliver(9000, SENDER, request(0, 44));
    bench.loop.advance(1100);
    assertEquals(1, bench.replies.size());
    assertEquals(Set.of(), bench.ports.keySet());
    assertFalse(client.closed);
  }

  @Test
  void aClientThatComesBackGetsItsPortAgain() {
    running().listener.disconnected(0, new DeviceException("closed"));
    running();
    bench.loop.advance(10_000);
    bench.deliver(9000, SENDER, request(0, 44));
    assertEquals(1, bench.replies.size());
    assertEquals(Set.of(9000), bench.ports.keySet());
  }

  @Test
  void onlySilenceEndsATestAndItsConnection() {
    Client mute = new Client();
    Client client = running();
    bench.loop.advance(TwampConnection.MAX_SET_UP_MS);
    assertTrue(mute.closed);
    for (int i = 0; i < 3; i++) {
      bench.deliver(9000, SENDER, request(i, 44));
      bench.loop.advance(899_000);
    }
    assertFalse(client.closed);
    bench.loop.advance(1000);
    assertTrue(client.closed);
    assertEquals(Set.of(), bench.ports.keySet());
  }

  @Test
  void connectionsAndTestsAreBounded() {
    List<Client> clients = Stream.generate(Client::new).limit(257).toList();
    assertEquals(1, Control.modes(clients.get(255).heard));
    assertEquals(0, Control.modes(clients.get(256).heard));
    for (Client client : clients.subList(0, 4)) {
      client.setUp();
      for (int i = 0; i < 64; i++) {
        assertEquals(0, Control.code(client.say(ask(0))));
      }
      assertEquals(4, Control.code(client.say(ask(0))));
    }
    assertEquals(5, Control.code(clients.get(4).setUp().say(ask(0))));
    clients.get(0).listener.disconnected(0, new DeviceException("closed"));
    assertEquals(0, Control.code(clients.get(4).say(ask(0))));
    assertEquals(256, bench.ports.size());
  }

  private Client running() {
    Client client = new Client().setUp();
    client.say(ask(9000));
    client.start();
    return client;
  }

  private static ByteBuf ask(int port) {
    ByteBuf request = Unpooled.buffer();
    Control.writeRequest(request, false, 1234, port, 44, 0, 46);
    return request;
  }

  /** The server's line to a client. */
  private final class Client implements Transport {
    final ByteBuf heard = Unpooled.buffer();
    Listener listener;
    boolean closed;

    Client() {
      server.serve(this);
      listener.connected();
    }

    ByteBuf say(ByteBuf message) {
      heard.clear();
      listener.received(message);
      return heard;
    }

    Client setUp() {
      assertEquals(0, Control.serverStartCode(say(Unpooled.buffer().writeInt(1).writeZero(160))));
      return this;
    }

    int start() {
      return Control.code(say(Unpooled.buffer().writeByte(2).writeZero(31)));
    }

    @Override
    public String name() {
      return "twamp://192.0.2.1:50000";
    }

    @Override
    public boolean datagrams() {
      return false;
    }

    @Override
    public int baud() {
      return 0;
    }

    @Override
    public void open(Listener opened) {
      listener = opened;
    }

    @Override
    public boolean send(ByteBuf bytes) {
      heard.writeBytes(bytes);
      return true;
    }

    @Override
    public void proveAccess(Runnable done) {
      done.run();
    }

    @Override
    public void close(Runnable done) {
      closed = true;
    }
  }
}
