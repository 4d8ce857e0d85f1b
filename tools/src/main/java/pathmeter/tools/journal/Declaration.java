package pathmeter.tools.journal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.TestSignal;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.units.Words;

/**
 * A circuit as the journal knows it.
 *
 * @param id its number in all other records
 * @param linkIndex which of the run's links it is on, from 0
 */
public record Declaration(int id, int linkIndex, Circuit circuit) {

  Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("id", id);
    fields.put("name", circuit.name());
    fields.put("link", circuit.link());
    fields.put("link_index", linkIndex);
    fields.put("via", circuit.via());
    fields.put("track", Words.of(circuit.track()));
    fields.put("interval_ms", circuit.intervalMs());
    fields.put("status_resolution_ms", circuit.statusResolutionMs());
    fields.put("de", circuit.discardEligible());
    fields.put("non_standard", circuit.nonStandard());
    TestSignal signal = circuit.signal();
    fields.put("probe_octets", signal.probeOctets());
    fields.put("dscp", signal.dscp());
    fields.put("pattern", signal.pattern());
    fields.put("pattern_rate", signal.patternRate());
    fields.values().removeIf(Objects::isNull);
    return fields;
  }

  static Declaration from(JournalRecord fields) {
    return new Declaration(
        (int) fields.number("id"),
        (int) fields.number("link_index"),
        new Circuit(
            fields.text("name"),
            fields.text("link"),
            fields.text("via"),
            Words.parse(Track.class, "track", fields.text("track")),
            fields.number("interval_ms"),
            fields.number("status_resolution_ms"),
            fields.flag("de"),
            fields.texts("non_standard"),
            new TestSignal(
                fields.has("probe_octets") ? (int) fields.number("probe_octets") : null,
                fields.has("dscp") ? (int) fields.number("dscp") : null,
                fields.has("pattern") ? fields.text("pattern") : null,
                fields.has("pattern_rate") ? fields.number("pattern_rate") : null)));
  }
}
