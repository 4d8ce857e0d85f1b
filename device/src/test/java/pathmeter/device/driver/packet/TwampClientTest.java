package pathmeter.device.driver.packet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.device.testing.JudgedDriver;
import pathmeter.device.transport.packet.PacketNetwork;
import pathmeter.sampler.rule.Counter;

class TwampClientTest {
  private static final String FAR = "twamp://192.0.2.2";

  private final SimulatedPath path = new SimulatedPath();
  private final List<Connection> connections = new ArrayList<>();
  private final List<Integer> lengthsSent = new ArrayList<>();
  private final Set<Integer> ports = new HashSet<>();
  private BooleanSupplier cut = () -> false;
  private int modes = 1;
  private int acceptCode;
  private boolean oneConnection;
  private int nextPort = 20_000;

  /** The server's side, laid out from RFC 5357's figures. It answers an octet at a time. */
  private final class Connection implements PacketNetwork.Stream {
    final Events events;
    boolean open = true;
    int port;

    Connection(Events events) {
      this.events = events;
      boolean busy = oneConnection && connections.stream().anyMatch(other -> other.open);
      connections.add(this);
      if (cut.getAsBoolean()) {
        path.run.loop.schedule(2000, this::hangUp);
      } else {
        answer(zeros(64).setInt(12, busy ? 0 : modes));
      }
    }

    @Override
    public void send(ByteBuf message) {
      lengthsSent.add(message.readableBytes());
      if (message.readableBytes() == 164) {
        answer(zeros(48));
      } else if (message.getByte(0) == 5) {
        assertNotEquals(0, message.getUnsignedShort(14));
        port = nextPort++;
        answer(zeros(48).setByte(0, acceptCode).setShort(2, port));
      } else if (message.getByte(0) == 2) {
        ports.add(port);
        answer(zeros(32));
      }
    }

    @Override
    public void close() {
      open = false;
      ports.remove(port);
    }

    void hangUp() {
      if (open) {
        close();
        events.ended(null);
      }
    }

    private void answer(ByteBuf message) {
      path.run.loop.schedule(
          20,
          () -> {
            while (open && message.isReadable()) {
              events.received(message.readSlice(1));
            }
          });
    }
  }

  private static ByteBuf zeros(int octets) {
    return Unpooled.buffer().writeZero(octets);
  }

  private JudgedDriver start() {
    path.server = Connection::new;
    path.farEnd =
        (peer, request) -> {
          if (ports.contains(peer.port()) && !cut.getAsBoolean()) {
            path.reply(peer, SimulatedPath.reflect(request, request.getInt(0), 0));
          }
        };
    return path.start(FAR).run;
  }

  @Test
  void theReturnedPortIsProbedAndEachMessageIsWrittenWhole() {
    start().stopAt(30);
    assertEquals(List.of("192.0.2.2 PASS down=0 doubtful=0"), path.run.results());
    assertEquals(List.of(164, 112, 32, 32), lengthsSent);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anOutageEndsThoughTheServerHasForgottenTheTest(boolean one) {
    oneConnection = one;
    cut = () -> path.between(20, 1020);
    start().until(920);
    ports.clear();
    path.run.stopAt(1100);
    assertEquals(1, path.result().outageCount());
    assertEquals(1_000_000, (double) path.result().totals().unavailableMs(), 3000);
    assertEquals(0, path.result().caveats().doubtfulMs());
    assertFalse(path.result().outages().get(0).ongoing());
  }

  @Test
  void aServerThatEndsItsConnectionCostsNoProbe() {
    start().until(20);
    connections.get(0).hangUp();
    path.run.stopAt(60);
    assertEquals(0, path.count(Counter.LOST));
    assertEquals(2, connections.size());
    assertTrue(path.result().totals().unmeasuredMs() <= 1000);
    assertEquals(2, path.requests.stream().filter(request -> request.getInt(0) == 0).count());
  }

  @Test
  void aServerWhoseTestsStaySilentIsAskedLessAndLessOften() {
    start().until(10);
    path.farEnd = (peer, request) -> {};
    path.run.stopAt(3610);
    assertEquals(3_600_000, (double) path.result().totals().unavailableMs(), 1000);
    assertEquals(124, connections.size(), 5);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0, refuses this client",
    "6, 0, wants authentication",
    "1, 4, a permanent limit",
    "1416128883, 0, does not speak TWAMP-Control"
  })
  void aRefusalEndsANewRunWithItsReason(int offered, int code, String reason) {
    modes = offered;
    acceptCode = code;
    String refusal = start().until(1).refusal;
    assertTrue(refusal.contains(reason), refusal);
    assertEquals(code == 0 ? List.of() : List.of(164, 112), lengthsSent);
  }

  @Test
  void aLaterRefusalIsDoubtfulAndNotDown() {
    start().until(20);
    acceptCode = 5;
    connections.get(0).hangUp();
    path.run.stopAt(60);
    assertEquals(List.of("192.0.2.2 INCONCLUSIVE down=0 doubtful=40"), path.run.results());
  }

  @Test
  void aResumedRunCountsAServerThatCannotBeReachedAsDown() {
    start().stopAt(10);
    cut = () -> true;
    start().stopAt(60);
    assertEquals(43_000, (double) path.result().totals().unavailableMs(), 1000);
  }
}
