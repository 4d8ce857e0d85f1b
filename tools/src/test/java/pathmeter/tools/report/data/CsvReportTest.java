package pathmeter.tools.report.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.sampler.observation.CallCounts;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CircuitObserver;
import pathmeter.sampler.observation.FrameCounts;
import pathmeter.sampler.observation.Signal;
import pathmeter.sampler.observation.TestSignal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.rule.Judge;
import pathmeter.tools.job.Basis;
import pathmeter.tools.report.Format;
import pathmeter.tools.report.Scenes;
import pathmeter.tools.result.Report;

class CsvReportTest {
  @Test
  void givesARowForEachKindOfCircuit() throws IOException {
    NamedCsvRecord bad = row(Scenes.bad("--objective=99.95%", "--site=North"));
    assertEquals(
        List.of(
            "dlci-100",
            "fail",
            "0.995119047619",
            "1230",
            "3600",
            "2",
            "0.9995",
            "1233",
            "North",
            ""),
        fields(
            bad,
            "circuit",
            "verdict",
            "availability",
            "unavailable_seconds",
            "unmeasured_seconds",
            "outages",
            "objective_availability",
            "probes_lost",
            "site",
            "samples"));
    assertEquals(
        List.of("40", "60", "33", ""),
        fields(
            row(Scenes.bins()),
            "unavailable_seconds",
            "most_unavailable_seconds",
            "es",
            "probes_sent"));
    assertEquals(
        List.of("299", "298", ""),
        fields(row(Scenes.sampled(300)), "samples", "samples_available", "unavailable_seconds"));
  }

  @Test
  void someKindOfCircuitFillsEachColumnButTheChangedTerms() throws IOException {
    List<NamedCsvRecord> rows =
        List.of(
            row(
                Scenes.bad(
                    "--objective=99%",
                    "--accept",
                    "--site=a",
                    "--operator=b",
                    "--customer=c",
                    "--note=d",
                    "--circuit-id=e",
                    "--order=f",
                    "--far-site=g",
                    "--line-rate=64k",
                    "--min-outage=5s",
                    "--transient=1m",
                    "--exclude=Sun 02:00-03:00")),
            row(Scenes.bins()),
            row(traffic()),
            row(recordedSignal()),
            row(Scenes.sampled(10)),
            row(Scenes.intervals()));
    assertEquals(
        List.of("changed_terms"),
        rows.get(0).getHeader().stream()
            .filter(column -> rows.stream().allMatch(row -> row.getField(column).isEmpty()))
            .toList());
  }

  @Test
  void listsOutagesAndDays() throws IOException {
    Report report = Scenes.bad("--zone=Europe/Paris");
    assertEquals(
        List.of(
            "circuit,start,end,start_local,seconds,cause,ongoing,caveats,changed_terms,verdict_as_run",
            "dlci-100,2027-03-27T09:00:00Z,2027-03-27T09:00:30Z,2027-03-27 10:00:00,30,no-reply,0,,,none",
            "dlci-100,2027-03-28T21:55:00Z,2027-03-28T22:15:00Z,2027-03-28 23:55:00,1200,no-reply,0,,,none"),
        Scenes.render(Format.CSV_OUTAGES, report).lines().toList());
    assertEquals(
        "dlci-100,2027-03-28,23,0.996212121212,0.95652173913,78900,300,3600,0,1,0,,,none",
        Scenes.render(Format.CSV_DAYS, report).lines().toList().get(2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "=1+1 | '=1+1",
        "+1 | '+1",
        "-1 | '-1",
        "@SUM(A1) | '@SUM(A1)",
        "a;=1+1 | a;'=1+1",
        "`a, \"b\"\nc\u001b` | a, \"b\"\\nc\\u001b"
      })
  void textIsNeverAFormula(String site, String cell) throws IOException {
    assertEquals(cell, row(Scenes.sampled(1, "--site=" + site)).getField("site"));
  }

  @Test
  void marksUtf8OnlyWhereItMatters() throws IOException {
    assertTrue(Scenes.render(Format.CSV, Scenes.sampled(1)).startsWith("circuit,"));
    assertTrue(
        Scenes.render(Format.CSV, Scenes.sampled(1, "--site=東京")).startsWith("\ufeffcircuit,"));
  }

  private static List<String> fields(NamedCsvRecord row, String... names) {
    return Stream.of(names).map(row::getField).toList();
  }

  private static NamedCsvRecord row(Report report) throws IOException {
    try (var reader = CsvReader.builder().ofNamedCsvRecord(Scenes.render(Format.CSV, report))) {
      List<NamedCsvRecord> rows = reader.stream().toList();
      assertEquals(1, rows.size());
      return rows.get(0);
    }
  }

  private static Report traffic() {
    Basis basis = Scenes.basis();
    Judge judge = new Judge(basis.rules());
    CircuitObserver circuit =
        judge.circuit(Circuit.of("svc", Scenes.LINK, "blocks", Track.PROBES, 0));
    long endMs = Scenes.START_MS + 60_000;
    circuit.calls(new CallCounts(Scenes.START_MS, endMs, 10, 1, 0, 0, null));
    circuit.frames(new FrameCounts(Scenes.START_MS, endMs, 1000, 500, 0, 0, null, null));
    return Scenes.of(judge, basis).build();
  }

  private static Report recordedSignal() {
    Basis basis = Scenes.basis();
    Judge judge = new Judge(basis.rules());
    TestSignal signal = new TestSignal(84, null, null, null);
    CircuitObserver line =
        judge.circuit(
            new Circuit("a", Scenes.LINK, "prbs", Track.SECONDS, 0, 0, false, List.of(), signal));
    line.span(Track.SECONDS, Signal.CLEAN, 0, 1000, 1);
    line.bits(0, 1000, 8000, true);
    return Scenes.of(judge, basis).build();
  }
}
