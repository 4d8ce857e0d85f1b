package pathmeter.device.driver.scpi;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.counters.Facts;
import pathmeter.device.driver.counters.Paths;
import pathmeter.device.driver.counters.Period;
import pathmeter.device.driver.counters.RunningTotals;
import pathmeter.device.driver.polling.Equipment;
import pathmeter.device.driver.polling.Exchange;
import pathmeter.device.driver.scpi.ScpiProfile.Result;
import pathmeter.protocol.scpi.Scpi;
import pathmeter.protocol.text.LineBuffer;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.CounterBin.Counts;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.units.Words;

/** Asks a profile's queries in turn. Replies carry no tag, so it finds its step with *IDN?. */
final class ScpiPoll implements Equipment.Dialogue {
  private static final int LONGEST_QUOTE = 80;

  private final ScpiProfile profile;
  private final ErrorSeconds seconds;
  private final Exchange exchange;
  private final LineBuffer lines = new LineBuffer();
  private @Nullable Consumer<String> asker;
  private String asked = "";
  private boolean inStep;

  ScpiPoll(ScpiProfile profile, ErrorSeconds seconds, Exchange exchange) {
    this.profile = profile;
    this.seconds = seconds;
    this.exchange = exchange;
  }

  @Override
  public void poll() {
    long startMs = exchange.loop().nowMs();
    Runnable results = () -> next(profile.queries().keySet().iterator(), new HashMap<>(), startMs);
    if (inStep) {
      results.run();
      return;
    }
    exchange.await(Scpi.IDENTIFY);
    send(
        Scpi.IDENTIFY,
        reply -> {
          if (!Scpi.isValue(reply) && !Scpi.isError(reply)) {
            inStep = true;
            exchange.fact("identity", quote(reply));
            results.run();
          }
        });
  }

  @Override
  public void received(ByteBuf bytes) {
    String text = bytes.toString(ISO_8859_1);
    Consumer<String> waiting = asker;
    for (int i = 0; i < text.length(); i++) {
      String line = lines.add(text.charAt(i));
      // What came together with a reply cannot answer the query that the reply set off.
      if (line != null && !line.isBlank() && !line.strip().equals(asked)) {
        if (waiting != null && waiting.equals(asker)) {
          waiting.accept(line.strip());
        }
      }
    }
  }

  @Override
  public void abandon() {
    asker = null;
    inStep = false;
    lines.take();
  }

  private void next(Iterator<Result> rest, Map<Result, Long> values, long startMs) {
    if (!rest.hasNext()) {
      asker = null;
      take(values, startMs);
      exchange.done();
      return;
    }
    Result result = rest.next();
    String query = Objects.requireNonNull(profile.queries().get(result));
    exchange.await(query, () -> explain(query));
    send(
        query,
        reply -> {
          if (!Scpi.isValue(reply)) {
            exchange.fail("the reply to " + query + " is not one number: " + quote(reply));
            return;
          }
          Long count = Scpi.count(reply);
          if (count != null) {
            values.put(result, count);
          }
          next(rest, values, startMs);
        });
  }

  /** A query that fails gets no reply, only an entry in the error queue. */
  private void explain(String query) {
    exchange.await(query);
    send(
        Scpi.NEXT_ERROR,
        reply -> {
          if (Scpi.isError(reply)) {
            exchange.fail(
                "no answer to " + query + ". The set says " + quote(reply) + ". Check the profile");
          }
        });
  }

  private void take(Map<Result, Long> values, long startMs) {
    Paths paths = exchange.paths();
    Facts facts = new Facts();
    profile
        .queries()
        .keySet()
        .forEach(key -> facts.with(Words.of(key).replace('-', '_'), values.get(key)));
    paths.describe(profile.name(), facts);
    boolean running =
        !profile.queries().containsKey(Result.RUNNING)
            || values.getOrDefault(Result.RUNNING, 0L) != 0;
    Long signal = values.get(Result.SIGNAL);
    Long elapsed = values.get(Result.ELAPSED_SECONDS);
    Long uas = values.get(Result.UNAVAILABLE_SECONDS);
    if (running && profile.countsBits() && signal != null) {
      CircuitObserver circuit = paths.circuit(profile.name(), Track.SECONDS);
      seconds.read(circuit, signal != 0, values.get(Result.BIT_ERRORS), startMs);
    } else if (running && elapsed != null && uas != null) {
      Counts counts =
          new Counts(
              values.get(Result.ERRORED_SECONDS), values.get(Result.SEVERELY_ERRORED_SECONDS), uas);
      RunningTotals totals = paths.totals(profile.name());
      totals.read(new Period(elapsed, true, counts, null), startMs, exchange.loop().nowMs());
    } else {
      seconds.forget();
    }
  }

  private void send(String query, Consumer<String> then) {
    asked = query;
    asker = then;
    exchange.send(query + "\n");
  }

  private static String quote(String reply) {
    return reply.substring(0, Math.min(reply.length(), LONGEST_QUOTE));
  }
}
