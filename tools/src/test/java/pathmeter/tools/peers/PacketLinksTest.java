package pathmeter.tools.peers;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import pathmeter.device.testing.Namespaces;
import pathmeter.device.testing.Namespaces.Host;
import pathmeter.device.testing.Peer;
import pathmeter.device.testing.Prerequisites;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;
import pathmeter.tools.testing.SideBySide;

/**
 * IP and Ethernet links between network namespaces, with the kernel and other programs as peers.
 */
@Tag("real-time")
class PacketLinksTest {
  private static final String FAR = Namespaces.FAR_IP;
  private static final String FAR6 = Namespaces.FAR_IPV6;
  private static final long INTERVAL_MS = 250;
  private static final long CUT_MS = 2000;

  @TempDir Path temp;

  /** What a case does with two hosts of its own and a folder. */
  private interface Case {
    void run(Namespaces hosts, Path folder) throws Exception;
  }

  /** Something done to the network. */
  private interface Step {
    void run() throws IOException;
  }

  /** When a step began and when it had ended. */
  private record Moment(long fromMs, long toMs) {
    static Moment of(Step step) throws IOException {
      long fromMs = System.currentTimeMillis();
      step.run();
      return new Moment(fromMs, System.currentTimeMillis());
    }

    void assertWithinAProbe(long atMs, Outcome result) {
      assertTrue(
          atMs >= fromMs - INTERVAL_MS && atMs <= toMs + INTERVAL_MS,
          () -> atMs + " is not " + this + result);
    }
  }

  @TestFactory
  Stream<DynamicTest> againstPeers() {
    return sideBySide(
        Map.of(
            "the kernel's replies, cut each way", this::pingCutEachWay,
            "scapy's reflector and socat's echo", this::scapyAndSocat,
            "our own side fails", this::ownSideFails,
            "a router's errors, on a raw socket", this::routerErrors,
            "a resume with DNS down", this::resumeWithoutDns));
  }

  @TestFactory
  Stream<DynamicTest> againstRespond() {
    return sideBySide(
        Map.of(
            "tshark reads all that is sent",
            this::tsharkReadsAll,
            "TWAMP from behind NAT",
            this::twampBehindNat,
            "missing permissions",
            this::missingPermissions,
            "an Ethernet port with no IP address",
            this::bareEthernet,
            "a plan",
            this::plan));
  }

  private Stream<DynamicTest> sideBySide(Map<String, Case> cases) {
    SideBySide all = new SideBySide();
    cases.forEach(
        (name, body) ->
            all.add(
                name,
                () -> {
                  try (Namespaces hosts = new Namespaces()) {
                    body.run(hosts, Files.createTempDirectory(temp, "case"));
                  }
                }));
    return all.results();
  }

  private void pingCutEachWay(Namespaces hosts, Path folder) throws Exception {
    try (Pathmeter run = monitor(hosts.near, folder, FAR, FAR6, "--objective=99%")) {
      String echo = "meta l4proto { icmp, icmpv6 } @th,0,8 { 0, 8, 128, 129 } drop";
      List<Moment> moments = new ArrayList<>();
      for (Host cutting : List.of(hosts.far, hosts.near)) {
        moments.addAll(forAWhile(() -> cutting.filter("input", echo), cutting::unfilter));
      }
      Outcome result = undisturbed(run.interrupt());
      assertEquals(
          List.of(1, FAR, FAR6),
          List.of(result.exitCode(), result.at("circuits.0.name"), result.at("circuits.1.name")));
      for (String circuit : List.of("circuits.0.", "circuits.1.")) {
        assertEquals(2, result.list(circuit + "outages").size(), result::toString);
        assertOutage(result, circuit + "outages.0.", moments.subList(0, 2));
        assertOutage(result, circuit + "outages.1.", moments.subList(2, 4));
      }
    }
  }

  private void scapyAndSocat(Namespaces hosts, Path folder) throws Exception {
    Prerequisites.program("socat");
    Prerequisites.program("scapy3");
    String script = Path.of(getClass().getResource("stamp_reflector.py").toURI()).toString();
    hosts.far.filter("input", "udp dport 862 numgen inc mod 1000 { 3, 5, 6, 9 } drop");
    hosts.near.filter("input", "udp sport 862 numgen inc mod 1000 { 7, 9 } drop");
    try (Peer scapy = hosts.far.start(folder, "/usr/bin/python3", script);
        Peer socat =
            hosts.far.start(folder, "socat", "-d", "-d", "-T1", "UDP4-RECVFROM:7,fork", "PIPE")) {
      scapy.awaitReady(() -> scapy.output().contains("ready"));
      socat.awaitReady(() -> socat.output().contains("receiving on"));
      Outcome result =
          undisturbed(
              monitor(
                      hosts.near,
                      folder,
                      "stamp://[" + FAR6 + "]",
                      "echo://" + FAR,
                      "--for=5s",
                      "--timeout=2s")
                  .finish());
      assertEquals(4, result.number("circuits.0.probes.lost_outbound"), result::toString);
      assertEquals(2, result.number("circuits.0.probes.lost_inbound"), result::toString);
      assertTrue(result.number("circuits.0.delay_ms.min") < 30, result::toString);
      assertEquals(0, result.number("circuits.1.probes.lost"), result::toString);
      assertEquals(20, result.number("circuits.1.probes.sent"), 1, result::toString);
    }
  }

  private void ownSideFails(Namespaces hosts, Path folder) throws Exception {
    Host near = hosts.near;
    try (Pathmeter run = monitor(near, folder, FAR, "--objective=99.9%")) {
      forAWhile(() -> hosts.far.sh("ip link set vb down"), () -> hosts.far.sh("ip link set vb up"));
      forAWhile(
          () -> near.sh("ip route add unreachable " + FAR), () -> near.sh("ip route del " + FAR));
      forAWhile(() -> near.filter("output", "icmp type echo-request drop"), near::unfilter);
      Outcome result = undisturbed(run.interrupt());
      assertEquals(3, result.exitCode(), result::toString);
      assertEquals(0, result.number("circuits.0.seconds.unavailable"), result::toString);
      for (String cause : List.of("va is down", "no route to " + FAR, "firewall")) {
        assertTrue(result.err().contains(cause), result::toString);
      }
    }
    Outcome counted =
        Pathmeter.run("report", folder.resolve("run"), "--on-disconnect=unavailable", "--json");
    assertEquals(1, counted.exitCode(), counted::toString);
    assertEquals(3, counted.list("circuits.0.outages").size(), counted::toString);
  }

  /** The errors that one target draws must not fail the sends to the others on its socket. */
  private void routerErrors(Namespaces hosts, Path folder) throws Exception {
    hosts.near.sh("sysctl -qw net.ipv4.ping_group_range='1 0'; ip route add default via " + FAR);
    hosts.far.sh("sysctl -qw net.ipv4.icmp_ratemask=0; ip addr add 198.51.100.1/32 dev lo");
    try (Pathmeter run =
        monitor(hosts.near, folder, "198.51.100.1", FAR, FAR6, "echo://192.0.2.2:9")) {
      List<Moment> cut =
          forAWhile(
              () ->
                  hosts.far.filter(
                      "input", "ip daddr 198.51.100.1 reject with icmp type host-unreachable"),
              hosts.far::unfilter);
      Outcome result = undisturbed(run.interrupt());
      assertOutage(result, "circuits.0.outages.0.", cut);
      assertEquals(0, result.number("circuits.1.probes.lost"), result::toString);
      assertEquals(0, result.number("circuits.1.doubtful_seconds"), result::toString);
      assertTrue(result.number("circuits.2.seconds.available") > 3, result::toString);
      assertTrue(result.err().contains("198.51.100.1 is unreachable"), result::toString);
      assertTrue(result.err().contains("nothing listens on port 9"), result::toString);
    }
  }

  private void resumeWithoutDns(Namespaces hosts, Path folder) throws Exception {
    Path names = Files.writeString(folder.resolve("hosts"), FAR + " far.example\n");
    List<String> dns = List.of("-Djdk.net.hosts.file=" + names);
    Path out = folder.resolve("run");
    try (Pathmeter first =
        on(hosts.near, dns, "monitor", "far.example", "--interval=250ms", "--out", out)) {
      first.awaitErr("far.example +available");
    }
    Files.writeString(names, "");
    try (Pathmeter resumed = on(hosts.near, dns, "run", out, "--json")) {
      resumed.awaitErr("far.example +available");
      assertEquals(1, resumed.interrupt().list("circuits").size());
    }
  }

  private void tsharkReadsAll(Namespaces hosts, Path folder) throws Exception {
    Prerequisites.program("dumpcap");
    Path capture = folder.resolve("sent.pcapng");
    try (Peer dumpcap = hosts.far.start(folder, "dumpcap", "-i", "vb", "-w", capture.toString());
        Pathmeter twamp = on(hosts.far, List.of(), "respond", "twamp://" + FAR);
        Pathmeter eth =
            on(hosts.far, List.of(), "respond", "eth://vb", "--level=5", "--vlan=100")) {
      dumpcap.awaitReady(() -> dumpcap.output().contains("File:"));
      twamp.awaitListening();
      eth.awaitListening();
      Outcome result =
          monitor(
                  hosts.near,
                  folder,
                  FAR,
                  FAR6,
                  "stamp://" + FAR + ":20000",
                  "twamp://" + FAR,
                  "echo://" + FAR,
                  "eth://va/" + Namespaces.FAR_MAC,
                  "--level=5",
                  "--vlan=100",
                  "--size=1500",
                  "--dscp=EF",
                  "--for=2s")
              .finish();
      for (int answering : List.of(0, 1, 3, 5)) {
        assertTrue(
            result.number("circuits." + answering + ".seconds.available") > 0, result::toString);
      }
    }
    List<String> decoding =
        List.of(
            "-d",
            "udp.port==20000,twamp.test",
            "-d",
            "tcp.port==862,twamp.control",
            "-E",
            "occurrence=f");
    List<String> frames =
        Tshark.soundFrames(
            capture,
            decoding,
            "_ws.col.Protocol",
            "ip.len",
            "ipv6.plen",
            "ip.dsfield.dscp",
            "ipv6.tclass.dscp",
            "ip.flags.df",
            "vlan.id",
            "cfm.md.level",
            "cfm.opcode",
            "twamp.control.padding_length");
    assertTrue(
        frames.containsAll(
            List.of(
                "ICMP 1500 46 1",
                "ICMPv6 1460 46",
                "TWAMP-Test 1500 46 1",
                "ECHO 1500 46 1",
                "CFM 100 5 3")),
        frames::toString);
    assertTrue(
        frames.stream().anyMatch(frame -> frame.matches("TWAMP-Control .* 1458")),
        frames::toString);
    assertEquals(List.of(), Tshark.malformedFrames(capture, decoding));
  }

  private void bareEthernet(Namespaces hosts, Path folder) throws Exception {
    hosts.near.sh("sysctl -qw net.ipv6.conf.va.disable_ipv6=1; ip addr flush dev va");
    try (Pathmeter far = on(hosts.far, List.of(), "respond", "eth://vb")) {
      far.awaitListening();
      try (Pathmeter run = monitor(hosts.near, folder, "eth://va")) {
        List<Moment> cut =
            forAWhile(
                () -> hosts.near.filter("ingress device va", "ether type 0x8902 drop"),
                hosts.near::unfilter);
        forAWhile(
            () -> hosts.far.sh("ip link set vb down"), () -> hosts.far.sh("ip link set vb up"));
        Outcome result = undisturbed(run.interrupt());
        assertEquals(1, result.list("circuits.0.outages").size(), result::toString);
        assertOutage(result, "circuits.0.outages.0.", cut);
        assertTrue(result.number("circuits.0.doubtful_seconds") >= 1, result::toString);
        assertEquals("eth://va/" + Namespaces.FAR_MAC, result.at("circuits.0.link"));
      }
    }
  }

  private void twampBehindNat(Namespaces hosts, Path folder) throws Exception {
    try (Host laptop = new Host();
        Pathmeter server = on(hosts.far, List.of(), "respond", "twamp://" + FAR)) {
      laptop.cable("lan", hosts.near, "inside");
      laptop.sh("ip addr add 10.0.0.2/24 dev lan; ip route add default via 10.0.0.1");
      hosts.near.sh(
          "ip addr add 10.0.0.1/24 dev inside; sysctl -qw net.ipv4.ip_forward=1; nft 'add table nat;"
              + " add chain nat out { type nat hook postrouting priority 100; }; add rule nat out masquerade random'");
      server.awaitListening();
      try (Pathmeter run = monitor(laptop, folder, "twamp://" + FAR)) {
        List<Moment> cut = forAWhile(() -> hosts.far.filter("input", "drop"), hosts.far::unfilter);
        assertOutage(undisturbed(run.interrupt()), "circuits.0.outages.0.", cut);
      }
    }
  }

  private void missingPermissions(Namespaces hosts, Path folder) throws Exception {
    hosts.near.sh("sysctl -qw net.ipv4.ping_group_range='1 0'");
    for (Map.Entry<String, String> remedy :
        Map.of(FAR, "net.ipv4.ping_group_range='0 0'", "eth://va", "CAP_NET_RAW").entrySet()) {
      List<String> words = new ArrayList<>(List.of("setpriv", "--bounding-set=-net_raw"));
      words.addAll(
          Pathmeter.commandLine(
              List.of(), "monitor", remedy.getKey(), "--out", folder.resolve("run")));
      Outcome refused = Pathmeter.spawn(new ProcessBuilder(hosts.near.inside(words))).finish();
      assertEquals(4, refused.exitCode(), refused::toString);
      assertTrue(refused.err().contains(remedy.getValue()), refused::toString);
      assertFalse(Files.exists(folder.resolve("run")));
    }
    Outcome broadcast = on(hosts.near, List.of(), "check", "192.0.2.255").finish();
    assertEquals(2, broadcast.exitCode(), broadcast::toString);
  }

  private void plan(Namespaces hosts, Path folder) throws Exception {
    Path out = folder.resolve("plan");
    Pathmeter.run(
        "plan",
        "ar",
        "ping://[" + FAR6 + "]",
        "--samples=3",
        "--spacing=2s",
        "--over=7s",
        "--test-length=1s",
        "--interval=250ms",
        "--start",
        Instant.now().plusSeconds(6),
        "--out",
        out);
    Outcome result = on(hosts.near, List.of(), "run", out, "--json").finish();
    if (result.number("circuits.0.sampling.samples") == 0) {
      throw new SideBySide.Disturbed("the plan was over before the process had started");
    }
    assertEquals(
        result.number("circuits.0.sampling.samples"),
        result.number("circuits.0.sampling.available"),
        result::toString);
    assertEquals(
        List.of(FAR6, "ping"), List.of(result.at("circuits.0.name"), result.at("circuits.0.via")));
  }

  private static Pathmeter monitor(Host host, Path folder, String... words) throws Exception {
    List<Object> args =
        new ArrayList<>(
            List.of(
                "monitor",
                "--interval=" + INTERVAL_MS + "ms",
                "--min-outage=1s",
                "--json",
                "--out",
                folder.resolve("run")));
    args.addAll(List.of(words));
    if (Stream.of(words).noneMatch(word -> word.startsWith("--timeout"))) {
      args.add("--timeout=500ms");
    }
    Pathmeter run = on(host, List.of(), args.toArray());
    run.awaitErr(" available");
    return run;
  }

  private static Pathmeter on(Host host, List<String> jvmOptions, Object... args)
      throws IOException {
    return Pathmeter.spawn(
        new ProcessBuilder(host.inside(Pathmeter.commandLine(jvmOptions, args))));
  }

  /** Makes a fault and mends it, with sound time before and after. */
  private static List<Moment> forAWhile(Step fault, Step repair) throws Exception {
    Thread.sleep(2 * INTERVAL_MS);
    Moment began = Moment.of(fault);
    Thread.sleep(CUT_MS);
    Moment ended = Moment.of(repair);
    Thread.sleep(CUT_MS);
    return List.of(began, ended);
  }

  private static Outcome undisturbed(Outcome result) {
    if (result.out().contains("\"stalled\"")) {
      throw new SideBySide.Disturbed("the machine stalled");
    }
    return result;
  }

  private static void assertOutage(Outcome result, String outage, List<Moment> cut) {
    cut.get(0)
        .assertWithinAProbe(
            Instant.parse((String) result.at(outage + "start")).toEpochMilli(), result);
    cut.get(1)
        .assertWithinAProbe(
            Instant.parse((String) result.at(outage + "end")).toEpochMilli(), result);
  }
}
