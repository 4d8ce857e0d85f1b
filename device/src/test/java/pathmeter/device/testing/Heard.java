package pathmeter.device.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.Transport;

/** Keeps what a transport tells, for a test on any thread. */
public class Heard implements Transport.Listener {
  private final List<String> events = new CopyOnWriteArrayList<>();
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private volatile long sinceMs;
  private volatile String cause = "";

  @Override
  public void connected() {
    events.add("connected");
  }

  @Override
  public void received(ByteBuf received) {
    bytes.writeBytes(ByteBufUtil.getBytes(received));
  }

  @Override
  public void disconnected(long soundMs, DeviceException why) {
    sinceMs = soundMs;
    cause = why.getMessage();
    events.add("disconnected");
  }

  @Override
  public void renewed() {
    events.add("renewed");
  }

  public List<String> events() {
    return List.copyOf(events);
  }

  public byte[] bytes() {
    return bytes.toByteArray();
  }

  public String text() {
    return bytes.toString(ISO_8859_1);
  }

  /** Of the last disconnection. */
  public long sinceMs() {
    return sinceMs;
  }

  /** Of the last disconnection. */
  public String cause() {
    return cause;
  }

  /** Waits until there are this many events, and gives them all. */
  public List<String> awaitEvents(int count) {
    Peer.await(count + " events", () -> events.size() >= count);
    return events();
  }

  public byte[] awaitBytes(int count) {
    Peer.await(count + " bytes", () -> bytes.size() >= count);
    return bytes();
  }
}
