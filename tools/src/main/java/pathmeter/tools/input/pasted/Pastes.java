package pathmeter.tools.input.pasted;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pathmeter.device.driver.counters.Contents;
import pathmeter.device.driver.pasted.PastedOutput;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.CounterBin;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.Observer;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.input.InputFile;
import pathmeter.tools.input.TextInput;
import pathmeter.tools.input.series.SeriesBook;
import pathmeter.tools.input.series.SeriesKind;
import pathmeter.tools.text.Formats;

/** Reads pasted TL1 and Cisco output, and joins what several pastes say of one path. */
public final class Pastes {
  private static final int MOST_ITEMS_SHOWN = 40;

  /** A node may correct a closed period by the ten seconds that began or ended an outage. */
  private static final long CORRECTION_SECONDS = 10;

  private final SeriesBook book;
  private final ZoneId zone;
  private final List<Call> calls = new ArrayList<>();
  private final Map<Period, Counted> periods = new HashMap<>();

  /** An observation, held until all files are in: usable ones go last, and so stand. */
  private record Call(
      Circuit circuit, boolean usable, long atMs, Consumer<CircuitObserver> action) {}

  private record Period(String circuit, long startMs, long seconds) {}

  private record Counted(long uas, InputFile file) {}

  public Pastes(SeriesBook book, ZoneId zone) {
    this.book = book;
    this.zone = zone;
  }

  /** {@code savedAtMs} is when the output was printed. */
  public void read(TextInput input, InputFile file, long savedAtMs) {
    List<Circuit> declared = new ArrayList<>();
    Observer observer =
        circuit -> {
          declared.add(circuit);
          return new Holder(circuit, file, savedAtMs);
        };
    Stream<String> lines = Stream.generate(input::readLine).takeWhile(Objects::nonNull);
    Contents contents = PastedOutput.read(lines.iterator(), file.name(), zone, savedAtMs, observer);
    file.is("pasted", "TL1 or Cisco output, " + Formats.count(contents.facts().size(), "item"));
    file.fact("items", contents.facts());
    contents.facts().stream().limit(MOST_ITEMS_SHOWN).map(Pastes::describe).forEach(file::holds);
    if (contents.facts().size() > MOST_ITEMS_SHOWN) {
      file.holds(
          "and " + (contents.facts().size() - MOST_ITEMS_SHOWN) + " more; --json lists them");
    }
    contents.notes().forEach(file::note);
    if (declared.isEmpty()) {
      file.unjudged("Nothing in it can be judged.");
    }
  }

  /** Passes on what does not go through the book. */
  public void settle(Observer observer) {
    calls.forEach(call -> observer.circuit(call.circuit()));
    calls.sort(Comparator.comparing(Call::usable).thenComparingLong(Call::atMs));
    calls.forEach(call -> call.action().accept(observer.circuit(call.circuit())));
  }

  private static String describe(Map<String, Object> item) {
    return item.get("name")
        + ": "
        + item.entrySet().stream()
            .filter(field -> !field.getKey().equals("name"))
            .map(field -> describe(field.getKey(), field.getValue()))
            .filter(text -> !text.isEmpty())
            .collect(Collectors.joining(", "));
  }

  private static String describe(String field, Object value) {
    String text =
        value instanceof List<?> list
            ? list.stream().map(String::valueOf).collect(Collectors.joining("; "))
            : Objects.toString(value, "");
    boolean speaksForItself = List.of("kind", "state", "type").contains(field);
    return text.isEmpty() || speaksForItself ? text : field.replace('_', ' ') + " " + text;
  }

  private final class Holder implements CircuitObserver {
    private final Circuit written;
    private final InputFile file;
    private final long savedAtMs;

    Holder(Circuit written, InputFile file, long savedAtMs) {
      this.written = written;
      this.file = file;
      this.savedAtMs = savedAtMs;
    }

    @Override
    public void bin(CounterBin bin) {
      // Cisco's periods have no clock of their own, so those of two pastes never line up.
      if (written.via().equals("cisco")) {
        book.series(SeriesKind.COUNTERS, written.name(), file).bin(bin, file.place(0));
        return;
      }
      Long uas = bin.valid() ? bin.near().uas() : null;
      if (uas != null) {
        refuseContradiction(bin, uas);
      }
      calls.add(new Call(circuit(), uas != null, savedAtMs, observer -> observer.bin(bin)));
    }

    @Override
    public void span(Track track, Signal signal, long startMs, long endMs, long count) {
      calls.add(
          new Call(
              circuit(),
              true,
              savedAtMs,
              observer -> observer.span(track, signal, startMs, endMs, count)));
    }

    @Override
    public void mark(Mark mark, long amount) {
      calls.add(new Call(circuit(), true, savedAtMs, observer -> observer.mark(mark, amount)));
    }

    @Override
    public void roundTrip(long sentMs, long micros) {
      calls.add(
          new Call(circuit(), true, savedAtMs, observer -> observer.roundTrip(sentMs, micros)));
    }

    private Circuit circuit() {
      String name = book.name(written.via(), written.name(), file);
      return Circuit.of(name, written.link(), written.via(), written.track(), written.intervalMs());
    }

    private void refuseContradiction(CounterBin bin, long uas) {
      Period period = new Period(circuit().name(), bin.startMs(), bin.seconds());
      Counted earlier = periods.put(period, new Counted(uas, file));
      if (earlier != null
          && !earlier.file().equals(file)
          && Math.abs(earlier.uas() - uas) > CORRECTION_SECONDS) {
        throw new BadInputException(
            "%s and %s differ for %s from %s. If they are of different nodes, give --separate"
                .formatted(
                    earlier.file().name(),
                    file.name(),
                    period.circuit(),
                    Instant.ofEpochMilli(bin.startMs())));
      }
    }
  }
}
