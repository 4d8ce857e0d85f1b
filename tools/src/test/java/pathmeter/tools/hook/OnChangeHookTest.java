package pathmeter.tools.hook;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pathmeter.device.testing.Peer;
import pathmeter.device.testing.Prerequisites;
import pathmeter.tools.job.Program;

@Tag("real-time")
class OnChangeHookTest {
  private static final Duration AMPLE = Duration.ofSeconds(60);

  private final List<String> notices = new CopyOnWriteArrayList<>();

  @TempDir Path folder;

  @Test
  void factsArriveAsTextAndSecretsDoNot() throws IOException {
    try (OnChangeHook command = command("env > \"$OUT\"; cat", AMPLE)) {
      command.submit(event("$(touch x); `y`\n\0"));
    }
    List<String> seen = Files.readAllLines(folder.resolve("out"));
    assertTrue(seen.contains("PATHMETER_CIRCUIT=$(touch x); `y`\\n\\u0000"), seen::toString);
    assertTrue(seen.contains("PATHMETER_OUTAGE_SECONDS=12.5"), seen::toString);
    assertTrue(seen.contains("PATHMETER_SITE=Lyon"), seen::toString);
    assertFalse(seen.toString().contains("hunter2"));
    assertEquals(List.of(), notices);
  }

  @Test
  void failureIsToldWithItsLastLineAndTheNextEventStillRuns() {
    OnChangeHook command = command("seq 50000; echo \"no $PATHMETER_CIRCUIT\" >&2; exit 7", AMPLE);
    try (command) {
      command.submit(event("a"));
      command.submit(event("b"));
    }
    assertEquals(
        List.of(
            "--on-change, for 'end' on a, ended with exit code 7: no a",
            "--on-change, for 'end' on b, ended with exit code 7: no b"),
        notices);
    assertEquals(2, command.failures());
  }

  @Test
  void timeLimitKillsTheProgramAndItsChildren() throws IOException {
    String script = "trap '' TERM; sleep 600 & echo $! > \"$OUT\"; wait";
    try (OnChangeHook command = command(script, Duration.ofSeconds(2))) {
      command.submit(event("a"));
      Peer.await("the kill", () -> command.failures() == 1);
    }
    assertEquals(List.of("--on-change, for 'end' on a, was killed after 2s"), notices);
    long child = Long.parseLong(Files.readString(folder.resolve("out")).strip());
    // A zombie that nothing has reaped yet has no command.
    Peer.await(
        "the child to end",
        () -> ProcessHandle.of(child).flatMap(found -> found.info().command()).isEmpty());
  }

  @Test
  void floodNeitherBlocksNorGrowsNorHoldsUpTheEnd() {
    int events = 3 * OnChangeHook.MAX_WAITING;
    OnChangeHook command = command("exec sleep 600", Duration.ofMillis(200));
    try (command) {
      for (int i = 0; i < events; i++) {
        command.submit(event("a"));
      }
      assertTrue(command.failures() >= events - OnChangeHook.MAX_WAITING - 1);
    }
    assertTrue(notices.get(notices.size() - 1).contains("was not run for"), notices::toString);
  }

  @Test
  void wordsAreSplitWithoutAShell() {
    assertEquals(
        List.of("C:\\my dir\\a.exe", "$HOME", "it's", "", "a|b", ">"),
        Program.parse(" \"C:\\my dir\\a.exe\"\t$HOME it\"'\"s '' a|b '>' ").words());
  }

  private OnChangeHook command(String script, Duration limit) {
    return new OnChangeHook(
        new Program(List.of(Prerequisites.program("sh").toString(), "-c", script)),
        limit,
        Map.of(
            "PATH",
            System.getenv("PATH"),
            "OUT",
            folder.resolve("out").toString(),
            "PATHMETER_HTTP_TOKEN",
            "hunter2",
            "PATHMETER_PASSWORD",
            "hunter2"),
        Map.of("PATHMETER_SITE", "Lyon"),
        notices::add);
  }

  private static OutageEvent event(String circuit) {
    return new OutageEvent(
        OutageEvent.Kind.END, circuit, "link", "no reply", 0, 12_500, 12_500L, false, "");
  }
}
