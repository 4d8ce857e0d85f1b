package pathmeter.tools.run.monitor;

import java.util.Objects;
import java.util.Optional;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.units.Rounded;
import pathmeter.tools.job.RunTerms.LinkTerms;

/** Says what a packet link's probes were like, from the settings that its run stored. */
final class SentProbes {
  private SentProbes() {}

  /** Empty for any other kind of link. */
  static Optional<String> describe(LinkTerms link, Circuit circuit) {
    String usual =
        switch (circuit.via()) {
          case "ping", "echo" -> "84 octets (104 over IPv6)";
          case "stamp", "twamp" -> "72 octets (92 over IPv6)";
          case "eth" -> "46 octets";
          default -> null;
        };
    if (usual == null) {
      return Optional.empty();
    }
    String size = link.written().value("size");
    String dscp = Objects.requireNonNullElse(link.written().value("dscp"), "0");
    return Optional.of(
        "%s%s probes of %s%s, one every %s"
            .formatted(
                link.name() == null ? "" : link.name() + ": ",
                circuit.via(),
                size == null ? usual : size + " octets",
                circuit.via().equals("eth") ? "" : ", DSCP " + dscp,
                Rounded.exactTime(circuit.intervalMs())));
  }
}
