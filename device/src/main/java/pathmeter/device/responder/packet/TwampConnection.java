package pathmeter.device.responder.packet;

import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.Transport;
import pathmeter.device.transport.packet.PacketAddress;
import pathmeter.device.transport.packet.PacketSocket;
import pathmeter.protocol.stamp.Control;
import pathmeter.protocol.stamp.ServerControl;

/** The dialogue with one TWAMP client. */
final class TwampConnection implements Transport.Listener {
  static final int MAX_TESTS = 64;
  static final long MAX_SET_UP_MS = 30_000;

  private final TwampServer server;
  private final PacketFarEnd farEnd;
  private final Transport line;
  private final PacketAddress client;
  private final ServerControl control = new ServerControl();
  private final List<TwampSession> tests = new ArrayList<>();
  private long deadlineMs;
  private boolean closed;

  TwampConnection(TwampServer server, Transport line, PacketAddress client) {
    this.server = server;
    this.line = line;
    this.client = client;
    farEnd = server.farEnd;
  }

  @Override
  public void connected() {
    deadlineMs = farEnd.loop.nowMs() + MAX_SET_UP_MS;
    if (client.ipv6() != server.ipv6()) {
      turnAway(ServerControl.greeting(false), "we listen for IPv6 only");
    } else if (!server.join(this)) {
      turnAway(
          ServerControl.greeting(false),
          "there are " + TwampServer.MAX_CONNECTIONS + " connections already");
    } else {
      send(ServerControl.greeting(true));
    }
  }

  @Override
  public void received(ByteBuf bytes) {
    ByteBuf stream = bytes.duplicate();
    while (!closed && stream.isReadable()) {
      ServerControl.Message message = control.read(stream);
      if (message != null) {
        deadlineMs = farEnd.loop.nowMs() + TwampServer.MAX_IDLE_MS;
        tests.removeIf(TwampSession::ended);
        obey(message);
      }
    }
  }

  @Override
  public void disconnected(long sinceMs, DeviceException cause) {
    end(cause.broken() ? TwampSession::loseControl : TwampSession::stop);
  }

  /** A test that gets packets keeps its connection open (RFC 5357 3.1). */
  void closeIfIdle() {
    if (farEnd.loop.nowMs() >= deadlineMs && tests.stream().allMatch(TwampSession::ended)) {
      close();
    }
  }

  private void obey(ServerControl.Message message) {
    if (message instanceof ServerControl.SetUp setUp) {
      if (setUp.mode() == Control.UNAUTHENTICATED) {
        send(ServerControl.serverStart(ServerControl.ACCEPTED, server.upSince));
      } else {
        turnAway(
            ServerControl.serverStart(ServerControl.UNSUPPORTED, 0),
            "it does not take unauthenticated mode");
      }
    } else if (message instanceof ServerControl.Request request) {
      send(answer(request));
    } else if (message instanceof ServerControl.Start) {
      tests.stream().filter(test -> !test.started()).forEach(TwampSession::start);
      send(
          ServerControl.startAck(tests.isEmpty() ? ServerControl.FAILURE : ServerControl.ACCEPTED));
    } else if (message instanceof ServerControl.Stop) {
      tests.forEach(TwampSession::stop);
      tests.clear();
    } else {
      turnAway(ServerControl.refuse(ServerControl.UNSUPPORTED), "it sent an unknown command");
    }
  }

  private ByteBuf answer(ServerControl.Request request) {
    if (!request.reflectsOnly()) {
      return refuse(ServerControl.UNSUPPORTED, "it asks for a one-way test");
    }
    if (request.ipVersion() != (client.ipv6() ? 6 : 4)) {
      return refuse(ServerControl.UNSUPPORTED, "its test and its connection differ in IP version");
    }
    if (request.dscp() < 0) {
      return refuse(ServerControl.UNSUPPORTED, "it asks for a class that is not a DSCP");
    }
    if (request.packetOctets() > PacketSocket.MAX_OCTETS) {
      return refuse(
          ServerControl.PERMANENT_LIMIT,
          "it asks for packets of over " + PacketSocket.MAX_OCTETS + " octets");
    }
    if (tests.size() >= MAX_TESTS) {
      return refuse(ServerControl.PERMANENT_LIMIT, "it has " + MAX_TESTS + " tests already");
    }
    TwampSession test = new TwampSession(farEnd, client, request);
    ByteBuf accept = server.open(test, client, request.port());
    if (accept == null) {
      return refuse(ServerControl.TEMPORARY_LIMIT, "there is no room for another test");
    }
    tests.add(test);
    return accept;
  }

  private ByteBuf refuse(int code, String why) {
    countRefusal(why);
    return ServerControl.refuse(code);
  }

  private void turnAway(ByteBuf lastMessage, String why) {
    countRefusal(why);
    send(lastMessage);
    close();
  }

  private void countRefusal(String why) {
    farEnd.counters.count(Count.REFUSALS);
    farEnd.notice(why, () -> "refused " + client + ": " + why);
  }

  /** A client that does not read would otherwise find an answer missing from its stream. */
  private void send(ByteBuf message) {
    if (!line.send(message)) {
      close();
    }
  }

  private void close() {
    end(TwampSession::stop);
    line.close(() -> {});
  }

  private void end(Consumer<TwampSession> eachTest) {
    closed = true;
    tests.forEach(eachTest);
    tests.clear();
    server.leave(this);
  }
}
