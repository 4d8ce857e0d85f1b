package pathmeter.tools.run.monitor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Optional;
import org.junit.jupiter.api.Test;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.Track;
import pathmeter.tools.job.Job;
import pathmeter.tools.job.RunTerms;
import pathmeter.tools.job.Settings;

class SentProbesTest {
  private static Optional<String> describe(String via, Settings link) {
    RunTerms terms =
        RunTerms.of(Job.single(link.with("endpoint", via + "://127.0.0.1")), Settings.NONE);
    return SentProbes.describe(terms.links().get(0), Circuit.of("c", "l", via, Track.PROBES, 200));
  }

  @Test
  void aPacketLinkSaysWhatWasSent() {
    assertEquals(
        Optional.of("stamp probes of 1400 octets, DSCP EF, one every 200 ms"),
        describe("stamp", Settings.NONE.with("size", "1400").with("dscp", "EF")));
    assertEquals(
        Optional.of("ping probes of 84 octets (104 over IPv6), DSCP 0, one every 200 ms"),
        describe("ping", Settings.NONE));
    assertEquals(Optional.empty(), describe("tcp", Settings.NONE));
  }
}
