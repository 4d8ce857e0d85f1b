package pathmeter.tools.cli.analyze;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static pathmeter.tools.cli.analyze.Analyses.assertMentions;
import static pathmeter.tools.cli.analyze.Analyses.assertSeconds;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.device.testing.Prerequisites;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

/** Real captures, logs and equipment output, with answers that were read from the files. */
class SamplesTest {
  private static Outcome json(String name) {
    return Pathmeter.run("analyze", "--json", Prerequisites.sample(name));
  }

  private static Outcome text(String name) {
    return Pathmeter.run("analyze", Prerequisites.sample(name), "--details");
  }

  @ParameterizedTest
  @CsvSource({
    "ping-outage.txt, '14-28, 42-45'",
    "ping-outage-silent.txt, '14-28, 42-45'",
    "fping-outage.txt, '13-27, 42-45'"
  })
  void threeLogsOfOneCutAgree(String name, String lost) {
    Outcome outcome = json("equipment/" + name);
    assertEquals(lost, outcome.at("inputs.0.targets.0.lost_numbers"));
    assertEquals(0.75, outcome.number("circuits.0.availability"), 0.005);
    assertEquals(1, outcome.list("circuits.0.outages").size());
    assertTrue(
        outcome.at("circuits.0.outages.0.start").toString().startsWith("2026-12-21T05:54:25"));
    assertEquals(60, outcome.number("circuits.0.probes.sent"));
    assertEquals(19, outcome.number("circuits.0.probes.lost"));
    assertEquals(4, outcome.number("circuits.0.probes.lost_while_available"));
  }

  @ParameterizedTest
  @CsvSource({
    "ping-clean.txt, 20, 0, 0, 1, first stamp 2020-07-18T01:53:34.261Z",
    "ping-all-lost.txt, 5, 5, 0, 1, INCONCLUSIVE",
    "ping6-scattered-loss.txt, 20, 5, 0, 1, 'numbers 4, 11, 13-14, 17'",
    "ping-unreachable.txt, 3, 3, 0, 0, no time stamps",
    "ping-duplicates.txt, 2, 0, 19, 0, no time stamps",
    "ping-macos-timeouts.txt, 8, 8, 0, 0, numbers 0-7"
  })
  void otherPingLogsAreCounted(
      String name, int sent, int lost, int duplicates, int circuits, String phrase) {
    Outcome outcome = json("equipment/" + name);
    assertEquals(sent, outcome.number("inputs.0.targets.0.sent"));
    assertEquals(lost, outcome.number("inputs.0.targets.0.lost"));
    assertEquals(duplicates, outcome.number("inputs.0.targets.0.duplicates"));
    assertEquals(circuits, outcome.list("circuits").size());
    if (circuits == 1) {
      assertEquals(sent, outcome.number("circuits.0.probes.sent"));
      assertEquals(0, outcome.number("circuits.0.seconds.unavailable"));
    }
    assertMentions(text("equipment/" + name), sent + " sent", lost + " lost", phrase);
  }

  @Test
  void aRoutersSearchForTheDialectLosesNoPoll() {
    Outcome outcome = json("captures/OSPF_multipoint_adjacencies.cap");
    assertEquals(3, outcome.list("circuits").size());
    for (int i = 0; i < 3; i++) {
      assertEquals("dlci-" + (102 + i), outcome.at("circuits." + i + ".name"));
      assertEquals("status", outcome.at("circuits." + i + ".rule"));
      assertEquals(1, outcome.number("circuits." + i + ".availability"));
      assertEquals(7.137, outcome.number("circuits." + i + ".seconds.unmeasured"));
    }
    assertEquals(List.of(), outcome.list("notes"));
    assertMentions(
        text("captures/OSPF_multipoint_adjacencies.cap"),
        "196 frames in 277.129609 s from 2008-06-14T23:16:22.620Z",
        "0 (57), 102 (46), 103 (46), 104 (46), 1023 (1)",
        "LMI ansi: 28 STATUS ENQUIRY, 28 STATUS (5 full)",
        "LMI q933: 1 STATUS ENQUIRY, 0 STATUS",
        "LMI cisco: 1 STATUS ENQUIRY, 0 STATUS");
  }

  @Test
  void aRoutersEchoesGiveTheirRoundTrips() {
    assertMentions(
        text("captures/ICMP_across_frame_relay.cap"),
        "dlci-102",
        "5 sent, none lost",
        "min 8.03, mean 16.2",
        "max 48.1 ms",
        "from 10.0.0.1 to 10.0.0.2");
  }

  @Test
  void trafficAloneGivesNoStatus() {
    Outcome outcome = text("captures/OSPFv3_multipoint_adjacencies.cap");
    assertEquals(3, outcome.exitCode());
    assertMentions(outcome, "73 frames in 35.145971 s", "301 (39), 302 (34)", "no PVC status");
  }

  @Test
  void ciscoPortsGiveTheirSeconds() {
    Outcome four = json("equipment/cisco-t1-four-ports.txt");
    assertSeconds(four, 57_790, 0, 0);
    assertEquals(57_789, four.number("circuits.1.seconds.available"));
    assertEquals(58_929, four.number("circuits.2.seconds.available"));
    assertEquals(58_928, four.number("circuits.3.seconds.unavailable"));
    assertEquals(0, four.number("circuits.3.availability"));
    assertMentions(text("equipment/cisco-t1-four-ports.txt"), "T1 0/3/1 is down", "uas 58928");
    assertSeconds(json("equipment/cisco-t1-24h.txt"), 86_846, 0, 0);
    assertSeconds(json("equipment/cisco-e1-24h.txt"), 87_213, 0, 0);
    assertSeconds(json("equipment/cisco-t3-current.txt"), 20, 0, 0);
  }

  @ParameterizedTest
  @CsvSource({
    "cisco-vdsl.txt, items.0.upstream_es, 952, downstream es 24",
    "tl1-pm-ome.txt, items.17.value, 314, 'STS3C-1-6-1-82: pm, UAS-P, value 311, validity PRTL'",
    "tl1-pm-hdxc.txt, items.0.value, 713, start 02-21 17-30",
    "tl1-pm-coredirector.txt, items.2.name, 1-A-4-1:1-96, '1-A-2-1-157: pm, ESP, value 0'",
    "tl1-alarms.txt, items.5.kind, threshold-crossing, 'severity CR, SNCFAIL, effect SA'",
    "snmp-huawei-no-tables.snmprec, uptime_ticks, 1517964316, SES thresholds 2 (Bellcore 1991)"
  })
  void whatGivesNoAvailabilitySaysWhatItHoldsAndWhy(
      String name, String path, String value, String phrase) {
    Outcome outcome = json("equipment/" + name);
    assertEquals(value, outcome.at("inputs.0." + path).toString());
    assertNull(outcome.at("network.availability"));
    assertEquals(3, outcome.exitCode());
    assertMentions(text("equipment/" + name), phrase, "no availability follows");
  }
}
