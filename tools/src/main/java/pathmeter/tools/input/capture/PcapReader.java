package pathmeter.tools.input.capture;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import pathmeter.protocol.capture.CaptureReader;
import pathmeter.protocol.framerelay.Q922;
import pathmeter.protocol.oam.OamProfile;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.Observer;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.files.TextInput;
import pathmeter.tools.input.reader.FormatReader;
import pathmeter.tools.input.reader.InputFile;
import pathmeter.tools.input.series.SeriesStore;

/** All captures of an analysis. Files continue each other where their interfaces have one name. */
public final class PcapReader implements FormatReader {
  private static final int MAX_LINKS = 1024;

  private final SeriesStore store;
  private final Settings settings;
  private final EventStore events;
  private final List<Link> links = new ArrayList<>();
  private final Map<List<String>, Link> linksByKey = new HashMap<>();
  private final Map<Link, PacketPaths> packetLinks = new HashMap<>();
  private final Map<InputFile, Set<Link>> files = new LinkedHashMap<>();

  public PcapReader(SeriesStore store, Settings settings) {
    this.store = store;
    this.settings = settings;
    this.events = new EventStore(store.settings().scratchFolder());
  }

  @Override
  public boolean recognisesBytes(TextInput input) {
    return CaptureReader.recognises(input.firstBytes(12));
  }

  @Override
  public void read(TextInput input, InputFile file, long savedAtMs) {
    CaptureFile capture =
        new CaptureFile(file, name -> link(name, file), () -> paths(file), events, settings);
    files.put(file, capture.read(input));
  }

  /** Plays the events twice: first to learn which probes to judge by, then to judge. */
  @Override
  public List<String> finish(Observer observer, IntConsumer progress) {
    links.forEach(link -> link.close(events));
    events.play(links, this::survey, percent -> progress.accept(percent / 2));
    List<String> notes = new ArrayList<>();
    Set<Link> judged = new HashSet<>();
    events.play(
        links,
        link -> {
          PacketPaths paths = packetLinks.get(link);
          if (paths != null) {
            if (!paths.all().isEmpty()) {
              judged.add(link);
            }
            if (paths.cut) {
              // A circuit without data, so that the paths that could be read cannot pass alone.
              String name = store.name("capture", "frames cut short", link.file());
              observer.circuit(Circuit.of(name, link.source(), "file", Track.PROBES, 0));
            }
            return PacketReplay.judging(link, paths, circuits(link, paths.all(), observer, notes));
          }
          Map<Integer, CapturedPvc> pvcs = pvcs(link, observer);
          if (!pvcs.isEmpty()) {
            judged.add(link);
          }
          return new LinkReplay(link, pvcs, notes);
        },
        percent -> progress.accept(50 + percent / 2));
    files.forEach(
        (file, own) -> {
          if (own.stream().noneMatch(judged::contains)) {
            file.unjudged(
                "It has no %s, so no availability follows."
                    .formatted(
                        frameRelay(own) < own.size()
                            ? "pings, STAMP packets or Ethernet loopbacks"
                            : "PVC status and no loopbacks"));
          } else if (frameRelay(own) > 1) {
            file.note(
                "Each interface is judged as a link. If they are the two directions of one, join them with: editcap -F pcap IN OUT");
          }
        });
    return notes;
  }

  @Override
  public void close() {
    events.close();
  }

  private LinkEvents survey(Link link) {
    PacketPaths paths = packetLinks.get(link);
    return paths == null ? new FlowSurvey(link) : PacketReplay.survey(link, paths);
  }

  private long frameRelay(Collection<Link> some) {
    return some.stream().filter(link -> !packetLinks.containsKey(link)).count();
  }

  /** A packet may leave by one interface and come back by another, so all are one nameless link. */
  private PacketPaths paths(InputFile file) {
    return packetLinks.computeIfAbsent(link("", file), link -> new PacketPaths(link, events));
  }

  private List<CapturedPath> circuits(
      Link link, List<PacketPath> paths, Observer observer, List<String> notes) {
    List<CapturedPath> circuits = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (PacketPath path : paths) {
      String written = path.name(paths);
      for (int clash = 2; !taken.add(written); clash++) {
        written = path.name(paths) + " (" + clash + ")";
      }
      String name = store.name("capture", written, link.file());
      circuits.add(new CapturedPath(name, link, path, paths, observer, notes));
    }
    return circuits;
  }

  private Link link(String name, InputFile file) {
    return linksByKey.computeIfAbsent(
        List.of(store.settings().separate() ? file.name() : "", name),
        key -> {
          if (links.size() == MAX_LINKS) {
            throw new BadInputException("the captures have more than " + MAX_LINKS + " links");
          }
          links.add(new Link(links.size(), name, file, store.settings()));
          return links.get(links.size() - 1);
        });
  }

  private Map<Integer, CapturedPvc> pvcs(Link link, Observer observer) {
    Map<Integer, List<Flow>> flows = new TreeMap<>();
    for (Flow flow : link.flows()) {
      if (flow.sent() > 0) {
        flows.computeIfAbsent(flow.dlci(), dlci -> new ArrayList<>()).add(flow);
      }
    }
    IntStream.concat(link.lmi().named().stream(), link.unfollowed().stream())
        .filter(settings::wants)
        .forEach(dlci -> flows.putIfAbsent(dlci, List.of()));
    settings.dlcis().forEach(dlci -> flows.putIfAbsent(dlci, List.of()));

    boolean alone =
        frameRelay(
                store.settings().separate()
                    ? Objects.requireNonNull(files.get(link.file()))
                    : links)
            == 1;
    Map<Integer, CapturedPvc> pvcs = new LinkedHashMap<>();
    flows.forEach(
        (dlci, own) -> {
          String written = (alone ? "" : link.name() + ":") + "dlci-" + dlci;
          String name = store.name("capture", written, link.file());
          pvcs.put(dlci, new CapturedPvc(name, dlci, link, own, observer, settings.profile()));
        });
    return pvcs;
  }

  /**
   * What the user can say about captures.
   *
   * @param dlcis the circuits to judge; empty for all
   */
  public record Settings(Set<Integer> dlcis, OamProfile profile) {
    boolean wants(int dlci) {
      return Q922.isUserDlci(dlci) && (dlcis.isEmpty() || dlcis.contains(dlci));
    }
  }
}
