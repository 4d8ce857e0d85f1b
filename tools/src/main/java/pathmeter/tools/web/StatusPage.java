package pathmeter.tools.web;

import java.io.Writer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.estimate.Sampling.Progress;
import pathmeter.sampler.objective.Objective;
import pathmeter.sampler.objective.Verdict;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Outage;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Words;
import pathmeter.tools.report.html.HtmlPage;
import pathmeter.tools.result.CircuitFacts;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.ContinuousFacts;
import pathmeter.tools.result.ContinuousResult;
import pathmeter.tools.result.Report;
import pathmeter.tools.result.SampledResult;
import pathmeter.tools.run.Snapshot;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.Line;
import pathmeter.tools.text.Markup;
import pathmeter.tools.text.Resources;

/**
 * The live page. It reloads itself, so that a stale page cannot show a dead instrument as healthy.
 */
final class StatusPage {
  private static final int REFRESH_SECONDS = 5;
  private static final String STYLE = Resources.text(StatusPage.class, "status.css");

  private static final List<State> WORST_FIRST =
      List.of(State.UNAVAILABLE, State.UNMEASURED, State.AVAILABLE);
  private static final int MAX_OUTAGES = 10;

  private record NamedOutage(String circuit, Outage outage, Measurement measurement) {}

  private final Status status;
  private final Report report;
  private final Markup page;
  private final @Nullable CircuitStatus only;

  private StatusPage(Status status, Writer out) {
    this.status = status;
    report = status.report();
    only = status.circuits().size() == 1 ? status.circuits().get(0) : null;
    page = HtmlPage.begin(out, headline() + " – " + subject(), REFRESH_SECONDS).style(STYLE);
  }

  static void write(Status status, Writer out) {
    new StatusPage(status, out).write();
  }

  private void write() {
    page.open("header").open("h1").element("bdi", subject()).close();
    page.element(
        "p", "As of " + Formats.time(status.snapshot().wallMs(), report.zone()), "id", "as-of");
    page.close().line();
    for (String problem : status.problems()) {
      page.element("p", problem, "class", "problem", "role", "alert");
    }
    page.open("div", "id", "now", "class", "verdict " + tone(worstState()));
    page.element("p", headline(), "class", "word").element("p", detail()).close().line();
    writeProgress();
    writeFigures();
    page.open("p").element("a", "Full report", "href", "report", "class", "button").close();

    if (only != null) {
      page.element("h2", "So far");
      HtmlPage.facts(page, facts(only.result()));
    } else if (!status.circuits().isEmpty()) {
      writeCircuits();
      writeOutages();
    }
    page.open("footer").open("p");
    page.text("pathmeter " + report.version() + ". Reloads every " + REFRESH_SECONDS + " s.");
    for (String route : List.of("status.json", "metrics", "healthz")) {
      page.text(" ").element("a", route, "href", route);
    }
    page.finish();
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
    if (only == null) {
      long count = status.count(worst);
      return (count == status.circuits().size() ? "All " : count + " ") + Words.of(worst);
    }
    if (only.live() != null) {
      return Formats.capitalised(Words.of(worst));
    }
    return only.ageMs() == null ? "No test yet" : "Latest test: " + Words.of(worst);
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
      text += ": " + Formats.elapsed(elapsedMs) + " of " + Durations.format(lengthMs);
    } else if (elapsedMs != null) {
      text += ": " + Formats.elapsed(elapsedMs) + " so far, until stopped";
    }
    page.element("p", text).close().line();
  }

  private void writeBar(long done, long whole) {
    page.element("progress", "", "value", Long.toString(done), "max", Long.toString(whole));
  }

  private void writeFigures() {
    page.open("dl", "class", "figures");
    String mean = only == null ? "Mean availability" : "Availability";
    writeFigure(mean, Formats.percent(report.networkAvailability()));
    List<String> objectives =
        report.distinct(CircuitResult::objective).stream()
            .map(Objective::percent)
            .distinct()
            .toList();
    writeFigure(
        "Objective",
        objectives.isEmpty() ? "none" : objectives.size() == 1 ? objectives.get(0) : "various");
    writeFigure("Coverage", Formats.percent(report.networkCoverage()));
    page.open("div").element("dt", "Verdict so far").open("dd", "id", "verdict");
    HtmlPage.verdict(page, report.verdictSoFar());
    page.close();
    long failed =
        report.circuits().stream()
            .filter(circuit -> circuit.verdictSoFar() == Verdict.FAIL)
            .count();
    if (only == null && failed > 0) {
      String failing = failed + " of " + report.circuits().size();
      page.element("dd", failing, "class", "aside");
    }
    page.close().close().line();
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
    HtmlPage.openTable(page, "live", "Circuit", "Now", "Availability", "Coverage", "So far");
    status.circuits().stream()
        .sorted(
            Comparator.<CircuitStatus>comparingInt(now -> WORST_FIRST.indexOf(now.state()))
                .thenComparing(now -> now.result().verdictSoFar(), Comparator.reverseOrder())
                .thenComparing(CircuitStatus::result, CircuitResult.WORST_FIRST))
        .forEach(this::writeCircuit);
    page.close().close().line();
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

  private void writeCircuit(CircuitStatus now) {
    CircuitResult result = now.result();
    page.open("tr").open("td").element("bdi", result.name()).close().open("td");
    page.element(
        "span", Formats.capitalised(Words.of(now.state())), "class", "word " + tone(now.state()));
    page.element("small", detail(now)).close();
    page.element("td", Formats.percent(result.availability()), "data-name", "Availability");
    page.element("td", Formats.percent(result.coverage()), "data-name", "Coverage");
    HtmlPage.verdict(page.open("td"), result.verdictSoFar());
    List<String> remarks = new ArrayList<>(List.of(result.brief()));
    remarks.addAll(result.caveatTexts());
    page.element("small", String.join("; ", remarks)).close().close().line();
  }
}
