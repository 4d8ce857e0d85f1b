package pathmeter.device.driver.framerelay;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.Findings;
import pathmeter.device.driver.probe.ProbeSettings;
import pathmeter.device.driver.probe.Prober;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.Transport;
import pathmeter.protocol.framerelay.Dlcis;
import pathmeter.protocol.framing.Accm;
import pathmeter.protocol.framing.FrameCounts;
import pathmeter.protocol.lmi.LmiDialect;
import pathmeter.protocol.lmi.Rejection;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.units.BitRate;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Words;

/** A link's findings: what is known of it, the likely cause of each fault, and the next step. */
final class Diagnosis {
  /** What a sentence is about, in the order to show them. */
  enum Topic {
    ACCESS,
    GARBAGE,
    SILENCE,
    STUFFING,
    LOOPED,
    TWO_USER_SIDES,
    NO_LMI,
    STATUS_REJECTED,
    LMI_DOWN,
    NO_CIRCUITS,
    NOT_WATCHED,
    NOT_LISTED,
    NOT_ACTIVE,
    OTHER_METHOD,
    NEEDS_ADDRESS,
    NO_INARP,
    UNANSWERED,
    STATUS_ONLY,
    LATE,
    NOISE,
    LINE_LOAD,
    CIR_LOAD
  }

  private static final int MAX_PERCENT_OF_CIR = 5;

  /** What is left of the line for probes, after LMI and with some margin. */
  private static final double USABLE = 0.95;

  private final FrameLink link;
  private final Transport transport;
  private final LinkSettings settings;
  private final ProbeSettings probing;
  private final List<WatchedCircuit> circuits;

  private @Nullable DeviceException accessLost;

  /** {@code circuits} is the driver's own list, which grows. */
  Diagnosis(FrameLink link, ProbeSettings probing, List<WatchedCircuit> circuits) {
    this.link = link;
    this.transport = link.transport();
    this.settings = link.settings();
    this.probing = probing;
    this.circuits = circuits;
  }

  /** Why the access is lost; null when it is not. */
  void accessLost(@Nullable DeviceException cause) {
    accessLost = cause;
  }

  Findings findings() {
    return new Findings(answering(), facts(), List.copyOf(advice().values()));
  }

  /** Warns where the probes are too much for the line or the CIR. Nothing need have been sent. */
  Map<Topic, String> load() {
    Map<Topic, String> warnings = new EnumMap<>(Topic.class);
    List<Pvc> probed = link.pvcs().stream().filter(pvc -> pvc.method() != Method.LMI).toList();
    if (probed.isEmpty()) {
      return warnings;
    }
    long intervalMs = probing.intervalMs();
    long lineRate = link.budget().bitsPerSecond();
    double bits =
        probed.stream().mapToDouble(pvc -> link.budget().bits(pvc.minFrameOctets())).sum();
    if (lineRate > 0 && bits * 1000 / (double) intervalMs > USABLE * (double) lineRate) {
      warnings.put(
          Topic.LINE_LOAD,
          ("The probes need %d bit/s, which does not fit the line's rate of %d bit/s. Those that"
                  + " find no room are left out, and their time is unmeasured. Use --interval %s"
                  + " or fewer DLCIs.")
              .formatted(
                  Math.round(bits * 1000 / (double) intervalMs),
                  lineRate,
                  intervalFor(bits, USABLE * (double) lineRate)));
    }
    BitRate rate = settings.discardEligible() ? settings.eir() : settings.cir();
    double share = rate == null ? 0 : (double) rate.bitsPerSecond() * MAX_PERCENT_OF_CIR / 100;
    double probeBits = 8.0 * probed.stream().mapToInt(Pvc::minFrameOctets).max().orElseThrow();
    if (share > 0 && probeBits * 1000 / (double) intervalMs > share) {
      warnings.put(
          Topic.CIR_LOAD,
          "The probes take %d bit/s on each circuit, over %d %% of its %s. Use --interval %s."
              .formatted(
                  Math.round(probeBits * 1000 / (double) intervalMs),
                  MAX_PERCENT_OF_CIR,
                  settings.discardEligible() ? "EIR" : "CIR",
                  intervalFor(probeBits, share)));
    }
    return warnings;
  }

  /** A round interval at which so many bits stay within a rate. */
  private static String intervalFor(double bits, double bitsPerSecond) {
    long ms = (long) Math.ceil(bits * 1000 / bitsPerSecond);
    long step = ms > 1000 ? 1000 : ms > 100 ? 100 : 10;
    return Durations.format((ms + step - 1) / step * step).replace(" ", "");
  }

  Map<Topic, String> advice() {
    Map<Topic, String> advice = new EnumMap<>(Topic.class);
    if (accessLost != null) {
      advice.put(Topic.ACCESS, String.valueOf(accessLost.getMessage()));
    } else if (!link.connected()) {
      advice.put(Topic.ACCESS, "No connection has opened. Check the host, and the way to it.");
    } else if (link.channel().counts().frames() == 0) {
      adviseOnDeadLine(advice);
      adviseOnAddresses(advice);
    } else {
      adviseOnLmi(advice);
      adviseOnCircuits(advice);
      adviseOnAddresses(advice);
      adviseOnProbes(advice);
    }
    if (link.connected()) {
      adviseOnStuffing(advice);
    }
    advice.putAll(load());
    return advice;
  }

  private boolean answering() {
    return circuits.stream()
        .anyMatch(
            circuit ->
                circuit.pvc().hasReplied()
                    || (circuit.pvc().state().listed()
                        && link.lmi().answers() > 0
                        && (circuit.pvc().method() == null || circuit.prober() == null)));
  }

  private void adviseOnDeadLine(Map<Topic, String> advice) {
    long octets = link.channel().counts().octets();
    if (octets > 0) {
      String rate =
          transport.baud() > 0
              ? "The baud rate is probably not " + transport.baud() + ": try another --baud."
              : "The baud rate between the terminal server and the equipment may be wrong.";
      advice.put(
          Topic.GARBAGE,
          "Data comes in, but no good frame. "
              + (transport.datagrams() ? "" : rate + " ")
              + "Or the port does not carry Frame Relay.");
    } else if (octets == 0) {
      String access =
          transport.datagrams()
              ? "Check the host and port, and whether the peer sends to a fixed --local-port."
              : "Check the cable (it may need to be crossed), the baud rate, and that the far port"
                  + " is enabled.";
      String lmi = settings.lmi() == LmiMode.NONE ? "" : ", not even LMI";
      advice.put(Topic.SILENCE, "Nothing answers" + lmi + ". " + access + withoutLmi());
    }
  }

  private void adviseOnStuffing(Map<Topic, String> advice) {
    if (link.triedEscaping() && link.answered()) {
      advice.put(
          Topic.STUFFING,
          "Nothing answered until control octets were escaped. Give --accm ffffffff to the other commands.");
    } else if (!link.answered()
        && !advice.containsKey(Topic.GARBAGE)
        && !advice.containsKey(Topic.TWO_USER_SIDES)
        && !transport.datagrams()
        && Accm.NONE.equals(settings.accm())) {
      advice.put(
          Topic.STUFFING,
          "A far end that follows RFC 1662 may drop unescaped control octets: try --accm ffffffff.");
    }
  }

  private String withoutLmi() {
    if (settings.lmi().dialect() != null) {
      return " The switch may use another LMI dialect: try --lmi auto.";
    }
    return circuits.isEmpty() ? " On a link without LMI, name the circuits with --dlci." : "";
  }

  private void adviseOnLmi(Map<Topic, String> advice) {
    LmiPoller lmi = link.lmi();
    if (lmi.otherEnquirer() == LmiPoller.OtherEnquirer.OURSELVES) {
      advice.put(
          Topic.LOOPED,
          "The line is looped: our own LMI enquiries come back, so nothing beyond the loop is"
              + " measured."
              + (circuits.isEmpty() ? " Remove the loop, or test up to it with --dlci 100." : ""));
    } else if (lmi.otherEnquirer() == LmiPoller.OtherEnquirer.USER_SIDE && lmi.answers() == 0) {
      advice.put(
          Topic.TWO_USER_SIDES,
          "The other end sends LMI enquiries too, so it is a router and not a switch. Set it to be"
              + " the DCE, or turn its LMI off and use --lmi none with --dlci.");
    } else if (lmi.rejection() != null && (lmi.answers() == 0 || link.lmiDown())) {
      advice.put(
          Topic.STATUS_REJECTED,
          "The switch sends a STATUS, but it is rejected: " + explain(lmi.rejection()));
    } else if (settings.lmi() != LmiMode.NONE && lmi.answers() == 0) {
      advice.put(
          Topic.NO_LMI,
          "LMI does not answer, so no PVC's status is known."
              + heard()
              + withoutLmi()
              + (circuits.isEmpty() ? "" : " If the link has no LMI, --lmi none stops the polls."));
    } else if (link.lmiDown()) {
      advice.put(Topic.LMI_DOWN, "LMI has stopped answering. Check the access line.");
    } else if (circuits.isEmpty()) {
      advice.put(
          Topic.NO_CIRCUITS,
          "The switch answers, but reports no PVC on this port. Ask the carrier to provision one.");
    }
    FrameCounts counts = link.channel().counts();
    if (counts.dropped() > 2 && counts.dropped() * 100 > counts.frames()) {
      advice.put(
          Topic.NOISE,
          "Over 1 % of the frames come in damaged. Check the cable and the line's clock.");
    }
  }

  private static String explain(Rejection rejection) {
    return switch (rejection) {
      case MALFORMED -> "it is malformed. Record it with --pcap, for the carrier.";
      case OTHER_DIALECT ->
          "it is in another dialect than the enquiry. Try --lmi auto, or name the switch's dialect.";
      case UNASKED -> "it answers no enquiry. Try each --lmi dialect by name.";
      case OUT_OF_SEQUENCE ->
          "its sequence number is not that of our last enquiry. Check that nothing else polls this port, and that --lmi-interval is longer than an answer takes.";
      case NOT_FULL ->
          "it lacks the full list of PVCs that was asked for. Use --lmi none with --dlci.";
    };
  }

  private String heard() {
    List<Integer> dlcis = link.unknownDlcis().heard.stream().boxed().toList();
    return dlcis.isEmpty() ? "" : " Frames come in on " + Dlcis.phrase(dlcis) + ".";
  }

  private void adviseOnCircuits(Map<Topic, String> advice) {
    List<Integer> others = link.unknownDlcis().listed.stream().boxed().toList();
    if (settings.dlcis().isEmpty() && (!others.isEmpty() || link.unknownDlcis().unusableListed)) {
      advice.put(
          Topic.NOT_WATCHED,
          "The switch reports more than is measured: a link has at most 976 circuits, on DLCIs 16"
              + " to 1007."
              + (others.isEmpty() ? "" : " Left out: " + Dlcis.phrase(others) + "."));
    }
    if (link.lmi().answers() > 0) {
      String instead = others.isEmpty() ? "" : " It reports " + Dlcis.phrase(others) + ".";
      advise(
          advice,
          Topic.NOT_LISTED,
          circuit -> !circuit.pvc().state().listed(),
          "The switch does not report %s. Check --dlci: the two ends of a PVC can have different"
              + " numbers."
              + instead);
    }
    advise(
        advice,
        Topic.NOT_ACTIVE,
        circuit -> !circuit.pvc().hasReplied() && circuit.pvc().state().outOfService(),
        "The switch calls %s inactive. That is usual for a few polls after plugging in; if it"
            + " lasts, the far end's port or the network is down.");
  }

  private void adviseOnAddresses(Map<Topic, String> advice) {
    advise(
        advice,
        Topic.NEEDS_ADDRESS,
        circuit -> circuit.prober() != null && !circuit.pvc().canProbe(),
        "The router's address on %s is not known. Give --local-ip, so that InARP can ask for it, and --peer-ip if the router has no InARP.");
    advise(
        advice,
        Topic.NO_INARP,
        circuit ->
            settings.ip().local() != null && circuit.pvc().awaitsInArp() && unanswered(circuit),
        "InARP goes unanswered on %s, so no ping has been sent. Give the router's address with --peer-ip.");
  }

  private void adviseOnProbes(Map<Topic, String> advice) {
    for (Method other : List.of(Method.OAM, Method.LOOP)) {
      advise(
          advice,
          Topic.OTHER_METHOD,
          circuit -> circuit.pvc().otherAnswer() == other && circuit.prober() != null,
          other == Method.LOOP
              ? "Our own probes come back unchanged on %s, which is looped. That counts as an"
                  + " answer only with --via loop."
              : "An OAM endpoint answers on %s. That counts as an answer only with --via oam.");
    }

    advise(
        advice,
        Topic.UNANSWERED,
        circuit -> unanswered(circuit) && !circuit.statusOnly() && !answeredEarlier(circuit),
        "No probe has been answered on %s. " + farEndNeeds());
    advise(
        advice,
        Topic.STATUS_ONLY,
        circuit -> unanswered(circuit) && circuit.statusOnly(),
        "No probe has been answered on %s, which leaves only the switch's status. That can fail a"
            + " circuit but not pass it, unless --via lmi is given. "
            + farEndNeeds());
    advise(
        advice,
        Topic.LATE,
        Diagnosis::mostlyLate,
        "Replies on %s come after the timeout of "
            + Durations.format(probing.timeoutMs())
            + ", and count as lost. Raise --timeout for a slow path. If the probes overload a slow"
            + " line, give its rate with --baud.");
  }

  private String farEndNeeds() {
    String oam = "'pathmeter respond' with the same OAM domain and destination";
    String icmp =
        settings.ip().local() == null
            ? "a router, for which give --local-ip"
            : "a router that answers InARP (or give --peer-ip) and pings from "
                + settings.ip().local();
    Method method = settings.method();
    String needs =
        method == null
            ? oam + "; or " + icmp + "; or a loop"
            : method == Method.OAM ? oam : method == Method.ICMP ? icmp : "a loop";
    return "The far end needs " + needs + ".";
  }

  private static boolean unanswered(WatchedCircuit circuit) {
    Prober prober = circuit.prober();
    Pvc pvc = circuit.pvc();
    return prober != null
        && prober.silent()
        && !pvc.hasReplied()
        && pvc.otherAnswer() == null
        && !pvc.state().outOfService();
  }

  /** Whether it answered before a resume: nothing else would have fixed its method. */
  private boolean answeredEarlier(WatchedCircuit circuit) {
    return settings.method() == null && circuit.pvc().method() != null;
  }

  private static boolean mostlyLate(WatchedCircuit circuit) {
    Prober prober = circuit.prober();
    return prober != null && prober.late() > 0 && prober.late() * 10 > prober.answered();
  }

  private void advise(
      Map<Topic, String> advice, Topic topic, Predicate<WatchedCircuit> affected, String sentence) {
    List<Integer> dlcis =
        circuits.stream().filter(affected).map(circuit -> circuit.pvc().dlci()).toList();
    if (!dlcis.isEmpty()) {
      advice.put(topic, sentence.replace("%s", Dlcis.phrase(dlcis)));
    }
  }

  /** What is known of the link, by the names that it has in JSON. */
  private Map<String, Object> facts() {
    Map<String, Object> facts = new LinkedHashMap<>();
    LmiPoller lmi = link.lmi();
    LmiDialect dialect = lmi.answeringDialect();
    facts.put("lmi", dialect == null ? "none" : Words.of(dialect));
    Map<String, Object> polls = new LinkedHashMap<>();
    polls.put("answered", lmi.answers());
    polls.put("unanswered", lmi.errors());
    polls.put("invalid_messages", lmi.invalid());
    facts.put("lmi_polls", polls);
    facts.put("dlcis", circuits.stream().map(circuit -> circuit.pvc().dlci()).toList());
    facts.put("frames", frameFacts());
    facts.put("circuits", circuits.stream().map(Diagnosis::circuitFacts).toList());
    return facts;
  }

  private Map<String, Object> frameFacts() {
    FrameCounts counts = link.channel().counts();
    Map<String, Object> frames = new LinkedHashMap<>();
    frames.put("octets", counts.octets());
    frames.put("good", counts.frames());
    frames.put("bad_fcs", counts.badFcs());
    frames.put("too_short", counts.tooShort());
    frames.put("too_long", counts.tooLong());
    frames.put("aborted", counts.aborted());
    frames.put("bad_address", link.unknownDlcis().badAddresses);
    frames.put("bad_fragments", link.discardedFragments());
    frames.put("other_dlci", link.unknownDlcis().frames);
    frames.put("other_protocol", link.pvcs().stream().mapToLong(Pvc::otherFrames).sum());
    return frames;
  }

  private static Map<String, Object> circuitFacts(WatchedCircuit circuit) {
    Pvc pvc = circuit.pvc();
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("name", pvc.name());
    facts.put("dlci", pvc.dlci());
    if (circuit.statusOnly() && !pvc.state().outOfService()) {
      facts.put("via", Words.of(Method.LMI));
    }
    Signal status = pvc.state().latest();
    if (status != Signal.NO_DATA) {
      facts.put("status", Words.of(status == Signal.ATTACHING ? Signal.INACTIVE : status));
    }
    if (pvc.peer() != null) {
      facts.put("peer_ip", pvc.peer().toString());
    }
    return facts;
  }
}
