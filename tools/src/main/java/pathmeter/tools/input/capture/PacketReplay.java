package pathmeter.tools.input.capture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Either pass over the events of Ethernet and Linux cooked captures. */
final class PacketReplay implements LinkEvents {
  private final List<PathFollower> followers = new ArrayList<>();
  private final List<CapturedPath> circuits;

  private PacketReplay(
      Link link,
      PacketPaths paths,
      List<CapturedPath> circuits,
      List<? extends PathFollower.Sink> sinks) {
    this.circuits = circuits;
    for (PacketPath path : paths.all()) {
      followers.add(
          new PathFollower(path, link.timeoutMs(), paths.dropped, sinks.get(path.flow.id())));
    }
  }

  /** The first pass, in which each flow learns its pace. */
  static PacketReplay survey(Link link, PacketPaths paths) {
    PathFollower.Sink learner =
        probe -> {
          if (probe.judged) {
            probe.flow.settled(probe);
          }
        };
    return new PacketReplay(
        link, paths, List.of(), Collections.nCopies(paths.all().size(), learner));
  }

  /** The second pass. There is a circuit for each path, in their order. */
  static PacketReplay judging(Link link, PacketPaths paths, List<CapturedPath> circuits) {
    return new PacketReplay(link, paths, circuits, circuits);
  }

  @Override
  public void loopback(long micros, Role role, Flow flow, long key, long content, long farCount) {
    followers.get(flow.id()).take(micros, role, key, content, farCount);
  }

  @Override
  public void interrupted(long micros) {
    followers.forEach(follower -> follower.interrupted(micros));
    circuits.forEach(circuit -> circuit.interrupted(micros));
  }
}
