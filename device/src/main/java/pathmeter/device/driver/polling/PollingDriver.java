package pathmeter.device.driver.polling;

import io.netty.buffer.ByteBuf;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.Driver;
import pathmeter.device.driver.DriverContext;
import pathmeter.device.driver.Findings;
import pathmeter.device.driver.counters.Paths;
import pathmeter.device.loop.Loop;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.LoginGuard;
import pathmeter.device.transport.Transport;
import pathmeter.protocol.text.TooLongException;

/** Reads equipment that watches its paths itself, one poll after another. */
public final class PollingDriver implements Driver {
  /** How long before a quarter hour ends it is polled, where its last counts could be lost. */
  private static final long LAST_CHANCE_MS = 3000;

  /** Counters move once a second, so a poll as recent as this serves as the last. */
  private static final long FRESH_MS = 250;

  /** Measuring takes two polls, so the second comes as soon as counts can have moved. */
  private static final long SECOND_POLL_MS = 1100;

  private static final int MAX_ADVICE = 50;

  private final Transport line;
  private final Equipment equipment;
  private final PollSettings settings;
  private @Nullable Poller poller;

  public PollingDriver(Transport line, Equipment equipment, PollSettings settings) {
    this.line = line;
    this.equipment = equipment;
    this.settings = settings;
  }

  @Override
  public void start(DriverContext context) {
    poller = new Poller(context);
    if (!line.datagrams()) {
      line.carryText();
    }
    line.open(poller);
  }

  @Override
  public void stop(long endMs, Runnable done) {
    if (poller == null) {
      line.close(done);
    } else {
      poller.paths().endAt(endMs);
      poller.stop(() -> line.close(done));
    }
  }

  @Override
  public Findings findings() {
    return poller == null
        ? new Findings(false, Map.of("via", equipment.via()), List.of())
        : poller.findings();
  }

  /** Times the polls of one link, through lost connections and failed polls. */
  private final class Poller implements Transport.Listener, Exchange {

    private final DriverContext context;
    private final Loop loop;
    private final Paths paths;
    private final ResponseTimeout timeout;
    private final LoginGuard logins = new LoginGuard();
    private final Map<String, Object> facts = new LinkedHashMap<>();
    private final Set<String> advice = new LinkedHashSet<>();
    private Equipment.@Nullable Dialogue dialogue;
    private Loop.Timer next = () -> {};
    private @Nullable Runnable release;
    private @Nullable String problem;
    private String awaited = "";
    private long dueMs;
    private long polledMs;
    private long polls;
    private boolean polling;
    private boolean answering;
    private boolean ended;

    Poller(DriverContext context) {
      this.context = context;
      loop = context.loop();
      paths = new Paths(context, line.name(), equipment.via(), settings.intervalMs());
      timeout = new ResponseTimeout(loop, settings.timeoutMs());
      facts.put("via", equipment.via());
    }

    Findings findings() {
      Map<String, Object> all = new LinkedHashMap<>(facts);
      all.put("circuits", paths.facts());
      List<String> sentences = new ArrayList<>(advice);
      if (problem != null) {
        sentences.add(problem);
      } else if (!answering && polling) {
        sentences.add(silence(awaited));
      } else if (dialogue == null && !ended) {
        sentences.add("the connection was still being made. Allow more time with --for");
      }
      return new Findings(answering, all, sentences);
    }

    /** Polls once more, so that the counts reach to the end of the run. */
    void stop(Runnable closeLine) {
      release = closeLine;
      next.cancel();
      if (!answering || dialogue == null || (!polling && loop.nowMs() - polledMs < FRESH_MS)) {
        end();
        return;
      }
      next = loop.schedule(settings.timeoutMs(), this::end);
      if (!polling) {
        poll();
      }
    }

    @Override
    public void connected() {
      if (!ended) {
        dropPoll();
        dialogue = equipment.connected(this);
        if (release == null) {
          next.cancel();
          dueMs = loop.nowMs();
          poll();
        }
      }
    }

    @Override
    public void renewed() {
      connected();
    }

    @Override
    public void received(ByteBuf bytes) {
      if (!line.datagrams()) {
        timeout.heard();
      }
      try {
        if (dialogue != null) {
          dialogue.received(bytes);
        }
      } catch (TooLongException e) {
        fail(e.getMessage() + ". Check that this is the right port, or name one --interface");
      }
    }

    @Override
    public void disconnected(long sinceMs, DeviceException cause) {
      dropPoll();
      dialogue = null;
      if (!ended) {
        report(cause);
        scheduleNext();
      }
    }

    @Override
    public Loop loop() {
      return loop;
    }

    @Override
    public Paths paths() {
      return paths;
    }

    @Override
    public boolean serial() {
      return line.baud() > 0;
    }

    @Override
    public void send(ByteBuf bytes) {
      line.send(bytes);
    }

    @Override
    public void await(String what, Runnable overdue) {
      awaited = what;
      timeout.start(overdue);
    }

    @Override
    public String silence(String what) {
      return "no answer to "
          + what
          + ". Check the address, --via and --baud, or allow more time with --timeout";
    }

    @Override
    public void done() {
      timeout.cancel();
      polling = false;
      polledMs = loop.nowMs();
      polls++;
      answering = paths.any();
      if (!answering) {
        report(new DeviceException(line.name() + " answers, but " + equipment.whyNothing()));
      } else if (problem != null) {
        problem = null;
        context.notice(line.name() + " answers again");
      }
      scheduleNext();
    }

    @Override
    public void fail(String why) {
      dropPoll();
      report(new DeviceException(line.name() + ": " + why));
      scheduleNext();
    }

    @Override
    public void loggingIn() {
      logins.tried(loop.nowMs());
    }

    @Override
    public void loggedIn() {
      logins.accepted();
    }

    @Override
    public void loginPutOff(String why) {
      logins.putOff();
      fail(why);
    }

    @Override
    public void refused(String why) {
      logins.refuse();
      fail(why + LoginGuard.FINAL);
      dialogue = null;
      line.close(() -> {});
    }

    @Override
    public void fact(String name, Object value) {
      facts.put(name, value);
    }

    @Override
    public void notice(String sentence) {
      context.notice(sentence);
    }

    @Override
    public void advise(String sentence) {
      if (advice.size() < MAX_ADVICE && advice.add(sentence)) {
        context.notice(sentence);
      }
    }

    private void poll() {
      if (dialogue != null && logins.allows(loop.nowMs())) {
        polling = true;
        dialogue.poll();
      } else if (dialogue != null && logins.givenUp()) {
        refused(LoginGuard.UNANSWERED_TWICE);
      } else {
        scheduleNext();
      }
    }

    /** Polls keep to their times. One that is missed is left out, and not made up for. */
    private void scheduleNext() {
      if (release != null) {
        end();
        return;
      }
      next.cancel();
      if (dialogue != null) {
        long nowMs = loop.nowMs();
        dueMs += (Math.floorDiv(nowMs - dueMs, settings.intervalMs()) + 1) * settings.intervalMs();
        long lastChanceMs = paths.lastChanceAfter(nowMs + LAST_CHANCE_MS) - LAST_CHANCE_MS;
        long soonMs = polls == 1 && answering ? nowMs + SECOND_POLL_MS : lastChanceMs;
        next = loop.schedule(Math.min(dueMs, soonMs) - nowMs, this::poll);
      }
    }

    private void dropPoll() {
      timeout.cancel();
      polling = false;
      if (dialogue != null) {
        dialogue.abandon();
      }
    }

    private void report(DeviceException cause) {
      answering = false;
      if (!Objects.equals(problem, cause.getMessage())) {
        problem = cause.getMessage();
        boolean transportsLogin = cause.login() != DeviceException.Login.NOT_AT_FAULT;
        context.failed(transportsLogin ? cause : new DeviceException(cause, logins.standing()));
      }
    }

    private void end() {
      if (!ended && release != null) {
        ended = true;
        next.cancel();
        dropPoll();
        if (dialogue != null) {
          dialogue.logOut();
        }
        dialogue = null;
        release.run();
      }
    }
  }
}
