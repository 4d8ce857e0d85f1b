package pathmeter.tools.report.html;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pathmeter.sampler.units.Durations.HOUR_MS;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.rule.Judge;
import pathmeter.tools.job.Basis;
import pathmeter.tools.report.Format;
import pathmeter.tools.report.Scenes;
import pathmeter.tools.result.Report;
import pathmeter.tools.result.Source;
import pathmeter.tools.testing.Browser;

/** Opens reports in Chromium and checks what a reader sees. */
@Tag("real-time")
class HtmlReportTest {
  private static final String PARIS = "--zone=Europe/Paris";
  private static final double PIXELS_PER_MM = 96 / 25.4;

  @TempDir static Path folder;
  private static Browser browser;

  @BeforeAll
  static void startBrowser() throws Exception {
    browser = Browser.start(folder.resolve("profile"));
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void theFirstPageHoldsAllThatIsSigned() throws Exception {
    open(
        Scenes.clean(
            PARIS,
            "--objective=g827:npe:standard:450km",
            "--site=North",
            "--operator=Op",
            "--customer=Cu",
            "--note=New lead"));
    assertShows(
        ".summary",
        "PASS",
        "No downtime in the 24 h tested",
        "Availability 100 %",
        "Objective 99.75 %",
        "ITU-T G.827",
        "Time measured 100 %",
        "Site North",
        "Operator Op",
        "Customer Cu",
        "Note New lead",
        "dlci-100 on " + Scenes.LINK,
        "2027-03-27 00:00:00 to 2027-03-28 00:00:00 +01:00",
        "X.147 Annex C",
        "For the customer",
        "Signature and date",
        Scenes.HASH);
    assertShows("#method", "10 % (X.147 C1)", "round trip", "all hours", "Working");
    assertEquals(0, browser.number("performance.getEntriesByType('resource').length"));
    assertEquals(0, browser.number("document.querySelectorAll('.timeline .unavailable').length"));
  }

  @Test
  void aBadRunShowsItsOutagesGapsAndDays() throws Exception {
    open(
        Scenes.bad(
            PARIS, "--objective=99.95%", "--exclude=2027-03-28T20:00/3h", "--min-outage=5s"));
    assertShows(
        ".summary", "FAIL", "99.49 %", "Time measured 98.5 %", "Non-standard", "maintenance");
    assertEquals(
        List.of(
            "2027-03-27 10:00:00 +01:00 2027-03-27 10:00:30 +01:00 30 s no reply",
            "2027-03-28 23:55:00 +02:00 2027-03-29 00:15:00 +02:00 20 min no reply"),
        browser.texts(".outages tbody tr"));
    assertShows(".gaps", "2027-03-28 07:00:00 +02:00", "1 h test set late or asleep");
    assertEquals(
        List.of(
            "2027-03-27 99.965 % 100 % 30 s 0 s 0 s 1",
            "2027-03-28 (23 h) 99.56 % 95 % 5 min 1 h 3 h 1",
            "2027-03-29 98.9 % 100 % 15 min 0 s 0 s 0"),
        browser.texts(".days tbody tr"));
    assertEquals(List.of("Loss", "Round-trip delay"), browser.texts(".plotted h3"));
    assertEquals(
        0,
        browser.number(
            "[...document.querySelectorAll('.line')].filter(e => !e.getBBox().width).length"));
  }

  @Test
  void eachStateIsDrawnBesideItsNameAndAtItsTime() throws Exception {
    open(Scenes.bad(PARIS, "--exclude=2027-03-28T20:00/3h"));
    assertEquals(
        List.of("Available", "Unavailable", "Unmeasured", "Excluded"),
        browser.evaluate(
            """
            ['available', 'unavailable', 'unmeasured', 'excluded'].map(state => {
              const mark = document.querySelector('.summary .' + state).getBoundingClientRect();
              return [...document.querySelectorAll('.summary .lanes span')].find(label => {
                const box = label.getBoundingClientRect();
                return mark.width >= 1 && box.top <= mark.top && mark.bottom <= box.bottom;
              }).textContent;
            })"""));
    assertEquals(
        100 * 10.0 / 71,
        browser.number(
            "parseFloat(document.querySelector('.summary .unavailable').getAttribute('x'))"),
        0.25);
  }

  @Test
  void theDayThatSummerTimeEndsHas25Hours() throws Exception {
    Basis basis = Scenes.basis(PARIS);
    Judge judge = new Judge(basis.rules());
    new Scenes.Probes(judge, "a", Instant.parse("2027-10-30T22:00:00Z").toEpochMilli())
        .then(Signal.ANSWERED, 26 * HOUR_MS);
    open(Scenes.of(judge, basis).build());
    assertEquals(
        List.of("2027-10-31 (25 h) 100 % 100 % 0 s 0", "2027-11-01 100 % 100 % 0 s 0"),
        browser.texts(".days tbody tr"));
    assertShows(".verdict", "NOT JUDGED", "No objective was given");
  }

  @Test
  void counterBinsClaimNoMoreThanTheyKnow() throws Exception {
    open(Scenes.bins(PARIS, "--objective=99.9%"));
    assertShows(".figures", "99.953 % or as low as 99.929 %", "at least 1");
    assertShows(
        ".circuit", "do not give the times of outages", "Errored seconds", "15 min no data");
    assertShows("#method", "Direction both");
  }

  @Test
  void anAcceptanceTestShowsItsLimits() throws Exception {
    open(Scenes.clean("--accept=24h"));
    assertShows(".summary", "Acceptance report", "ACCEPTED", "Test 24 h");
    open(Scenes.bad("--accept", "--max-delay=45ms"));
    assertShows(".verdict .word", "REJECTED");
    assertEquals(
        List.of(
            "Planned time measured 98.5 % at least 95 % of 2 days 23 h Met",
            "Outage time 20 min 30 s none allowed Not met",
            "Loss 0.49 % at most 0.1 % Not met",
            "95th percentile of the round trip 39 ms at most 45 ms Met"),
        browser.texts(".checks tbody tr"));
    open(Scenes.bins("--accept", "--path-rate=1.544M", "--allocation=10%"));
    assertShows("#method", "makes the result provisional", "allocation of 10 %", "ES 2 %");
    open(Scenes.clean("--accept=24h", "--objective=99%", "--require-confidence"));
    assertEquals("INCONCLUSIVE", browser.text(".verdict .word"));
    assertShows(".verdict", "Proof for a whole calendar month");
  }

  @Test
  void theFirstPageShowsWhatTheFigureLeavesOutAndTheDetailsTheRest() throws Exception {
    Report excluded = Scenes.bad(PARIS, "--objective=99.9%", "--exclude=2027-03-28T23:00/2h");
    open(excluded);
    assertShows(".summary", "PASS", "declared afterwards", "2 h in all, with 20 min of outages");
    List<String> details =
        List.of(
            "if all unmeasured time was down",
            "with nothing excluded",
            "by the loss rule",
            "spent of the",
            "Proof for",
            "MTTR");
    String brief = browser.text("body");
    assertEquals(List.of(), details.stream().filter(brief::contains).toList());
    open(excluded, 1000, false, true);
    assertShows("body", details.toArray(String[]::new));
    assertShows("#method", "MTTR: mean time to restore");
    assertEquals(
        100 * 30 / 2667.6,
        browser.number("parseFloat(document.querySelector('.budget .bars').getAttribute('width'))"),
        0.01);
    open(Scenes.sampled(300, "--objective=i355:psct:mpt-mpi:b"));
    assertShows(".summary", "Only availability is judged");
    open(Scenes.year(1, "--objective=g827:npe:standard:450km"));
    assertShows(".figures", "Worst year 99.999968 %");
  }

  @Test
  void aFewLostProbesShowBesideAnOutage() throws Exception {
    open(Scenes.bad(PARIS));
    assertShows(".plotted", "100 % 1 % 0.01 %", "logarithmic");
    // 3 of 2048 probes are 0.146 %, which is 1.17 of the scale's four decades.
    assertEquals(
        29.1,
        browser.number(
            "Math.min(...[...document.querySelectorAll('.plotted .bars')].map(e => e.getBBox().height))"),
        0.1);
  }

  @Test
  void aSamplingPlanShowsItsProgressAndBound() throws Exception {
    open(Scenes.sampled(100, PARIS, "--objective=99.5%"));
    assertShows(".summary", "INCONCLUSIVE", "100 of 300 tests done", "At least 97 %");
    // The scale runs from 90 to 100 % over 100 pixels, and the bound only rises.
    assertEquals(
        29.51, browser.number("document.querySelector('.summary [class=line]').getBBox().y"), 0.02);
    open(Scenes.sampled(300, PARIS));
    assertShows(".tests", "frame loss 100 % over C1", "missed");
    open(Scenes.intervals("--objective=i355:psct:mpt-mpi:a"));
    assertShows(
        ".summary",
        "Objective 1200 h",
        "Time between outages 100 h",
        "2 outages in 200 h",
        "At least 31.7");
    open(Scenes.sampled(0));
    assertShows("body", "0 of 300 tests done", "No test has been made yet");
  }

  @Test
  void nothingMeasuredIsNotShownAsClean() throws Exception {
    Basis basis = Scenes.basis("--objective=99%");
    Judge judge = new Judge(basis.rules());
    open(Scenes.of(judge, basis).build());
    assertShows(".verdict", "INCONCLUSIVE", "No circuit was measured");
    new Scenes.Probes(judge, "a", Scenes.START_MS).then(Signal.LOST, 60_000);
    open(Scenes.of(judge, basis).source(new Source("run", null, false)).build());
    assertShows(
        ".summary", "INCONCLUSIVE", "Availability unknown", "Outages unknown", "not finished");
  }

  @Test
  void namesAndNotesStayText() throws Exception {
    String text =
        "</title><img src=x onerror=\"document.title='x'\"><script>1</script>&lt; 東京 القاهرة";
    Basis basis =
        Scenes.basis(
            "--circuit-id=" + text,
            "--order=" + text,
            "--far-site=" + text,
            "--site=" + text,
            "--note=" + text + "\nnext \u001b[2J");
    Judge judge = new Judge(basis.rules());
    new Scenes.Probes(judge, text, Scenes.START_MS).answered(HOUR_MS).then(Signal.LOST, 60_000);
    new Scenes.Probes(judge, "b", Scenes.START_MS).answered(HOUR_MS);
    open(Scenes.of(judge, basis).warning(text).build());
    assertEquals(0, browser.number("document.querySelectorAll('img, script').length"));
    assertShows(
        "body",
        "Circuit ID " + text,
        "Order " + text,
        "Far site " + text,
        "Site " + text,
        "Warning " + text,
        "next \\u001b[2J");
    assertShows(".circuits", text);
    assertShows(".circuit h2", text);
    open(Scenes.clean("--site=\"}}body{display:none}</style>"));
    assertShows(".summary", "Site \"}}body{display:none}</style>");
    String foot = (String) browser.evaluate("[...document.styleSheets[0].cssRules].at(-1).cssText");
    assertTrue(foot.contains("dlci-100 · \\\"}}body{display:none}</style> · 2027-03-26"), foot);
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "W", "東", "A NOTE IN CAPITALS ", "line\n"})
  void theSignatureLinesStayOnPageOneOfLetter(String piece) throws Exception {
    for (int length : new int[] {20, 150, 3000}) {
      String text = piece.repeat(length / piece.length());
      List<String> options =
          new ArrayList<>(
              List.of(
                  "--objective=i355:psct:mpt-mpi:a", "--min-outage=5s", "--logo=" + logo("png")));
      for (String option :
          List.of("site", "operator", "customer", "note", "order", "far-site", "circuit-id")) {
        options.add("--" + option + "=" + text);
      }
      String[] all = options.toArray(String[]::new);
      options.addAll(
          List.of(
              "--accept", "--max-delay=1s", "--max-jitter=1s", "--max-loss=1%", "--es-limits=1,9"));
      Report longestTable = Scenes.bins(options.toArray(String[]::new));
      for (Report report :
          List.of(Scenes.sampled(300, all), Scenes.network(7, 1, 2, all), longestTable)) {
        assertFirstPageFitsLetter(report);
        assertShows(".facts", "Note " + text.replace('\n', ' ').strip());
      }
    }
  }

  @Test
  void thePicturesGiveWayBeforeTheSignatureLinesMove() throws Exception {
    for (int lines = 1; lines <= 16; lines += 3) {
      String note = "--note=" + "line\n".repeat(lines).strip();
      assertFirstPageFitsLetter(Scenes.clean("--objective=g827:npe:standard:450km", note));
      assertFirstPageFitsLetter(Scenes.clean("--objective=i355:dcct:mpt-mpi", "--accept", note));
    }
  }

  private static void assertFirstPageFitsLetter(Report report) throws Exception {
    open(report, (int) ((215.9 - 2 * 16) * PIXELS_PER_MM), true);
    double bottomMm =
        browser.number("document.querySelector('footer').getBoundingClientRect().bottom")
            / PIXELS_PER_MM;
    assertTrue(bottomMm <= 279.4 - 14 - 16, "the first page ends at " + bottomMm + " mm");
  }

  @Test
  void nothingOverflowsAPhone() throws Exception {
    String site = "--site=" + "x".repeat(200);
    for (Report report :
        List.of(
            Scenes.bad(PARIS, site, "--accept", "--max-delay=45ms"),
            Scenes.sampled(300),
            Scenes.network(4, 1, 4),
            branches(4, 1, "--accept=15m", "--max-delay=45ms", "--logo=" + logo("png")))) {
      open(report, 360, false);
      assertEquals(360, browser.number("document.documentElement.scrollWidth"));
      assertEquals(
          0,
          browser.number(
              "[...document.querySelectorAll('.scroll')].filter(e => e.scrollWidth > e.clientWidth).length"));
    }
  }

  @Test
  void theWidestTablesFitAPrintedPageOfA4() throws Exception {
    Basis basis = Scenes.basis(PARIS, "--exclude=Sun 02:00-04:37");
    Judge judge = new Judge(basis.rules());
    Scenes.Probes probes = new Scenes.Probes(judge, "a", Scenes.START_MS);
    for (int i = 0; i < 4; i++) {
      for (Signal signal : List.of(Signal.ANSWERED, Signal.LOST, Signal.STALLED)) {
        probes.then(signal, 170 * HOUR_MS + 754_321);
      }
    }
    int width = (int) ((210 - 2 * 16) * PIXELS_PER_MM);
    open(Scenes.of(judge, basis).build(), width, true);
    assertEquals(7, browser.texts(".months th").size());
    assertEquals(width, browser.number("document.documentElement.scrollWidth"));
  }

  @Test
  void aFullLinkOfFlappingCircuitsStaysSmall() throws Exception {
    assertTrue(open(Scenes.network(976, 365, 12, "--objective=99.998%")) < 5_000_000);
    assertEquals(976, browser.number("document.querySelectorAll('#circuits tbody tr').length"));
    assertEquals(12, browser.texts(".circuit h2").size());
    assertShows(".summary", "975 fail, 1 pass", "The worst is dlci-28");
  }

  @Test
  void aYearStaysShort() throws Exception {
    assertTrue(open(Scenes.year(20_000, PARIS)) < 500_000);
    assertShows(".circuit", "The 100 longest of 20000");
    assertEquals(13, browser.texts(".months tbody tr").size());
    open(Scenes.year(1, PARIS));
    assertEquals(
        List.of(
            "2027-03-27",
            "2027-03-28 (23 h)",
            "2027-03-29 to 2027-10-30",
            "2027-10-31 (25 h)",
            "2027-11-01 to 2028-03-24",
            "2028-03-25",
            "2028-03-26 (23 h)"),
        browser.texts(".days td:first-child"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpeg"})
  void theLogoShowsWithNothingFetched(String kind) throws Exception {
    Path logo = logo(kind);
    Report report = Scenes.clean("--accept=24h", "--logo=" + logo);
    Files.delete(logo);
    open(report);
    assertEquals(900, browser.number("document.querySelector('.logo').naturalWidth"));
    assertEquals(0, browser.number("performance.getEntriesByType('resource').length"));
  }

  @Test
  void theSecondPageRepeatsNoEntryOfTheFirst() throws Exception {
    for (Report report :
        List.of(
            Scenes.clean("--accept=24h", "--customer=Example", "--line-rate=64k"),
            Scenes.bad(
                "--accept", "--objective=99.9%", "--exclude=Sun 02:00-04:00", "--min-outage=5s"),
            Scenes.network(3, 1, 0, "--objective=99.9%"))) {
      open(report);
      String later = browser.text("section:not(.summary)");
      List<String> first =
          browser.texts(
              ".summary :is(.facts dd, .verdict p, .checks tbody tr, figcaption, .circuits tbody)");
      assertTrue(first.size() > 6, first::toString);
      assertEquals(List.of(), first.stream().filter(later::contains).toList());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"--accept=15m", "--objective=99.95%", "--objective=g827:npe:standard:450km"})
  void twentyCleanCircuitsPrintOnThreePages(String terms) throws Exception {
    open(branches(20, -1, terms, "--customer=Example", "--logo=" + logo("png")), 1000, true);
    assertShows(".circuits", "Circuit ID: ETH/1000", "Far site: Branch 19");
    for (byte[] pdf : List.of(browser.pdf(8.27, 11.69), browser.pdf(8.5, 11))) {
      long pages =
          Pattern.compile("/Type\\s*/Page\\b")
              .matcher(new String(pdf, StandardCharsets.ISO_8859_1))
              .results()
              .count();
      assertTrue(pages == 2 || pages == 3, pages + " pages");
    }
  }

  @Test
  void aFaultyCircuitAmongTwentyComesFirstAndAloneHasASection() throws Exception {
    open(branches(20, 13, "--accept=15m"));
    assertShows(".verdict", "REJECTED", "1 rejected, 19 accepted", "branch-13: Over the limit");
    assertShows(".summary .checks", "Outage time 19 of 20 none allowed Not met");
    assertTrue(browser.texts(".circuits tbody").get(0).startsWith("branch-13 Rejected"));
    assertEquals(List.of("1 min", "6.7 %"), browser.texts(".circuits .broken"));
    assertEquals(List.of("Rejected branch-13"), browser.texts(".circuit h2"));
    assertShows(".circuit", "Circuit ID ETH/1013", "1 min no reply");
  }

  @Test
  void anOutageThatAWindowHidesShowsInItsCircuitsRow() throws Exception {
    open(branches(3, 1, "--accept", "--exclude=2027-03-26T23:06Z/3m"));
    assertShows(".verdict", "ACCEPTED");
    assertShows(".circuits tbody:nth-of-type(2)", "Excluded: 3 min in all, with 1 min of outages");
  }

  @Test
  void aTableThatIsOnTheFirstPageLeavesRoomToSign() throws Exception {
    for (int circuits = 2; circuits <= 10; circuits += 2) {
      assertFirstPageFitsLetter(branches(circuits, 1, "--accept=15m", "--max-delay=45ms"));
      assertFirstPageFitsLetter(branches(circuits, 1, "--objective=99.9%"));
      assertFirstPageFitsLetter(Scenes.network(circuits, 1, 0, "--objective=99.9%"));
    }
  }

  /**
   * A quarter of an hour on links with labels of their own. The faulty one is down for a minute.
   */
  private static Report branches(int count, int faulty, String... options) {
    Report.Builder report = Report.builder(Scenes.basis(options));
    for (int n = 0; n < count; n++) {
      Basis basis =
          Scenes.basis(
              Stream.concat(
                      Stream.of(options),
                      Stream.of("--circuit-id=ETH/" + (1000 + n), "--far-site=Branch " + n))
                  .toArray(String[]::new));
      Judge judge = new Judge(basis.rules());
      new Scenes.Probes(judge, "branch-" + n, Scenes.START_MS)
          .answered(420_000)
          .then(n == faulty ? Signal.LOST : Signal.ANSWERED, 60_000)
          .answered(420_000);
      report.add(judge.measurements(), basis);
    }
    return report.source(new Source("run", Scenes.HASH, true)).build();
  }

  private static Path logo(String kind) throws IOException {
    Path file = Files.createTempFile(folder, "logo", "");
    ImageIO.write(new BufferedImage(900, 600, BufferedImage.TYPE_INT_RGB), kind, file.toFile());
    return file;
  }

  private static long open(Report report) throws Exception {
    return open(report, 1000, false);
  }

  /** Returns the size of the file. */
  private static long open(Report report, int width, boolean printing) throws Exception {
    return open(report, width, printing, false);
  }

  private static long open(Report report, int width, boolean printing, boolean details)
      throws Exception {
    Path file = Files.createTempFile(folder, "report", ".html");
    try (Writer out = Files.newBufferedWriter(file)) {
      Format.HTML.write(report, details, out);
    }
    browser.width(width);
    browser.printing(printing);
    browser.open(file.toUri());
    return Files.size(file);
  }

  private static void assertShows(String selector, String... phrases) throws Exception {
    String shown = browser.text(selector);
    for (String phrase : phrases) {
      assertTrue(shown.contains(phrase), () -> "no '" + phrase + "' in: " + shown);
    }
  }
}
