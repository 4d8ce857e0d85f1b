package pathmeter.tools.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import pathmeter.device.testing.Peer;
import pathmeter.device.testing.Prerequisites;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.rule.State;
import pathmeter.tools.testing.FarEnd;
import pathmeter.tools.testing.Http;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

/** The metrics and the shipped examples, against the real Prometheus. */
@Tag("real-time")
class PrometheusTest {
  private static final Path DOCS = Prerequisites.projectRoot().resolve("docs");
  private static final String RULES = "prometheus-rules.yml";
  private static final String TOKEN = "0f1e2d3c";

  @TempDir Path folder;

  @BeforeEach
  void copyExamples() throws IOException {
    Files.copy(DOCS.resolve("examples").resolve(RULES), folder.resolve(RULES));
    Files.copy(DOCS.resolve("examples/prometheus.yml"), folder.resolve("prometheus.yml"));
    Files.writeString(folder.resolve("pathmeter.token"), TOKEN + "\n");
  }

  @Test
  void promtoolAcceptsTheExamplesAndTheRulesDoWhatTheySay() throws IOException {
    try (InputStream tests = getClass().getResourceAsStream("rules-test.yml")) {
      Files.copy(tests, folder.resolve("rules-test.yml"));
    }
    promtool("", "check", "config", "prometheus.yml");
    promtool("", "test", "rules", "rules-test.yml");
  }

  @Test
  void promtoolAcceptsTheMetricsOfBothKindsOfRun() throws IOException {
    String name = "a\"} 1\n\\\033[2Jé";
    try (StagedRun run = new StagedRun(folder, "--objective", "99%", "--site", name)) {
      Http metrics = Http.get(run.then(name, Signal.ANSWERED, 60).serve(null), "/metrics");
      promtool(metrics.body(), "check", "metrics");
      String label = "circuit=\"a\\\"} 1\\\\n\\\\\\\\u001b[2Jé\"";
      assertEquals(60, metrics.metric("circuit_seconds_total{" + label + ",state=\"available\"}"));
      assertEquals(0.0215, metrics.metric("circuit_round_trip_seconds_sum{" + label + "}"));
    }
    try (StagedRun run = new StagedRun(folder)) {
      Http metrics = Http.get(run.tested(State.AVAILABLE, 299).serve(null), "/metrics");
      promtool(metrics.body(), "check", "metrics");
      assertEquals(299, metrics.metric("sampling_done{circuit=\"dlci-100\"}"));
      assertEquals(
          Math.pow(0.05, 1.0 / 299),
          metrics.metric("sampling_availability_lower_bound_ratio{circuit=\"dlci-100\"}"),
          1e-8);
    }
  }

  @Test
  void manualAndRulesNameTheMetricsThatThereAre() throws IOException {
    List<String> names = Stream.of(Metric.values()).map(Metric::fullName).toList();
    String manual = Files.readString(DOCS.resolve("reference/outputs.md"));
    names.forEach(name -> assertTrue(manual.contains(name.replace("pathmeter_", "`") + "`"), name));
    Pattern.compile("(?<!:)pathmeter_\\w+")
        .matcher(Files.readString(folder.resolve(RULES)))
        .results()
        .forEach(used -> assertTrue(names.contains(used.group()), used.group()));
  }

  @Test
  void prometheusScrapesTwoProbesAndComputesTheMeanOfTheReport() throws Exception {
    int port = Peer.freePort();
    try (FarEnd first = new FarEnd("--dlci=100,101", "--fault=every 3s for 1s cut dlci 101");
        FarEnd second = new FarEnd();
        Pathmeter a = probe(first, "a");
        Pathmeter b = probe(second, "b");
        Peer prometheus = prometheus(port, Http.portOf(a), Http.portOf(b))) {
      a.awaitErr("(?s)dlci-101 +unavailable.*dlci-101 +available");
      b.awaitErr("dlci-100 +available");
      // Without their far ends the probes measure no more, so their figures stand still.
      List.of(first, second).forEach(FarEnd::close);
      Peer.await(
          "all circuits to be unmeasured",
          () -> query(port, "sum(pathmeter_circuit_state{state='unmeasured'})") == 3);
      String byCounters = "avg(circuit:pathmeter_availability:ratio)";
      String byRatios = "job:pathmeter_availability:mean";
      Peer.await(
          "the rules to catch up",
          () ->
              Math.abs(query(port, byCounters) - query(port, byRatios)) < 1e-11
                  && query(port, byRatios)
                      == query(port, "avg(pathmeter_circuit_availability_ratio)"));
      double mean = query(port, byCounters);
      a.interrupt();
      b.interrupt();

      Outcome report = Pathmeter.run("report", folder.resolve("a"), folder.resolve("b"), "--json");
      assertEquals(3, report.number("network.measured_circuits"));
      assertTrue(mean < 1, prometheus::output);
      assertEquals(report.number("network.availability"), mean, 1e-11);
    }
  }

  private Pathmeter probe(FarEnd far, String name) {
    return Pathmeter.startWith(
        Map.of("PATHMETER_HTTP_TOKEN", TOKEN),
        new byte[0],
        "monitor",
        far.endpoint(),
        "--interval=100ms",
        "--timeout=500ms",
        "--min-outage=300ms",
        "--http=0",
        "--out=" + folder.resolve(name));
  }

  private Peer prometheus(int port, int firstProbe, int secondProbe) throws IOException {
    Path config = folder.resolve("prometheus.yml");
    Files.writeString(
        config,
        Files.readString(config)
            .replace("probe-a.example.net:9464", "127.0.0.1:" + firstProbe)
            .replace("probe-b.example.net:9464", "127.0.0.1:" + secondProbe)
            .replace("30s", "1s"));
    return Peer.start(
        folder,
        "prometheus",
        "--config.file=" + config,
        "--storage.tsdb.path=" + folder.resolve("data"),
        "--web.listen-address=127.0.0.1:" + port);
  }

  /** NaN while there is no answer. */
  private static double query(int port, String expression) {
    try {
      String path = "/api/v1/query?query=" + URLEncoder.encode(expression, UTF_8);
      Http reply = Http.send(port, "GET " + path + " HTTP/1.0\r\n\r\n");
      return reply.status() != 200 || reply.json().list("data.result").isEmpty()
          ? Double.NaN
          : Double.parseDouble((String) reply.json().at("data.result.0.value.1"));
    } catch (UncheckedIOException notListeningYet) {
      return Double.NaN;
    }
  }

  private void promtool(String input, String... arguments) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(Prerequisites.program("promtool").toString());
    builder.command().addAll(List.of(arguments));
    builder.redirectInput(Files.writeString(folder.resolve("input"), input).toFile());
    Outcome outcome = Pathmeter.spawn(builder.directory(folder.toFile())).finish();
    assertEquals(0, outcome.exitCode(), outcome::toString);
  }
}
