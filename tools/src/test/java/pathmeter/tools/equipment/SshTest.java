package pathmeter.tools.equipment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import pathmeter.device.testing.Peer;
import pathmeter.device.testing.Prerequisites;
import pathmeter.tools.testing.FarEnd;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;
import pathmeter.tools.testing.SideBySide;

/** ssh:// against OpenSSH's server, whose log shows what was tried. */
@Tag("real-time")
class SshTest {
  private static final String PASSPHRASE = "key-Secret-2";
  private static final String ANY_LOGIN =
      "(Accepted|Failed|Postponed) (password|keyboard|publickey)";
  private static final Map<String, String> RIGHT = Map.of("PATHMETER_PASSWORD", Sshd.PASSWORD);
  private static final Map<String, String> WRONG = Map.of("PATHMETER_PASSWORD", "wrong-Secret-3");

  @TempDir static Path keys;

  @BeforeAll
  static void makeKeys() throws IOException {
    Sshd.require(keys);
    keygen("-f", "ed25519", "-N", "", "-t", "ed25519");
    keygen("-f", "other", "-N", "", "-t", "ed25519");
    keygen("-f", "ecdsa", "-N", "", "-t", "ecdsa");
    keygen("-f", "rsa", "-N", "", "-t", "rsa", "-b", "2048");
    keygen("-f", "rsa1024", "-N", "", "-t", "rsa", "-b", "1024", "-m", "PEM");
    keygen("-f", "locked", "-N", PASSPHRASE, "-t", "ed25519", "-a", "2");
    keygen("-f", "stranger", "-N", "", "-t", "ed25519");
    Files.delete(keys.resolve("stranger.pub"));
  }

  @TestFactory
  Stream<DynamicTest> algorithmsAndHostKeys() {
    SideBySide cases = new SideBySide();
    cases.add("defaults with RSA keys, and a recorded console", SshTest::readsARecordedConsole);
    cases.add("group14-sha1", () -> needsLegacy("rsa", "group14-sha1", "aes128-cbc"));
    cases.add("group exchange", () -> needsLegacy("rsa", "group-exchange-sha1", "aes256-cbc"));
    cases.add("group1 and a short key", () -> needsLegacy("rsa1024", "group1-sha1", "3des-cbc"));
    cases.add("a host key that is not trusted", SshTest::sendsNothingToAnUntrustedHost);
    cases.add("the type that is known", SshTest::asksForTheKnownType);
    return cases.results();
  }

  @TestFactory
  Stream<DynamicTest> loginsAndRuns() {
    SideBySide cases = new SideBySide();
    cases.add("password", () -> triesAPasswordOnce("password", "KbdInteractiveAuthentication=no"));
    cases.add(
        "keyboard-interactive", () -> triesAPasswordOnce("keyboard-interactive", "UsePAM=yes"));
    cases.add("a locked key, and TL1's own login", SshTest::logsInToTl1AfterSsh);
    cases.add("SCPI with no terminal", SshTest::readsATestSetWithNoTerminal);
    cases.add("a job that is resumed", SshTest::resumesAJob);
    cases.add("a silent connection", SshTest::renewsASilentConnection);
    cases.add(
        "a host key that changes",
        () -> stopsAtAChange("has changed during the run", hostKey("other")));
    cases.add(
        "a login that is withdrawn",
        () -> stopsAtAChange("It is not tried again", hostKey("ed25519"), "DenyUsers=tech"));
    cases.add("other endpoints", SshTest::loadsNoJschForOtherEndpoints);
    return cases.results();
  }

  private static void readsARecordedConsole() throws Exception {
    String recorded = Files.readString(Prerequisites.sample("equipment/cisco-e1-24h.txt"));
    try (ScriptedServer router =
            new ScriptedServer(
                "\r\nR1#",
                "\n",
                500,
                command -> (command.contains("e1") ? recorded : "") + "\nR1#");
        Sshd sshd = sshd(router.endpoint(), hostKey("rsa"))) {
      Outcome seen = check(sshd, Map.of(), "--via=cisco", key("rsa"), trust("rsa"));
      assertEquals(0, seen.exitCode(), seen::toString);
      assertTrue(Circuits.of(seen).get(0).startsWith("E1 0/2/0: up 87213 0 0 0"), seen::toString);
      assertEquals("terminal length 0\n", router.heard.get(0));
    }
  }

  private static void needsLegacy(String key, String exchange, String cipher) throws Exception {
    try (FarEnd router = new FarEnd("--via=cisco");
        Sshd sshd =
            sshd(
                router.endpoint(),
                hostKey(key),
                "KexAlgorithms=diffie-hellman-" + exchange,
                "Ciphers=" + cipher,
                "MACs=hmac-sha1",
                "HostKeyAlgorithms=ssh-rsa",
                "PubkeyAcceptedAlgorithms=ssh-rsa")) {
      assertRefused(
          check(sshd, Map.of(), "--via=cisco", key(key), trust(key)),
          exchange,
          "Give --ssh-legacy");
      assertReads(check(sshd, Map.of(), "--via=cisco", key(key), trust(key), "--ssh-legacy"));
    }
  }

  private static void sendsNothingToAnUntrustedHost() throws Exception {
    try (Sshd sshd = sshd("tcp://127.0.0.1:1", hostKey("ed25519"))) {
      String typeThis = "--ssh-fingerprint " + fingerprint("ed25519");
      assertRefused(check(sshd, RIGHT, "--via=cisco"), "is not in", typeThis);
      assertRefused(check(sshd, RIGHT, "--via=cisco", trust("other")), "is not the one", typeThis);
      String changed = "--ssh-known-hosts=" + knownHosts(sshd, "other");
      assertRefused(check(sshd, RIGHT, "--via=cisco", changed), "differs from", "line 1", typeThis);
      assertEquals(0, sshd.count(ANY_LOGIN), sshd::log);
      assertFalse(sshd.log().contains("tech"), sshd::log);
    }
  }

  private static void asksForTheKnownType() throws Exception {
    try (FarEnd router = new FarEnd("--via=cisco");
        Sshd sshd = sshd(router.endpoint(), hostKey("ed25519"), hostKey("ecdsa"), hostKey("rsa"))) {
      Path file = knownHosts(sshd, "rsa");
      keygen("-H", "-f", file.toString());
      assertTrue(Files.readString(file).startsWith("|1|"));
      Map<String, String> home = Map.of("HOME", file.getParent().getParent().toString());
      assertReads(check(sshd, home, "--via=cisco", key("ecdsa")));
      assertEquals(1, sshd.count("Connection from"), sshd::log);
      assertReads(check(sshd, Map.of(), "--via=cisco", key("ecdsa"), trust("rsa")));
    }
  }

  private static void triesAPasswordOnce(String method, String setting) throws Exception {
    try (FarEnd router = new FarEnd("--via=cisco");
        Sshd sshd = sshd(router.endpoint(), hostKey("ed25519"), setting)) {
      Outcome refused =
          start(
                  WRONG,
                  "monitor",
                  sshd.endpoint(),
                  "--via=cisco",
                  trust("ed25519"),
                  "--out=" + fresh())
              .finish();
      assertRefused(refused, "refused the login with this password", "not tried again");
      assertEquals(1, sshd.count("Failed (password|keyboard)"), sshd::log);
      assertReads(check(sshd, RIGHT, "--via=cisco", trust("ed25519")));
      assertEquals(1, sshd.count("Accepted " + method), sshd::log);
      assertRefused(
          check(sshd, RIGHT, "--via=cisco", trust("ed25519"), key("stranger")), "with this key");
      assertEquals(1, sshd.count("Accepted"), sshd::log);
    }
  }

  private static void logsInToTl1AfterSsh() throws Exception {
    Map<String, String> secrets =
        Map.of(
            "PATHMETER_PASSWORD",
            "tl1-Secret-4",
            "PATHMETER_SSH_PASSPHRASE",
            PASSPHRASE,
            "PATHMETER_SSH_PASSWORD",
            Sshd.PASSWORD);
    try (Pathmeter node =
            start(secrets, "respond", "tcp://127.0.0.1:0", "--via=tl1", "--user=noc");
        Sshd sshd = sshd(node.awaitListening(), hostKey("ed25519"))) {
      assertReads(check(sshd, secrets, "--via=tl1", "--user=noc", trust("ed25519"), key("locked")));
      assertReads(check(sshd, secrets, "--via=tl1", "--user=noc", trust("ed25519")));
      Outcome locked =
          check(
              sshd,
              Map.of("PATHMETER_SSH_PASSPHRASE", "wrong-Secret-3"),
              "--via=tl1",
              key("locked"));
      assertEquals(2, locked.exitCode());
      assertTrue(locked.err().contains("passphrase does not unlock"), locked::toString);
    }
  }

  private static void readsATestSetWithNoTerminal() throws Exception {
    try (FarEnd set = new FarEnd("--via=scpi");
        Sshd sshd = sshd(set.endpoint(), hostKey("ecdsa"), "PermitTTY=no")) {
      Path profile = Prerequisites.projectRoot().resolve("docs/examples/scpi-profile.toml");
      assertReads(check(sshd, RIGHT, "--via=scpi", "--scpi-profile=" + profile, trust("ecdsa")));
    }
  }

  private static void resumesAJob() throws Exception {
    try (FarEnd router = new FarEnd("--via=cisco", "--fault=at 0s for 1h cut");
        Sshd sshd = sshd(router.endpoint(), hostKey("ed25519"))) {
      Path folder = knownHosts(sshd, "ed25519").getParent();
      Files.writeString(folder.resolve("secret"), Sshd.PASSWORD);
      Path job =
          Files.writeString(
              folder.resolve("job.toml"),
              """
          [[link]]
          name = "hub"
          endpoint = "%s"
          via = "cisco"
          interval = "200ms"
          password-file = "secret"
          ssh-known-hosts = "known_hosts"
          """
                  .formatted(sshd.endpoint()));
      Path run = fresh();
      double before;
      try (Pathmeter first = start(Map.of(), "monitor", "--job=" + job, "--out=" + run, "--json")) {
        first.awaitErr("dlci-\\d+ +unavailable");
        before = first.interrupt().number("circuits.1.seconds.unavailable");
      }
      try (Pathmeter second = start(Map.of(), "run", run.toString(), "--json")) {
        Peer.await("a second login", () -> sshd.count("Starting session") == 2);
        Thread.sleep(3000);
        Outcome resumed = second.interrupt();
        assertTrue(resumed.number("circuits.1.seconds.unavailable") > before, resumed::toString);
      }
      assertFalse(Circuits.stored(run).contains("Secret"));
    }
  }

  /** The first connection's server process is stopped, so that it neither answers nor hangs up. */
  private static void renewsASilentConnection() throws Exception {
    try (FarEnd router = new FarEnd("--via=cisco");
        Sshd sshd = sshd(router.endpoint(), hostKey("ed25519"));
        Pathmeter monitor = monitor(sshd, trust("ed25519"), "--silence-limit=2s")) {
      monitor.awaitErr("dlci-\\d+ +available");
      String child = sshd.log().replaceFirst("(?s).*?User child is on pid (\\d+).*", "$1");
      Peer.start(keys, "sh", "-c", "kill -s STOP \"$0\"", child).finish();
      try {
        Peer.await("a second login", () -> sshd.count("Starting session") == 2);
        Outcome result = monitor.interrupt();
        assertEquals(0, result.number("circuits.0.seconds.unavailable"), result::toString);
      } finally {
        ProcessHandle.of(Long.parseLong(child)).ifPresent(ProcessHandle::destroyForcibly);
      }
    }
  }

  /** The server goes away, and comes back with other settings. Both host keys are listed. */
  private static void stopsAtAChange(String told, String... settings) throws Exception {
    FarEnd router = new FarEnd("--via=cisco");
    Sshd first = sshd(router.endpoint(), hostKey("ed25519"));
    try (router;
        first;
        Pathmeter monitor =
            monitor(first, "--ssh-known-hosts=" + knownHosts(first, "ed25519", "other"))) {
      monitor.awaitErr("dlci-\\d+ +available");
      first.close();
      router.close();
      monitor.awaitErr("closed the connection");
      try (Sshd second = new Sshd(keys, first.port(), router.endpoint(), settings)) {
        monitor.awaitErr(told);
        Thread.sleep(2500);
        assertEquals(1, second.count("Connection from"), second::log);
        assertEquals(0, second.count("Accepted"), second::log);
        Outcome result = monitor.interrupt();
        assertTrue(result.number("circuits.0.seconds.unmeasured") > 2, result::toString);
      }
    }
  }

  private static void loadsNoJschForOtherEndpoints() throws Exception {
    try (FarEnd router = new FarEnd("--via=cisco")) {
      Path loaded = fresh();
      Outcome seen =
          Pathmeter.spawn(
                  List.of("-Xlog:class+load:file=" + loaded),
                  "monitor",
                  router.endpoint(),
                  "--via=cisco",
                  "--for=1s",
                  "--out=" + fresh())
              .finish();
      assertEquals(0, seen.exitCode(), seen::toString);
      assertTrue(Files.readString(loaded).contains("SshOptions"));
      assertFalse(Files.readString(loaded).contains("com.jcraft"));
    }
  }

  private static void assertReads(Outcome seen) {
    assertEquals(0, seen.exitCode(), seen::toString);
    assertFalse(Circuits.of(seen).isEmpty());
    assertFalse(seen.toString().contains("Secret"), seen::toString);
  }

  private static void assertRefused(Outcome seen, String... phrases) {
    assertEquals(4, seen.exitCode(), seen::toString);
    Stream.of(phrases).forEach(phrase -> assertTrue(seen.err().contains(phrase), seen::toString));
    assertFalse(seen.toString().contains("Secret"), seen::toString);
  }

  private static Sshd sshd(String console, String... settings) throws IOException {
    return new Sshd(keys, Peer.freePort(), console, settings);
  }

  private static Outcome check(Sshd sshd, Map<String, String> environment, String... options) {
    Stream<String> always = Stream.of("check", sshd.endpoint(), "--for=60s", "--json");
    return start(environment, Stream.concat(always, Stream.of(options)).toArray(String[]::new))
        .finish();
  }

  private static Pathmeter monitor(Sshd sshd, String... options) throws IOException {
    Stream<String> always =
        Stream.of(
            "monitor",
            sshd.endpoint(),
            "--via=cisco",
            "--interval=200ms",
            "--json",
            "--out=" + fresh());
    return start(RIGHT, Stream.concat(always, Stream.of(options)).toArray(String[]::new));
  }

  private static Pathmeter start(Map<String, String> environment, String... words) {
    Map<String, String> withHome = new HashMap<>(environment);
    withHome.putIfAbsent("HOME", keys.toString());
    return Pathmeter.startWith(withHome, new byte[0], (Object[]) words);
  }

  private static Path fresh() throws IOException {
    return Files.createTempDirectory(keys, "case").resolve("new");
  }

  private static Path knownHosts(Sshd sshd, String... names) throws IOException {
    StringBuilder lines = new StringBuilder();
    for (String name : names) {
      lines.append(
          "[127.0.0.1]:" + sshd.port() + " " + Files.readString(keys.resolve(name + ".pub")));
    }
    return Files.writeString(
        Files.createDirectories(fresh().resolve(".ssh")).resolve("known_hosts"), lines);
  }

  private static String hostKey(String name) {
    return "HostKey=" + keys.resolve(name);
  }

  private static String key(String name) {
    return "--ssh-key=" + keys.resolve(name);
  }

  private static String trust(String name) throws IOException {
    return "--ssh-fingerprint=" + fingerprint(name);
  }

  private static String fingerprint(String name) throws IOException {
    return keygen("-l", "-f", name + ".pub").split(" ", -1)[1];
  }

  private static String keygen(String... arguments) throws IOException {
    try (Peer keygen = Peer.start(keys, "ssh-keygen", arguments)) {
      keygen.finish();
      return keygen.output();
    }
  }
}
