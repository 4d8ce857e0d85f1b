package pathmeter.device.driver.tl1;

import io.netty.buffer.ByteBuf;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.counters.Facts;
import pathmeter.device.driver.counters.Paths;
import pathmeter.device.driver.counters.Period;
import pathmeter.device.driver.counters.QuarterHours;
import pathmeter.device.driver.counters.Reading;
import pathmeter.device.driver.polling.Equipment;
import pathmeter.device.driver.polling.Exchange;
import pathmeter.protocol.tl1.Condition;
import pathmeter.protocol.tl1.PmRecord;
import pathmeter.protocol.tl1.Tl1Commands;
import pathmeter.protocol.tl1.Tl1Message;
import pathmeter.protocol.tl1.Tl1Message.Response;

/** Reads conditions, the running quarter hour and whatever history is due, for each AID. */
final class Tl1Poll implements Equipment.Dialogue {
  private final Tl1Session session;
  private final Tl1Commands commands;
  private final List<String> aids;
  private final NodeClock clock;
  private final Exchange exchange;
  private final Set<String> withoutFarEnd = new HashSet<>();
  private final Set<String> withoutConditions = new HashSet<>();

  /** Paths that have been read since contact was last lost. */
  private final Set<String> unbroken = new HashSet<>();

  Tl1Poll(
      Tl1Session session,
      Tl1Commands commands,
      List<String> aids,
      NodeClock clock,
      Exchange exchange) {
    this.session = session;
    this.commands = commands;
    this.aids = aids;
    this.clock = clock;
    this.exchange = exchange;
  }

  @Override
  public void poll() {
    session.open(aids.get(0), () -> next(aids.iterator()));
  }

  @Override
  public void received(ByteBuf bytes) {
    session.received(bytes);
  }

  @Override
  public void abandon() {
    session.abandon();
    unbroken.clear();
  }

  @Override
  public void logOut() {
    session.logOut();
  }

  private void next(Iterator<String> rest) {
    if (rest.hasNext()) {
      new Look(rest.next(), () -> next(rest)).start();
    } else {
      exchange.done();
    }
  }

  /** One poll of one AID, which may stand for many paths. */
  private final class Look {
    private final String aid;
    private final Runnable then;
    private final PmTable table = new PmTable();
    private final List<Condition> conditions = new ArrayList<>();
    private final long askedMs = exchange.loop().nowMs();
    private long answeredMs;
    private LocalDateTime nodeTime = LocalDateTime.MIN;

    Look(String aid, Runnable then) {
      this.aid = aid;
      this.then = then;
    }

    void start() {
      session.ask(tag -> commands.counters(aid, false, null, tag), this::running);
    }

    private void running(Response answer) {
      answeredMs = exchange.loop().nowMs();
      Tl1Message.Header header = answer.header();
      if (answer.denied() || header == null) {
        String why =
            answer.denied()
                ? "the node denied RTRV-PM for "
                    + aid
                    + " ("
                    + Tl1Session.errorCode(answer)
                    + "). Check --interface, --aid-type and --tid"
                : "the node's answer for " + aid + " has no readable date and time";
        if (aids.size() == 1) {
          exchange.fail(why);
        } else {
          exchange.advise(why);
          then.run();
        }
        return;
      }
      nodeTime = header.time();
      exchange.fact("node", header.node());
      exchange.fact("node_time", nodeTime.toString());
      if (clock.read(nodeTime, askedMs, answeredMs)) {
        exchange.notice("the node's clock was set. Its history from before that is not used");
      }
      take(answer);
      farEnd(null, this::history);
    }

    private void history() {
      Set<LocalDateTime> starts = new TreeSet<>();
      for (String path : measurable()) {
        LocalDateTime current = currentStart(path);
        int wanted = exchange.paths().counters(path).historyWanted(elapsed(current), answeredMs);
        for (int age = 1; age <= wanted && labelled(current, age); age++) {
          starts.add(current.minusSeconds((long) age * Reading.INTERVAL_SECONDS));
        }
      }
      finished(starts.iterator());
    }

    /** A period that the node no longer holds is denied, and stays unmeasured. */
    private void finished(Iterator<LocalDateTime> starts) {
      if (!starts.hasNext()) {
        conditions();
        return;
      }
      LocalDateTime start = starts.next();
      session.ask(
          tag -> commands.counters(aid, false, start, tag),
          answer -> {
            take(answer);
            farEnd(start, () -> finished(starts));
          });
    }

    private void farEnd(@Nullable LocalDateTime start, Runnable after) {
      if (withoutFarEnd.contains(aid)) {
        after.run();
        return;
      }
      session.ask(
          tag -> commands.counters(aid, true, start, tag),
          answer -> {
            if (start == null && unsupported(answer)) {
              withoutFarEnd.add(aid);
            }
            take(answer);
            after.run();
          });
    }

    private void conditions() {
      if (withoutConditions.contains(aid)) {
        finish();
        return;
      }
      session.ask(
          tag -> commands.conditions(aid, tag),
          answer -> {
            if (unsupported(answer)) {
              withoutConditions.add(aid);
            }
            answer.records().forEach(text -> Condition.parse(text).ifPresent(conditions::add));
            finish();
          });
    }

    /** Codes that begin with S tell of the node's state, which passes. */
    private boolean unsupported(Response answer) {
      return answer.denied() && !Tl1Session.errorCode(answer).startsWith("S");
    }

    private void finish() {
      for (String path : measurable()) {
        Reading reading = reading(path);
        QuarterHours counters = exchange.paths().counters(path);
        if (unbroken.add(path)) {
          // A node that has restarted calls its running period PRTL, just as one that has not.
          counters.doubtRunningInterval();
        }
        counters.read(reading, askedMs, answeredMs);
        List<String> standing =
            conditions.stream()
                .filter(condition -> condition.aid().equals(path))
                .map(condition -> (condition.severity() + " " + condition.type()).strip())
                .toList();
        exchange
            .paths()
            .describe(path, new Facts().withRunning(reading.current()).with("alarms", standing));
      }
      exchange.fact("conditions", conditions.stream().limit(100).map(Condition::summary).toList());
      then.run();
    }

    private Reading reading(String path) {
      LocalDateTime current = currentStart(path);
      Period running = new Period(elapsed(current), false, Period.UNKNOWN, null);
      SortedMap<Integer, Period> history = new TreeMap<>();
      for (PmTable.Row row : table.rows(path)) {
        long age = Duration.between(row.start, current).toSeconds() / Reading.INTERVAL_SECONDS;
        if (row.start.equals(current)) {
          running = row.running(elapsed(current));
        } else if (age > 0 && age <= Reading.MOST_INTERVALS && labelled(current, age)) {
          history.put((int) age, row.finished());
        }
      }
      return new Reading(running, history, null);
    }

    private List<String> measurable() {
      return table.paths().stream()
          .filter(
              path ->
                  table.rows(path).stream().anyMatch(row -> row.finished().near().uas() != null))
          .filter(exchange.paths()::hasRoomFor)
          .limit(Paths.MOST)
          .toList();
    }

    private LocalDateTime currentStart(String path) {
      List<PmTable.Row> rows = table.rows(path);
      long since = elapsed(rows.get(rows.size() - 1).start);
      return nodeTime.minusSeconds(Math.floorMod(since, Reading.INTERVAL_SECONDS));
    }

    private boolean labelled(LocalDateTime current, long age) {
      return clock.labels(answeredMs - elapsed(current) * 1000 - age * Reading.INTERVAL_MS);
    }

    private long elapsed(LocalDateTime start) {
      return Duration.between(start, nodeTime).toSeconds();
    }

    private void take(Response answer) {
      for (String text : answer.records()) {
        PmRecord.parse(text)
            .filter(pm -> pm.periodSeconds() == Reading.INTERVAL_SECONDS)
            .ifPresent(pm -> table.add(pm.aid(), pm, nodeTime));
      }
    }
  }
}
