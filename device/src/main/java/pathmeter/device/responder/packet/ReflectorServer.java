package pathmeter.device.responder.packet;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import pathmeter.device.responder.Responder;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.Endpoint;
import pathmeter.device.transport.Server;
import pathmeter.device.transport.Transport;
import pathmeter.device.transport.packet.PacketAddress;
import pathmeter.device.transport.packet.SocketSpec;

/** A far end that is one socket, and so has no lines to accept. */
final class ReflectorServer implements Server, Responder {
  private final PacketFarEnd farEnd;
  private final Endpoint endpoint;
  private final SocketSpec spec;
  private final Answers answers;
  private @Nullable Reflector reflector;

  ReflectorServer(PacketFarEnd farEnd, Endpoint endpoint, SocketSpec spec, Answers answers) {
    this.farEnd = farEnd;
    this.endpoint = endpoint;
    this.spec = spec;
    this.answers = answers;
  }

  @Override
  public void start(Listener listener) {
    try {
      reflector = new Reflector(farEnd, spec, answers);
    } catch (DeviceException e) {
      listener.failed(e);
      return;
    }
    PacketAddress local = reflector.local();
    String place = endpoint.place() + (local.isMac() ? "/" + local : "");
    listener.listening(new Endpoint(endpoint.kind(), place, local.port()).toString());
    if (spec instanceof SocketSpec.Ethernet ethernet) {
      listener.notice(
          "answering LBMs of level "
              + ethernet.level()
              + (ethernet.vlan() == 0 ? " with no VLAN tag" : " on VLAN " + ethernet.vlan()));
    }
  }

  @Override
  public void close(Runnable done) {
    if (reflector != null) {
      reflector.close();
    }
    done.run();
  }

  @Override
  public void serve(Transport line) {
    line.close(() -> {});
  }

  @Override
  public Map<String, Object> summary() {
    return farEnd.counters.byName();
  }
}
