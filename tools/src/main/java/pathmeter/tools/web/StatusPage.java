package pathmeter.tools.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Writer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.estimate.Sampling.Progress;
import pathmeter.sampler.objective.Objective;
import pathmeter.sampler.rule.LiveCircuit.Recent;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Outage;
import pathmeter.sampler.rule.Rule;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.rule.TrendPoint;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Words;
import pathmeter.tools.report.html.HtmlPage;
import pathmeter.tools.report.html.TrendHtml;
import pathmeter.tools.result.CircuitFacts;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.ContinuousFacts;
import pathmeter.tools.result.ContinuousResult;
import pathmeter.tools.result.Headline;
import pathmeter.tools.result.Report;
import pathmeter.tools.result.SampledResult;
import pathmeter.tools.run.Readings;
import pathmeter.tools.run.Readings.Reading;
import pathmeter.tools.run.Snapshot;
import pathmeter.tools.run.Standing;
import pathmeter.tools.terminal.Tone;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.Line;
import pathmeter.tools.text.Markup;
import pathmeter.tools.text.Resources;

/**
 * The live page. Its script renews it, and says so when it cannot, so that a stale page does not
 * show a dead instrument as healthy.
 */
final class StatusPage {
  private static final int REFRESH_SECONDS = 5;
  private static final String STYLE = Resources.text(StatusPage.class, "status.css");

  private static final String SCRIPT = Resources.text(StatusPage.class, "status.js");
  private static final String SCRIPT_HASH = sha256(SCRIPT);

  /** How many circuits, the worst first, have a strip of history, and how long that is. */
  private static final int MAX_STRIPS = 100;

  private static final int STRIP_LENGTH = 36;

  private static final List<State> WORST_FIRST =
      List.of(State.UNAVAILABLE, State.UNMEASURED, State.AVAILABLE);
  private static final int MAX_OUTAGES = 10;

  private record NamedOutage(String circuit, Outage outage, Measurement measurement) {}

  /** A circuit that is watched all the time. */
  private record Row(CircuitStatus now, ContinuousResult result, Standing standing) {}

  private final Status status;
  private final Report report;
  private final Markup page;
  private final @Nullable CircuitStatus only;

  /** The worst first. It is empty in a plan. */
  private final List<Row> rows = new ArrayList<>();

  private final Map<String, Recent> recent;

  private StatusPage(Status status, Writer out) {
    this.status = status;
    report = status.report();
    only = status.circuits().size() == 1 ? status.circuits().get(0) : null;
    for (CircuitStatus now : status.circuits()) {
      Standing standing = now.standing(status.snapshot());
      if (standing != null && now.result() instanceof ContinuousResult result) {
        rows.add(new Row(now, result, standing));
      }
    }
    rows.sort(
        Comparator.<Row, Standing.Level>comparing(row -> row.standing().level())
            .thenComparingInt(row -> WORST_FIRST.indexOf(row.now().state()))
            .thenComparing(Row::result, CircuitResult.WORST_FIRST));
    recent =
        status
            .snapshot()
            .live()
            .recent()
            .apply(
                rows.stream()
                    .limit(MAX_STRIPS)
                    .map(row -> row.result().name())
                    .collect(Collectors.toSet()));
    page =
        HtmlPage.beginLive(out, headline() + " – " + subject(), REFRESH_SECONDS, SCRIPT_HASH)
            .style(STYLE);
  }

  static void write(Status status, Writer out) {
    new StatusPage(status, out).write();
  }

  private void write() {
    page.element("p", "", "id", "lost", "class", "problem", "role", "alert", "hidden", "");
    page.script(SCRIPT).open("main");
    page.open("header").open("h1").element("bdi", subject()).close();
    page.element(
        "p", "As of " + Formats.time(status.snapshot().wallMs(), report.zone()), "id", "as-of");
    page.close().line();
    for (String problem : status.problems()) {
      page.element("p", problem, "class", "problem", "role", "alert");
    }
    writeVerdict();
    writeProgress();
    if (only != null && !rows.isEmpty()) {
      writeReadings(rows.get(0));
    }
    writeFigures();
    if (!rows.isEmpty()) {
      writePlots(rows.get(0));
    }
    page.open("p").element("a", "Full report", "href", "report", "class", "button").close();

    if (only != null) {
      page.element("h2", "So far");
      HtmlPage.facts(page, facts(only.result()));
    } else if (!status.circuits().isEmpty()) {
      writeCircuits();
      writeOutages();
    }
    page.open("footer").open("p");
    page.text("pathmeter " + report.version() + ". The page renews itself.");
    for (String route : List.of("status.json", "metrics", "healthz")) {
      page.text(" ").element("a", route, "href", route);
    }
    page.finish();
  }

  private void writeVerdict() {
    if (rows.isEmpty()) {
      page.open("div", "id", "now", "class", "verdict " + tone(worstState()));
      page.element("p", headline(), "class", "word").element("p", detail()).close().line();
      return;
    }
    Row worst = rows.get(0);
    Standing.Level level = worst.standing().level();
    page.open("div", "id", "standing", "class", "verdict " + tone(level));
    page.element("p", headline(), "class", "word").open("p");
    if (only == null && level.tone() != Tone.GOOD) {
      page.element("bdi", worst.result().name()).text(": ");
    }
    page.text(worst.standing().sentences()).close();
    String state =
        worst.standing().ended()
            ? "The run is over."
            : only == null ? detail() : "Now " + Words.of(only.state()) + ": " + detail(only) + ".";
    page.element("p", state, "id", "now").close().line();
  }

  private void writeReadings(Row row) {
    page.open("dl", "id", "readings", "class", "figures");
    readings(row).forEach(reading -> writeFigure(reading.name(), reading.value()));
    page.close().line();
  }

  private void writePlots(Row row) {
    Measurement measurement = row.result().measurement();
    List<TrendPoint> steps = recent(row).steps();
    if (steps.isEmpty()) {
      return;
    }
    page.open("section", "id", "recent")
        .open("h2")
        .text("The latest " + Durations.format(steps.size() * steps.get(0).durationMs()));
    if (only == null) {
      page.text(" on ").element("bdi", row.result().name());
    }
    page.close();
    if (measurement.rule() == Rule.STATUS) {
      writeStrip(row);
      page.element("p", Readings.legend(measurement), "class", "aside signs");
    } else {
      TrendHtml.writeRecent(page, measurement, steps, report.zone());
    }
    page.close().line();
  }

  private void writeStrip(Row row) {
    page.element(
        "code", Readings.strip(row.result(), recent(row), STRIP_LENGTH), "class", "history");
  }

  private Recent recent(Row row) {
    return recent.getOrDefault(row.result().name(), Recent.NONE);
  }

  private List<Reading> readings(Row row) {
    return Readings.of(
        row.result(), recent(row), status.snapshot().live().bitTests().get(row.result().name()));
  }

  private static String sha256(String text) {
    try {
      return Base64.getEncoder()
          .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private String subject() {
    String circuits =
        only == null ? Formats.count(status.circuits().size(), "circuit") : only.result().name();
    String site = report.labels().site();
    return site == null ? circuits : circuits + " at " + site;
  }

  private State worstState() {
    return WORST_FIRST.stream()
        .filter(state -> status.count(state) > 0)
        .findFirst()
        .orElse(State.UNMEASURED);
  }

  private String headline() {
    State worst = worstState();
    if (status.circuits().isEmpty()) {
      return "No circuit yet";
    }
    if (!rows.isEmpty()) {
      Standing.Level level = rows.get(0).standing().level();
      long count = rows.stream().filter(row -> row.standing().level() == level).count();
      return level.headline() + (only == null ? ": " + count + " of " + rows.size() : "");
    }
    return only == null || only.ageMs() == null ? "No test yet" : "Latest test: " + Words.of(worst);
  }

  private String detail() {
    if (only != null && only.ageMs() != null) {
      return Formats.capitalised(detail(only)) + ".";
    }
    if (status.circuits().size() <= 1) {
      return "Nothing has been measured.";
    }
    List<String> counts =
        WORST_FIRST.stream().map(state -> status.count(state) + " " + Words.of(state)).toList();
    return "Now " + String.join(", ", counts) + ".";
  }

  private void writeProgress() {
    Snapshot snapshot = status.snapshot();
    Progress plan =
        only != null && only.result() instanceof SampledResult sampled
            ? sampled.estimate().sampling().progress()
            : null;
    Long elapsedMs = snapshot.elapsedMs();
    Long lengthMs = snapshot.lengthMs();
    String text = snapshot.activity();
    page.open("div", "id", "progress");
    if (plan != null) {
      writeBar(plan.done(), plan.planned());
      text = plan.done() + " of " + Formats.count(plan.planned(), plan.unit()) + " done. " + text;
    } else if (elapsedMs != null && lengthMs != null) {
      writeBar(elapsedMs, lengthMs);
      text += ": " + Readings.timeLeft(elapsedMs, lengthMs);
    } else if (elapsedMs != null) {
      text += ": " + Formats.elapsed(elapsedMs) + " so far, until stopped";
    }
    page.element("p", text).close().line();
  }

  private void writeBar(long done, long whole) {
    page.element("progress", "", "value", Long.toString(done), "max", Long.toString(whole));
  }

  private void writeFigures() {
    page.open("dl", "id", "totals", "class", "figures");
    String mean = only == null ? "Mean availability" : "Availability";
    page.open("div")
        .element("dt", mean)
        .element(
            "dd",
            report.circuits().isEmpty()
                ? "-"
                : Headline.availability(report.shownAvailability(), report.circuits().get(0)));
    if (rows.stream().anyMatch(row -> row.result().measurement().caveats().heavyLossMs() > 0)) {
      page.element("dd", "Heavy loss counts as down", "class", "aside");
    }
    page.close();
    List<String> objectives =
        report.distinct(CircuitResult::objective).stream()
            .map(Objective::percent)
            .distinct()
            .toList();
    writeFigure(
        "Objective",
        objectives.isEmpty() ? "none" : objectives.size() == 1 ? objectives.get(0) : "various");
    writeFigure("Measured", Formats.percent(report.networkCoverage(), null));
    if (rows.isEmpty()) {
      page.open("div").element("dt", "Verdict so far").open("dd", "id", "verdict");
      HtmlPage.verdict(page, report.verdictSoFar());
      page.close().close();
    } else {
      writeFigure(
          "Outages",
          Long.toString(
              rows.stream().mapToLong(row -> row.result().measurement().outageCount()).sum()));
    }
    page.close().line();
  }

  private void writeFigure(String name, String value) {
    page.open("div").element("dt", name).element("dd", value).close();
  }

  private List<Line> facts(CircuitResult circuit) {
    List<Line> facts = new ArrayList<>(CircuitFacts.of(circuit, report.zone(), false));
    report.warnings().forEach(warning -> facts.add(new Line(CircuitFacts.WARNING, warning)));
    return facts;
  }

  /** The CSS class that gives a state its colour and symbol. */
  private static String tone(State state) {
    return switch (state) {
      case AVAILABLE -> "pass";
      case UNAVAILABLE -> "fail";
      case UNMEASURED, EXCLUDED -> "inconclusive";
    };
  }

  private static String tone(Standing.Level level) {
    return level.tone() == Tone.GOOD ? "pass" : level.tone() == Tone.BAD ? "fail" : "inconclusive";
  }

  /** Why and for how long a circuit has its state, and how old that knowledge is. */
  private String detail(CircuitStatus now) {
    List<String> parts = new ArrayList<>();
    if (now.live() != null && now.sinceMs() != null) {
      String lasted = "for " + Formats.elapsed(status.snapshot().wallMs() - now.sinceMs());
      parts.add((now.cause() + " " + lasted).strip());
    } else if (!now.cause().isEmpty()) {
      parts.add(now.cause());
    }
    if (now.state() == State.AVAILABLE && now.silentMs() > 0) {
      parts.add("failing for " + Formats.elapsed(now.silentMs()));
    }
    if (now.excluded()) {
      parts.add("in excluded time");
    }
    if (now.ageMs() != null) {
      String age =
          now.ageMs() < Durations.SECOND_MS ? "just now" : Formats.elapsed(now.ageMs()) + " ago";
      parts.add((now.live() == null ? "tested " : "observed ") + age);
    }
    return String.join(", ", parts);
  }

  private void writeCircuits() {
    page.element("h2", "Circuits");
    HtmlPage.openTable(page, "live", "Circuit", "So far", "Figures");
    rows.forEach(this::writeCircuit);
    page.close().close().line();
    rows.stream()
        .filter(row -> !recent(row).steps().isEmpty())
        .map(row -> Readings.legend(row.result().measurement()))
        .distinct()
        .forEach(legend -> page.element("p", legend, "class", "aside signs"));
  }

  private void writeOutages() {
    List<NamedOutage> entries = new ArrayList<>();
    for (CircuitResult circuit : report.circuits()) {
      if (circuit instanceof ContinuousResult result) {
        result
            .measurement()
            .outages()
            .forEach(
                each -> entries.add(new NamedOutage(result.name(), each, result.measurement())));
      }
    }
    if (entries.isEmpty()) {
      return;
    }
    entries.sort(Comparator.comparingLong(entry -> -entry.outage().startMs()));
    page.element("h2", "Latest outages");
    HtmlPage.openTable(page, "latest", "Start", "Circuit", "Length", "Cause");
    for (NamedOutage entry : entries.subList(0, Math.min(MAX_OUTAGES, entries.size()))) {
      Outage outage = entry.outage();
      page.open("tr").element("td", Formats.time(outage.startMs(), report.zone()));
      page.open("td").element("bdi", entry.circuit()).close();
      page.element(
          "td", Durations.format(outage.durationMs()) + (outage.ongoing() ? " so far" : ""));
      page.element(
              "td", outage.cause().phrase() + ContinuousFacts.reported(entry.measurement(), outage))
          .close()
          .line();
    }
    page.close().close().line();
  }

  private void writeCircuit(Row row) {
    Standing.Level level = row.standing().level();
    page.open("tr").open("td").element("bdi", row.result().name()).close().open("td");
    page.element("span", level.word(), "class", "word " + tone(level));
    if (level.tone() != Tone.GOOD) {
      page.element("small", row.standing().reason());
    }
    page.element("small", Words.of(row.now().state()) + ": " + detail(row.now()));
    page.close().open("td").open("dl");
    readings(row).forEach(reading -> writeFigure(reading.name(), reading.value()));
    writeFigure("Available", Headline.availability(row.result().shownAvailability(), row.result()));
    page.close();
    writeStrip(row);
    page.close().close().line();
  }
}
