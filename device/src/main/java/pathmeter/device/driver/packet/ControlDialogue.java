package pathmeter.device.driver.packet;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pathmeter.device.transport.packet.PacketNetwork;
import pathmeter.protocol.stamp.Control;
import pathmeter.sampler.observation.ProbeEvent;

/** One TWAMP-Control connection, which asks for one test and starts it (RFC 5357 3). */
final class ControlDialogue implements PacketNetwork.Stream.Events {
  /** Hears how it goes. After {@code refused} or {@code ended} it hears nothing more. */
  interface Listener {
    void started(ControlDialogue dialogue, int port);

    /** The server answered, but will not run the test. */
    void refused(String why);

    void ended(ControlDialogue dialogue, @Nullable ProbeEvent cause);
  }

  /** What is awaited from the server. */
  private enum Step {
    GREETING(Control.GREETING_OCTETS),
    SERVER_START(Control.SERVER_START_OCTETS),
    ACCEPT(Control.ACCEPT_OCTETS),
    START_ACK(Control.COMMAND_OCTETS),
    NOTHING(Integer.MAX_VALUE);

    final int octets;

    Step(int octets) {
      this.octets = octets;
    }
  }

  private final Listener listener;
  private final Consumer<ByteBuf> request;
  private final PacketNetwork.Stream stream;
  private final ByteBuf in = Unpooled.buffer();
  private Step step = Step.GREETING;
  private boolean running;
  private int port;

  /** {@code request} writes the Request-TW-Session. */
  ControlDialogue(
      Function<PacketNetwork.Stream.Events, PacketNetwork.Stream> connector,
      Consumer<ByteBuf> request,
      Listener listener) {
    this.listener = listener;
    this.request = request;
    stream = connector.apply(this);
  }

  /** Stops the test, if it runs, and hangs up. */
  void close() {
    if (running) {
      send(Control::writeStop);
    }
    running = false;
    step = Step.NOTHING;
    stream.close();
  }

  @Override
  public void received(ByteBuf bytes) {
    if (running) {
      // All that a server may send during a test is that it stops it.
      ended(null);
      return;
    }
    in.writeBytes(bytes);
    while (in.readableBytes() >= step.octets) {
      answer(in.readSlice(step.octets));
    }
  }

  @Override
  public void ended(@Nullable ProbeEvent cause) {
    running = false;
    close();
    listener.ended(this, cause);
  }

  private void answer(ByteBuf message) {
    if (step == Step.GREETING) {
      greeted(message);
      return;
    }
    int code = step == Step.SERVER_START ? Control.serverStartCode(message) : Control.code(message);
    if (code != 0) {
      refuse("refuses the test, and gives " + Control.refusal(code));
    } else if (step == Step.SERVER_START) {
      step = Step.ACCEPT;
      send(request);
    } else if (step == Step.START_ACK) {
      step = Step.NOTHING;
      running = true;
      listener.started(this, port);
    } else if (Control.acceptedPort(message) == 0) {
      refuse("accepts the test, but names no port for it");
    } else {
      port = Control.acceptedPort(message);
      step = Step.START_ACK;
      send(Control::writeStart);
    }
  }

  /** Some routers are harmed by bytes that they do not expect, so nothing is sent to a stranger. */
  private void greeted(ByteBuf greeting) {
    int modes = Control.modes(greeting);
    if (!Control.isGreeting(greeting)) {
      refuse("does not speak TWAMP-Control. Check the port");
    } else if (modes == 0) {
      refuse("refuses this client. Check its list of clients");
    } else if ((modes & Control.UNAUTHENTICATED) == 0) {
      refuse("wants authentication, which pathmeter lacks. Allow the unauthenticated mode");
    } else {
      step = Step.SERVER_START;
      send(Control::writeSetUp);
    }
  }

  private void refuse(String how) {
    close();
    listener.refused("the server " + how);
  }

  private void send(Consumer<ByteBuf> message) {
    ByteBuf out = Unpooled.buffer();
    message.accept(out);
    stream.send(out);
  }
}
