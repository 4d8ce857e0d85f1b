package pathmeter.tools.run.accept;

import java.util.EnumSet;
import java.util.Objects;
import pathmeter.tools.job.Settings;
import pathmeter.tools.job.link.LinkOptions;
import pathmeter.tools.job.link.Via;

/** What a link yields, which decides the limits that suit it. */
enum LinkKind {
  /** Probes that come back, with their loss and delay. */
  PROBES,
  /** A bit pattern. */
  BITS,
  /** Equipment's own counts of errored seconds. */
  COUNTERS,
  /** Equipment's own counts of frames. */
  FRAMES,
  STATUS;

  static LinkKind of(Settings link) {
    String rule = Objects.requireNonNullElse(link.value("rule"), "").strip();
    if (rule.equalsIgnoreCase("status")) {
      return STATUS;
    }
    return switch (via(link)) {
      case AUTO, OAM, ICMP, LOOP -> PROBES;
      case PRBS -> BITS;
      case TL1, SCPI -> COUNTERS;
      case CISCO, SNMP ->
          rule.equalsIgnoreCase("loss") ? FRAMES : link.has("dlci") ? STATUS : COUNTERS;
      case LMI, X25, AT -> STATUS;
    };
  }

  /** Whether opening the link may take a password. */
  static boolean logsIn(Settings link) {
    return EnumSet.of(Via.TL1, Via.CISCO, Via.SNMP, Via.SCPI).contains(via(link));
  }

  private static Via via(Settings link) {
    return link.applyTo(new LinkOptions()).via();
  }
}
