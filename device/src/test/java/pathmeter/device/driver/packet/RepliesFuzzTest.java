package pathmeter.device.driver.packet;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.code_intelligence.jazzer.junit.FuzzTest;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.ArrayList;
import java.util.List;
import pathmeter.device.driver.probe.LossDirection;
import pathmeter.device.transport.packet.PacketNetwork;
import pathmeter.protocol.ip.EchoData;

/** Whatever comes back, nothing is thrown, and no probe is answered that was never sent. */
class RepliesFuzzTest {
  private static final long LAST = 5;

  @FuzzTest(maxDuration = "1m")
  void packets(byte[] bytes) {
    EchoData data = new EchoData(0);
    EchoFormat echo = new EchoFormat(data, 20);
    for (ProbeFormat format :
        List.of(
            echo,
            new PingFormat(echo, false),
            new LoopbackFormat(data, 46, 0),
            new StampFormat(44, 8, false, new LossDirection(-1, true), () -> 1))) {
      format.write(Unpooled.buffer(), LAST);
      assertTrue(format.read(Unpooled.wrappedBuffer(bytes), LAST) <= LAST);
      assertTrue(format.quoted(Unpooled.wrappedBuffer(bytes), LAST) <= LAST);
    }
  }

  @FuzzTest(maxDuration = "1m")
  void control(byte[] bytes) {
    SimulatedPath path = new SimulatedPath();
    List<Integer> lengthsSent = new ArrayList<>();
    path.server =
        events -> {
          path.run.loop.execute(() -> events.received(Unpooled.wrappedBuffer(bytes)));
          return new PacketNetwork.Stream() {
            @Override
            public void send(ByteBuf message) {
              lengthsSent.add(message.readableBytes());
            }

            @Override
            public void close() {}
          };
        };
    path.start("twamp://192.0.2.2").run.until(1);
    assertEquals(List.of(164, 112, 32).subList(0, lengthsSent.size()), lengthsSent);
  }
}
