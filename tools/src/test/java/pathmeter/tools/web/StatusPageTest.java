package pathmeter.tools.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static pathmeter.sampler.observation.Signal.ANSWERED;
import static pathmeter.sampler.observation.Signal.DISCONNECTED;
import static pathmeter.sampler.observation.Signal.LOST;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pathmeter.sampler.rule.State;
import pathmeter.tools.testing.Browser;

@Tag("real-time")
class StatusPageTest {
  private static final String HOSTILE = "<img src=x onerror=alert(1)>\"&\033[2J" + "w".repeat(60);

  private static Browser browser;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path profile) throws Exception {
    browser = Browser.start(profile);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void cleanRunReloadsIntoAnOutageAndLeadsToItsReport() throws Exception {
    try (StagedRun run = new StagedRun(folder, "--objective", "99.95%", "--site", "Lyon")) {
      open(run.then("dlci-100", ANSWERED, 6 * 3600).serve("secret"), "any:secret@");
      shows("h1", "dlci-100 at Lyon");
      shows("#now", "Available For 6h, observed just now.");
      shows("#progress", "Measuring: 6h of 1d");
      shows(".figures dd", "100 %", "99.95 %", "100 %", "Pass");
      run.then("dlci-100", LOST, 45).idle(3);
      shows("#now", "Unavailable No reply for 48s, observed 3s ago.");
      browser.await("document.title === 'Unavailable – dlci-100 at Lyon'");
      browser.await("(document.querySelector('.button')?.click(), location.pathname == '/report')");
      shows(".verdict > .word", "FAIL");
    }
  }

  @Test
  void badRunShowsTheWorstFirstAndNamesAsText() throws Exception {
    try (StagedRun run = new StagedRun(folder, "--objective", "99.95%")) {
      run.then("dlci-100", ANSWERED, 4000);
      run.then("dlci-101", ANSWERED, 1000).then("dlci-101", LOST, 40);
      run.then("dlci-101", ANSWERED, 2960);
      run.then(HOSTILE, ANSWERED, 3000).then(HOSTILE, DISCONNECTED, 1000);
      run.then("dlci-103", ANSWERED, 3800).then("dlci-103", LOST, 200);
      run.then("dlci-104", ANSWERED, 2000);
      open(run.serve(null), "");
      shows("#now", "1 unavailable Now 1 unavailable, 2 unmeasured, 2 available.");
      shows(".problem", "Observations have stopped on 1 circuit, first dlci-104.");
      String asText = HOSTILE.replace("\033", "\\u001b");
      shows(".live bdi", "dlci-103", asText, "dlci-104", "dlci-101", "dlci-100");
      shows(".latest td:nth-child(3)", "3m 20s so far", "40s");
      shows("img");
    }
  }

  @Test
  void planShowsItsProgressAndItsBound() throws Exception {
    try (StagedRun run = new StagedRun(folder, "--objective", "99%")) {
      run.tested(State.AVAILABLE, 99).tested(State.UNAVAILABLE, 1);
      open(run.serve(null), "");
      shows("#now", "Latest test: unavailable Frame loss 100 % over C1, tested 55m ago.");
      shows("#progress", "100 of 300 tests done. Next test in 1h");
      browser.await("document.querySelector('.facts')?.innerText.includes('95.3')");
    }
  }

  /** The page is left at a phone's width, where it must not scroll sideways. */
  private static void open(int port, String login) throws Exception {
    browser.width(1100);
    browser.open(URI.create("http://" + login + "127.0.0.1:" + port + "/"));
    browser.width(360);
    browser.await("document.body && document.documentElement.scrollWidth === 360");
  }

  /** Waits for the texts, since the page may be reloading at any moment. */
  private static void shows(String selector, String... texts) throws Exception {
    long deadline = System.nanoTime() + 60_000_000_000L;
    List<String> shown = browser.texts(selector);
    while (!shown.equals(List.of(texts)) && System.nanoTime() - deadline < 0) {
      Thread.sleep(100);
      shown = browser.texts(selector);
    }
    assertEquals(List.of(texts), shown);
  }
}
