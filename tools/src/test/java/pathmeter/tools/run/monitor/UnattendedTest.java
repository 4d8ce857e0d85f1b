package pathmeter.tools.run.monitor;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import pathmeter.device.testing.Peer;
import pathmeter.device.testing.Prerequisites;
import pathmeter.tools.testing.FarEnd;
import pathmeter.tools.testing.Http;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;
import pathmeter.tools.testing.SideBySide;

/** What a probe that nobody watches needs, on real loopback lines. */
@Tag("real-time")
class UnattendedTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> sideBySide() {
    SideBySide cases = new SideBySide();
    cases.add("a link that never opens keeps the run from passing", this::neverOpens);
    cases.add("a link that opens late had no test access until then", this::opensLate);
    cases.add("a run whose links all fail still ends", this::allFail);
    cases.add("a refused login is sent once", this::refusedLogin);
    cases.add("a host that is found late keeps its address", this::lateHost);
    cases.add("check tries every link of a job", this::checkJob);
    cases.add("report serves a run while it goes on and after it", this::served);
    cases.add("a finished run is served with its verdict", this::servedWhenFinished);
    cases.add("the webhook quotes text and hides its URL", this::webhook);
    return cases.results();
  }

  private void neverOpens() throws Exception {
    Path run = fresh().resolve("run");
    try (FarEnd far = new FarEnd();
        Pathmeter monitor =
            Pathmeter.start(
                "monitor",
                "--job",
                job(far.endpoint(), closedPort()),
                "--keep-going",
                "--out",
                run,
                "--http=0",
                "--json")) {
      monitor.awaitErr("north/dlci-100 +available");
      Outcome status = Http.get(Http.portOf(monitor), "/status.json").json();
      assertEquals("south", status.at("circuits.1.name"));
      assertEquals("inconclusive", status.at("circuits.1.verdict_so_far"));
      for (Outcome outcome : List.of(monitor.interrupt(), Pathmeter.run("report", run, "--json"))) {
        assertEquals(3, outcome.exitCode(), outcome::toString);
        assertTrue(outcome.number("circuits.0.seconds.available") > 0, outcome::toString);
        assertTrue(outcome.number("circuits.1.seconds.unmeasured") > 0, outcome::toString);
      }
    }
  }

  private void opensLate() throws Exception {
    Path run = fresh().resolve("run");
    String late = "tcp://127.0.0.3:" + Peer.freePort();
    try (Pathmeter monitor =
        Pathmeter.start(
            "monitor",
            late,
            "--via=oam",
            "--dlci=100",
            "--lmi=none",
            "--interval=100ms",
            "--objective=99%",
            "--keep-going",
            "--out",
            run,
            "--json")) {
      monitor.awaitErr("keeps trying");
      Thread.sleep(1000);
      try (Pathmeter far = Pathmeter.start("respond", late)) {
        far.awaitListening();
        monitor.awaitErr("dlci-100 +available");
        Outcome live = monitor.interrupt();
        assertTrue(live.number("circuits.0.seconds.unmeasured") >= 1, live::toString);
        assertEquals(3, live.exitCode(), live::toString);
        assertEquals(
            live.at("circuits.0.seconds"),
            Pathmeter.run("report", run, "--json").at("circuits.0.seconds"));
      }
    }
    Outcome strict =
        Pathmeter.run("report", run, "--json", "--on-disconnect=unavailable", "--min-outage=0");
    assertTrue(
        strict.number("circuits.0.seconds.unavailable")
                + strict.number("circuits.0.doubtful_seconds")
            >= 1,
        strict::toString);
  }

  private void allFail() throws Exception {
    Outcome outcome =
        Pathmeter.run(
            "monitor",
            "--job",
            job(closedPort(), closedPort()),
            "--keep-going",
            "--for=1s",
            "--out",
            fresh(),
            "--json");
    assertEquals(3, outcome.exitCode(), outcome::toString);
    assertEquals(1, outcome.number("circuits.0.seconds.unmeasured"));
    assertEquals(1, outcome.number("circuits.1.seconds.unmeasured"));
  }

  private void refusedLogin() throws Exception {
    Map<String, String> service = Map.of("PATHMETER_PASSWORD", "wrong", "PATHMETER_SERVICE", "1");
    try (Pathmeter node =
        Pathmeter.startWith(
            Map.of("PATHMETER_PASSWORD", "right"),
            new byte[0],
            "respond",
            "tcp://127.0.0.1:0",
            "--via=tl1",
            "--user=tech")) {
      String login =
          "endpoint = '%s'\nvia = 'tl1'\nuser = 'tech'\n".formatted(node.awaitListening());
      Path alone = Files.writeString(fresh().resolve("job.toml"), login);
      Path run = fresh().resolve("run");
      Outcome refused =
          Pathmeter.startWith(
                  service, new byte[0], "monitor", "--job", alone, "--keep-going", "--out", run)
              .finish();
      assertEquals(77, refused.exitCode(), refused::toString);
      assertFalse(Files.exists(run));

      Path two =
          Files.writeString(
              fresh().resolve("job.toml"),
              "[[link]]\n" + login + "[[link]]\nendpoint = '" + closedPort() + "'\n");
      Outcome mixed =
          Pathmeter.startWith(
                  service,
                  new byte[0],
                  "monitor",
                  "--job",
                  two,
                  "--keep-going",
                  "--for=3s",
                  "--out",
                  run)
              .finish();
      assertEquals(3, mixed.exitCode(), mixed::toString);
      assertEquals(
          1,
          mixed.err().lines().filter(line -> line.contains("refused the login")).count(),
          mixed::toString);
    }
  }

  /** Java is given a hosts file in place of DNS, so no look-up leaves the process. */
  private void lateHost() throws Exception {
    Path hosts = Files.writeString(fresh().resolve("hosts"), "");
    Path run = fresh().resolve("run");
    List<String> java =
        List.of("-Djdk.net.hosts.file=" + hosts, "-Dsun.net.inetaddr.negative.ttl=0");
    try (Pathmeter far = Pathmeter.start("respond", "echo://127.0.0.1:0")) {
      String known = far.awaitListening();
      String late = known.replace("127.0.0.1", "far.test");
      try (Pathmeter monitor =
          Pathmeter.spawn(
              java,
              "monitor",
              known,
              late,
              "--interval=100ms",
              "--keep-going",
              "--out",
              run,
              "--json")) {
        monitor.awaitErr("127.0.0.1 +available");
        Files.writeString(hosts, "127.0.0.1 far.test\n");
        monitor.awaitErr("far.test +available");
        Outcome first = monitor.interrupt();
        assertTrue(first.number("circuits.1.seconds.unmeasured") >= 2, first::toString);
      }
      Files.writeString(hosts, "");
      try (Pathmeter resumed = Pathmeter.spawn(java, "run", run)) {
        resumed.awaitErr("far.test +available");
        assertFalse(resumed.interrupt().err().contains("cannot find"));
      }
      assertEquals(0, Pathmeter.run("verify", run).exitCode());
    }
  }

  private void checkJob() throws Exception {
    try (FarEnd north = new FarEnd();
        FarEnd south = new FarEnd()) {
      Outcome bad = Pathmeter.run("check", "--job", job(north.endpoint(), closedPort()), "--json");
      assertEquals(4, bad.exitCode(), bad::toString);
      assertEquals(
          List.of(false, true, false),
          List.of(bad.at("answering"), bad.at("links.0.answering"), bad.at("links.1.answering")));
      assertTrue(bad.at("links.1.advice.0").toString().contains("refused"), bad::toString);

      Path job = job(north.endpoint(), south.endpoint());
      assertEquals(0, Pathmeter.run("check", "--job", job).exitCode());
      Files.writeString(job, Files.readString(job).replace("99%", "199%"));
      Outcome wrong = Pathmeter.run("check", "--job", job);
      assertEquals(2, wrong.exitCode(), wrong::toString);
      assertTrue(wrong.err().contains("job.toml line 1"), wrong::toString);
    }
  }

  private void servedWhenFinished() throws Exception {
    for (Map.Entry<String, String> verdict :
        Map.of("delay 1ms", "accepted", "loss 50%", "rejected").entrySet()) {
      Path run = fresh().resolve("run");
      try (Pathmeter far =
          Pathmeter.start("respond", "stamp://127.0.0.1:0", "--fault", verdict.getKey())) {
        Outcome measured =
            Pathmeter.run(
                "monitor", far.awaitListening(), "--accept=2s", "--interval=100ms", "--out", run);
        if (measured.exitCode() == 3) {
          throw new SideBySide.Disturbed(measured.out());
        }
      }
      try (Pathmeter report = Pathmeter.start("report", run, "--http=0")) {
        String page = Http.get(Http.portOf(report), "/").body();
        assertTrue(page.contains(verdict.getValue().toUpperCase(Locale.ROOT) + "<"), page);
        assertFalse(page.contains("so far") || page.contains("not final"), page);
      }
    }
  }

  private void served() throws Exception {
    Path run = fresh().resolve("run");
    try (FarEnd far = new FarEnd();
        Pathmeter monitor =
            Pathmeter.start(
                "monitor",
                far.endpoint(),
                "--via=oam",
                "--dlci=100",
                "--interval=100ms",
                "--out",
                run)) {
      monitor.awaitErr("dlci-100 +available");
      assertEquals(2, Pathmeter.run("report", run, run, "--http=0").exitCode());
      try (Pathmeter report =
          Pathmeter.startWith(
              Map.of("PATHMETER_HTTP_TOKEN", "0123456789abcdef"),
              new byte[0],
              "report",
              run,
              "--http=0")) {
        int port = Http.portOf(report);
        String token = "Authorization: Bearer 0123456789abcdef";
        assertEquals(401, Http.get(port, "/").status());
        awaitStatus(port, token, "available");
        monitor.interrupt();
        assertEquals(
            "Stopped", awaitStatus(port, token, "pathmeter not running").at("run.activity"));
        for (String route : List.of("/", "/report", "/metrics", "/healthz")) {
          assertEquals(200, Http.get(port, route, token).status(), route);
        }
        assertEquals(0, report.interrupt().exitCode());
        assertFalse(Files.exists(run.resolve("counters.json")));
      }
    }
  }

  private static Outcome awaitStatus(int port, String token, String stateOrCause)
      throws InterruptedException {
    for (int tries = 0; tries < 600; tries++) {
      Outcome status = Http.get(port, "/status.json", token).json();
      if (!status.list("circuits").isEmpty()
          && ((Map<?, ?>) status.at("circuits.0.now")).containsValue(stateOrCause)) {
        return status;
      }
      Thread.sleep(200);
    }
    throw new AssertionError("never " + stateOrCause);
  }

  private void webhook() throws Exception {
    Prerequisites.program("curl");
    String site = "Zürich \"A\" \\n $(id) `id` %s @/etc/hostname";
    BlockingQueue<String> posted = new LinkedBlockingQueue<>();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/secret-path",
        exchange -> {
          String body =
              new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
          exchange.sendResponseHeaders(body.contains("\"start\"") ? 204 : 500, -1);
          exchange.close();
          posted.add(body);
        });
    server.start();
    Path run = fresh().resolve("run");
    String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/secret-path";
    // Java passes text to a program in the locale's encoding, which may not hold every letter.
    site =
        StandardCharsets.UTF_8.name().equals(System.getProperty("sun.jnu.encoding"))
            ? site
            : site.replace('ü', 'u');
    Path script = Prerequisites.projectRoot().resolve("docs/examples/webhook.sh");
    try (FarEnd far = new FarEnd("--fault", "at 2s for 2s cut dlci 100");
        Pathmeter monitor =
            Pathmeter.startWith(
                Map.of("PATH", System.getenv("PATH"), "WEBHOOK_URL", url),
                new byte[0],
                "monitor",
                far.endpoint(),
                "--via=oam",
                "--dlci=100",
                "--lmi=none",
                "--interval=100ms",
                "--timeout=500ms",
                "--min-outage=1s",
                "--site",
                site,
                "--on-change",
                "'" + script + "'",
                "--out",
                run)) {
      monitor.awaitErr("HTTP status 500");
      Outcome start = new Outcome(0, posted.take(), "");
      assertEquals("start", start.at("event"));
      assertEquals(site, start.at("site"));
      String told = monitor.interrupt().err();
      assertEquals(1, told.lines().filter(line -> line.contains("not delivered")).count(), told);
      assertFalse(
          (told
                  + Files.readString(run.resolve("pathmeter.log"))
                  + Files.readString(run.resolve("settings.toml")))
              .contains("secret-path"));
    } finally {
      server.stop(0);
    }
  }

  private Path job(String north, String south) throws IOException {
    return Files.writeString(
        fresh().resolve("job.toml"),
        """
        objective = "99%%"
        via = "oam"
        dlci = 100
        interval = "100ms"
        [[link]]
        name = "north"
        endpoint = "%s"
        [[link]]
        name = "south"
        endpoint = "%s"
        """
            .formatted(north, south));
  }

  private Path fresh() throws IOException {
    return Files.createTempDirectory(folder, "case");
  }

  /** The far ends of the other cases take free ports too, but at another address. */
  private static String closedPort() throws IOException {
    return "tcp://127.0.0.2:" + Peer.freePort();
  }
}
