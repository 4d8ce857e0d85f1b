package pathmeter.tools.run.accept;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import pathmeter.device.testing.Peer;
import pathmeter.device.transport.SerialPorts;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;
import pathmeter.tools.testing.SideBySide;

/** {@code accept} and the demo against real far ends, on a terminal and without one. */
@Tag("real-time")
class AcceptTest {
  private static final String CTRL_C = "\003";
  private static final String CTRL_D = "\004";

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> cases() {
    SideBySide cases = new SideBySide();
    cases.add("wrong answers are asked for again, and a bad link is rejected", this::badLink);
    cases.add("the next test offers the link and the name, and opens the report", this::goodLink);
    cases.add("leaving a question leaves nothing behind", this::leaving);
    cases.add("only a terminal's input is asked", this::redirected);
    cases.add("a far end that comes late is waited for", this::lateFarEnd);
    cases.add("without a terminal the wait ends", this::noFarEnd);
    cases.add("what no cable can mend is not waited for", this::notAPort);
    cases.add("a silent circuit counts in the verdict", this::silentCircuit);
    cases.add("a stopped test has its report, and so has its end", this::stopped);
    cases.add("a password is asked for once, and a refused one is not sent again", this::login);
    cases.add("a demo that is stopped does not claim success", this::stoppedDemo);
    return cases.results();
  }

  private void badLink() throws Exception {
    Path home = home();
    try (Pathmeter far =
            Pathmeter.start("respond", "stamp://127.0.0.1:0", "--fault", "delay 80ms");
        Pty pty = new Pty(home, Map.of("TZ", "Asia/Tokyo"), "", "accept", "--out", "run")) {
      String endpoint = far.awaitListening();
      pty.answer("Host", "99").await("no number 99");
      pty.answer("Host", "router").await("ping://router");
      pty.answer("Host", endpoint);
      pty.answer("Length", "0s").answer("Length", "soon").answer("Length", "5s");
      pty.answer("Highest loss", "much").answer("Highest loss", "");
      pty.answer("Highest round-trip", "40ms").answer("Highest delay variation", "");
      pty.answer("Circuit ID", "\033[A").answer("Circuit ID", "ETH/42");
      pty.answer("Customer", "O'Hare <b>").answer("Site", "Zürich").answer("Your name", "Crew 7");
      Outcome shown = pty.finish();
      assertEquals(1, shown.exitCode(), shown.err());
      assertTrue(
          shown
              .err()
              .contains(
                  "accept "
                      + endpoint
                      + " --for 5s --max-loss 0.1% --max-delay 40ms --circuit-id ETH/42 --customer 'O'\\''Hare <b>'"),
          shown.err());
      String page = Files.readString(home.resolve("run/report.html"));
      assertTrue(page.contains("ETH/42") && page.contains("Zürich") && !page.contains("Hare <b>"));
      assertEquals("Asia/Tokyo", Pathmeter.run("report", home.resolve("run"), "--json").at("zone"));
      assertEquals(
          List.of("operator = \"Crew 7\"", "recent = [\"" + endpoint + "\"]"),
          Files.readAllLines(home.resolve("config/pathmeter/accept.toml")).stream()
              .skip(1)
              .toList());
    }
  }

  private void goodLink() throws Exception {
    Path home = home();
    Path opener = Files.writeString(home.resolve("xdg-open"), "#!/bin/sh\necho \"$1\" >opened\n");
    assertTrue(opener.toFile().setExecutable(true));
    Map<String, String> desktop =
        Map.of("DISPLAY", ":none", "PATH", home + ":" + System.getenv("PATH"));
    try (Pathmeter far = Pathmeter.start("respond", "stamp://127.0.0.1:0")) {
      String endpoint = far.awaitListening();
      Files.writeString(
          Files.createDirectories(home.resolve("config/pathmeter")).resolve("accept.toml"),
          "operator = 'Crew 7'\nlogo = 'gone.png'\nrecent = ['" + endpoint + "']\n");
      try (Pty pty =
          new Pty(
              home,
              desktop,
              "",
              "accept",
              "--out",
              "run",
              "--for",
              "5s",
              "--max-loss",
              "1%",
              "--site",
              "Depot")) {
        pty.await(endpoint + " (used before)")
            .answer("Host", String.valueOf(SerialPorts.list().size() + 1));
        pty.answer("Highest round-trip", "").answer("Highest delay variation", "none");
        pty.answer("Circuit ID", "").answer("Customer", "");
        Outcome shown = pty.await("gone.png").await("Open it? [Y/n]").type("\n").finish();
        assertEquals(0, shown.exitCode(), shown.err());
      }
      Peer.await("the opener", () -> home.resolve("opened").toFile().length() > 0);
      Path page = Path.of(Files.readString(home.resolve("opened")).strip());
      assertTrue(Files.readString(page).contains("Crew 7"));
    }
  }

  private void leaving() throws Exception {
    for (String key : List.of(CTRL_C, CTRL_D)) {
      Path home = home();
      try (Pty pty =
          new Pty(
              home,
              Map.of(),
              "",
              "accept",
              "/dev/absent",
              "--via",
              "prbs",
              "--operator",
              "Crew 7")) {
        pty.answer("Baud", "fast").answer("Baud", "").answer("Length", "");
        Outcome shown =
            pty.answer("Highest bit error", "").await("Errored seconds").type(key).finish();
        assertEquals(key.equals(CTRL_C) ? 130 : 2, shown.exitCode(), shown.err());
        assertFalse(shown.err().contains("Highest loss"));
        assertEquals(List.of(), files(home));
      }
    }
  }

  private void redirected() throws Exception {
    try (Pty pty = new Pty(home(), Map.of(), "</dev/null", "accept")) {
      Outcome shown = pty.finish();
      assertEquals(2, shown.exitCode());
      assertFalse(shown.err().contains("Which link"), shown.err());
    }
    try (Pty pty = new Pty(home(), Map.of(), ">/dev/null", "accept", "--json")) {
      assertEquals(2, pty.await("Which link").type(CTRL_D).finish().exitCode());
    }
  }

  private void lateFarEnd() throws Exception {
    String endpoint = "tcp://127.0.0.1:" + Peer.freePort();
    try (Pathmeter accept =
        Pathmeter.start(
            "accept", endpoint, "--for", "4s", "--wait", "2m", "--out", home(), "--json")) {
      accept.awaitErr("connection refused");
      try (Pathmeter far = Pathmeter.start("respond", endpoint)) {
        far.awaitListening();
        Outcome result = accept.finish();
        assertEquals(0, result.number("circuits.0.probes.lost"), result.toString());
        assertTrue(result.number("circuits.0.probes.sent") > 0, result.toString());
        assertTrue(Files.size(Path.of((String) result.at("report"))) > 0);
      }
    }
  }

  private void noFarEnd() throws Exception {
    Path home = home();
    Outcome result =
        Pathmeter.run(
            "accept",
            "stamp://127.0.0.1:" + Peer.freeUdpPort(),
            "--wait",
            "1s",
            "--out",
            home.resolve("run"),
            "--json");
    assertEquals(4, result.exitCode());
    assertEquals(4, result.number("exit_code"));
    assertEquals(List.of(), files(home));
  }

  private void notAPort() throws Exception {
    Path file = Files.createFile(home().resolve("file"));
    Outcome result = Pathmeter.run("accept", file, "--wait", "1h");
    assertEquals(4, result.exitCode(), result.toString());
  }

  private void silentCircuit() throws Exception {
    try (Pathmeter far = Pathmeter.start("respond", "stamp://127.0.0.1:0");
        Pathmeter cut = Pathmeter.start("respond", "stamp://127.0.0.1:0", "--fault", "cut")) {
      Outcome result =
          Pathmeter.run(
              "accept",
              far.awaitListening(),
              cut.awaitListening(),
              "--wait",
              "1s",
              "--for",
              "4s",
              "--out",
              home(),
              "--json");
      assertEquals(2, result.list("circuits").size(), result.toString());
      assertNotEquals("pass", result.at("circuits.1.verdict"));
      assertNotEquals(0, result.exitCode());
    }
  }

  private void stopped() throws Exception {
    Path run = home();
    try (Pathmeter far = Pathmeter.start("respond", "stamp://127.0.0.1:0");
        Pathmeter accept =
            Pathmeter.start(
                "accept", far.awaitListening(), "--for", "8s", "--out", run, "--json")) {
      Peer.await("the run", () -> Files.exists(run.resolve("settings.toml")));
      Thread.sleep(1500);
      Outcome early = accept.interrupt();
      Path page = run.resolve("report.html");
      assertEquals(3, early.exitCode(), early.toString());
      assertTrue(Files.readString(page).contains((String) early.at("sources.0.last_hash")));
      Outcome end = Pathmeter.run("run", run, "--json");
      assertEquals(page.toString(), end.at("report"));
      assertTrue(Files.readString(page).contains((String) end.at("sources.0.last_hash")));
    }
  }

  private void login() throws Exception {
    Map<String, String> password = Map.of("PATHMETER_PASSWORD", "right-one");
    try (Pathmeter far =
        Pathmeter.startWith(
            password,
            new byte[0],
            "respond",
            "tcp://127.0.0.1:0",
            "--via",
            "tl1",
            "--user",
            "crew")) {
      List<Object> accept =
          List.of(
              "accept",
              far.awaitListening(),
              "--via",
              "tl1",
              "--user",
              "crew",
              "--for",
              "2s",
              "--no-prompt",
              "--wait",
              "1h",
              "--out",
              "run");
      for (String typed : List.of("wrong-one", "right-one")) {
        Path home = home();
        try (Pty pty =
            new Pty(
                home,
                Map.of("JAVA_TOOL_OPTIONS", "-Dpathmeter.terminal=true"),
                "",
                accept.toArray())) {
          Outcome shown = pty.answer("The password for", typed).finish();
          assertEquals(typed.equals("wrong-one"), shown.exitCode() == 4, shown.err());
          assertEquals(typed.equals("right-one"), Files.exists(home.resolve("run/report.html")));
        }
      }
    }
  }

  private void stoppedDemo() throws Exception {
    Path run = home();
    try (Pathmeter demo = Pathmeter.start("demo", "--out", run, "--json")) {
      Peer.await("the run", () -> Files.exists(run.resolve("settings.toml")));
      Thread.sleep(3000);
      Outcome result = demo.interrupt();
      assertEquals(3, result.exitCode(), result.toString());
      assertEquals("dlci-100", result.at("circuits.0.name"));
      assertEquals("stamp", result.at("circuits.1.via"));
      assertTrue(Files.exists(run.resolve("report.html")));
    }
  }

  private Path home() throws IOException {
    return Files.createTempDirectory(folder, "home");
  }

  private static List<Path> files(Path home) throws IOException {
    try (Stream<Path> files = Files.list(home)) {
      return files.toList();
    }
  }
}
