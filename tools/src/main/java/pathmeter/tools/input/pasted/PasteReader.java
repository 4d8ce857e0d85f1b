package pathmeter.tools.input.pasted;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import pathmeter.device.driver.counters.Contents;
import pathmeter.device.driver.pasted.PastedOutput;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.CounterBin;
import pathmeter.sampler.observation.Mark;
import pathmeter.sampler.observation.Observer;
import pathmeter.sampler.observation.ProbeEvent;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.observation.Trouble;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Words;
import pathmeter.tools.files.TextInput;
import pathmeter.tools.input.reader.FormatReader;
import pathmeter.tools.input.reader.InputFile;
import pathmeter.tools.input.series.SeriesKind;
import pathmeter.tools.input.series.SeriesStore;
import pathmeter.tools.input.syslog.SyslogReader;
import pathmeter.tools.text.Formats;

/** Reads pasted TL1 and Cisco output, and joins what several pastes say of one path. */
public final class PasteReader implements FormatReader {
  private static final int MAX_ITEMS_SHOWN = 40;

  /** A node may correct a closed period by the ten seconds that began or ended an outage. */
  private static final long CORRECTION_SECONDS = 10;

  /** Router output that gives no availability, by a pattern for one of its lines. */
  private static final List<Map.Entry<Pattern, String>> OTHER_OUTPUT =
      List.of(
          Map.entry(
              Pattern.compile(
                  "IPSLAs? (?:Latest|operation id|aggregated)|Round Trip Time \\(RTT\\) for|Latest operation return code"),
              "Cisco IP SLA statistics, which count successes and failures but do not date them"),
          Map.entry(
              Pattern.compile(" is (?:up|down|administratively down), line protocol is"),
              "the output of 'show interfaces', which has no unavailable time"),
          Map.entry(
              Pattern.compile("LMI Statistics for interface"),
              "the output of 'show frame-relay lmi', which counts messages but not time"),
          Map.entry(
              SyslogReader.OTHER_MAKERS,
              "the log of a Junos or NX-OS device, whose messages are not read. Write its outages as a table of start,end"),
          Map.entry(
              Pattern.compile("Success rate is \\d+ percent"),
              "a router's ping, whose probes have no times"),
          Map.entry(
              Pattern.compile("^[\\w./:-]++[#>] ?sh(?:ow?)? (?!log)"),
              "a router's output with no unavailable seconds and no PVC in it"));

  private final SeriesStore store;
  private final ZoneId zone;

  private final List<Call> calls = new ArrayList<>();
  private final Map<Period, Counted> periods = new HashMap<>();

  /** An observation that waits for the last file. Usable ones are sent last, to override others. */
  private record Call(
      Circuit circuit, boolean usable, long atMs, Consumer<CircuitObserver> action) {}

  private record Period(String circuit, long startMs, long seconds) {}

  private record Counted(long uas, InputFile file) {}

  public PasteReader(SeriesStore store, ZoneId zone) {
    this.store = store;
    this.zone = zone;
  }

  /** Also true of router output that gives no availability, so that it can be refused by name. */
  @Override
  public boolean recognises(List<String> firstLines) {
    return PastedOutput.recognises(firstLines)
        || (!SyslogReader.hasChanges(firstLines) && otherOutput(firstLines).isPresent());
  }

  @Override
  public void read(TextInput input, InputFile file, long savedAtMs) {
    List<String> firstLines = input.firstLines();
    if (!PastedOutput.recognises(firstLines)) {
      throw new BadInputException(
          file.name()
              + " holds "
              + otherOutput(firstLines).orElseThrow()
              + ". Of Cisco's commands these are read: 'show controllers t1' (or e1, t3),"
              + " 'show service-module', 'show frame-relay pvc' and 'show logging'");
    }
    readOutput(input, file, savedAtMs);
    if (SyslogReader.hasChanges(firstLines)) {
      file.warn(
          "The log messages in "
              + file.name()
              + " have no part in the verdict. To judge them, save them in a file of their own.");
    }
  }

  private static Optional<String> otherOutput(List<String> lines) {
    return OTHER_OUTPUT.stream()
        .filter(kind -> lines.stream().anyMatch(kind.getKey().asPredicate()))
        .map(Map.Entry::getValue)
        .findFirst();
  }

  private void readOutput(TextInput input, InputFile file, long savedAtMs) {
    List<Circuit> declared = new ArrayList<>();
    Observer observer =
        circuit -> {
          declared.add(circuit);
          Recorder recorder = new Recorder(circuit, file, savedAtMs);
          recorder.hold(nothing -> {});
          return recorder;
        };
    Stream<String> lines = Stream.generate(input::readLine).takeWhile(Objects::nonNull);
    Contents contents = PastedOutput.read(lines.iterator(), file.name(), zone, savedAtMs, observer);
    file.is("pasted", "TL1 or Cisco output, " + Formats.count(contents.facts().size(), "item"));
    file.fact("items", contents.facts());
    contents.facts().stream()
        .limit(MAX_ITEMS_SHOWN)
        .map(PasteReader::describe)
        .forEach(file::holds);
    if (contents.facts().size() > MAX_ITEMS_SHOWN) {
      file.holds("and " + (contents.facts().size() - MAX_ITEMS_SHOWN) + " more; --json lists them");
    }
    contents.notes().forEach(file::note);
    if (declared.isEmpty()) {
      file.unjudged("Nothing in it can be judged.");
      if (contents.facts().stream().anyMatch(PasteReader::showsFailure)) {
        file.suspect();
      }
    }
  }

  /**
   * An alarm that affects service, a port that is down, or unavailable seconds of no known period.
   */
  private static boolean showsFailure(Map<String, Object> item) {
    return "SA".equals(item.get("effect"))
        || "down".equals(item.get("state"))
        || item.entrySet().stream()
            .anyMatch(
                field ->
                    field.getKey().endsWith("uas")
                        && field.getValue() instanceof Number count
                        && count.longValue() > 0);
  }

  @Override
  public List<String> finish(Observer observer, IntConsumer percentDone) {
    calls.forEach(call -> observer.circuit(call.circuit()));
    calls.sort(Comparator.comparing(Call::usable).thenComparingLong(Call::atMs));
    calls.forEach(call -> call.action().accept(observer.circuit(call.circuit())));
    return List.of();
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

  private final class Recorder implements CircuitObserver {
    private final Circuit written;
    private final InputFile file;
    private final long savedAtMs;

    Recorder(Circuit written, InputFile file, long savedAtMs) {
      this.written = written;
      this.file = file;
      this.savedAtMs = savedAtMs;
    }

    @Override
    public void bin(CounterBin bin) {
      if (inStore()) {
        store.series(SeriesKind.COUNTERS, written.name(), file).bin(bin, file.place(0));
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
      hold(observer -> observer.span(track, signal, startMs, endMs, count));
    }

    @Override
    public void mark(Mark mark, long amount) {
      hold(observer -> observer.mark(mark, amount));
    }

    @Override
    public void roundTrip(long sentMs, long micros) {
      hold(observer -> observer.roundTrip(sentMs, micros));
    }

    @Override
    public void probeEvent(long sentMs, ProbeEvent event) {
      hold(observer -> observer.probeEvent(sentMs, event));
    }

    @Override
    public void doubt(Trouble trouble) {
      hold(observer -> observer.doubt(trouble));
    }

    @Override
    public void covers(long startMs, long endMs) {
      calls.add(
          new Call(circuit(), false, Long.MIN_VALUE, observer -> observer.covers(startMs, endMs)));
    }

    private void hold(Consumer<CircuitObserver> action) {
      calls.add(new Call(circuit(), true, savedAtMs, action));
    }

    /** Cisco's intervals are dated from the time of the paste, so the store has to line them up. */
    private boolean inStore() {
      return written.via().equals("cisco") && written.track() == Track.SECONDS;
    }

    private Circuit circuit() {
      String kind = inStore() ? Words.of(SeriesKind.COUNTERS) : written.via();
      String name = store.name(kind, written.name(), file);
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
