package pathmeter.tools.web;

import java.io.Writer;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.Words;
import pathmeter.tools.report.data.JsonReport;
import pathmeter.tools.run.Snapshot;
import pathmeter.tools.run.Standing;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.Json;
import pathmeter.tools.text.JsonObject;

/** The JSON report of the run so far, with the present state of the run and of each circuit. */
final class StatusJson {
  private StatusJson() {}

  static void write(Status status, Writer out) {
    Snapshot snapshot = status.snapshot();
    Map<String, @Nullable Object> object = JsonReport.of(status.report());
    object.put("circuits", JsonObject.lazily(status.circuits(), now -> circuit(now, snapshot)));
    object.put(
        "run",
        new JsonObject()
            .put("time", Formats.utc(snapshot.wallMs()))
            .put("activity", snapshot.activity())
            .put("elapsed_seconds", Formats.secondsOrNull(snapshot.elapsedMs()))
            .put("length_seconds", Formats.secondsOrNull(snapshot.lengthMs()))
            .put("healthy", status.problems().isEmpty())
            .put("problems", status.problems())
            .toMap());
    Json.write(object, out);
  }

  private static JsonObject circuit(CircuitStatus now, Snapshot snapshot) {
    Standing standing = now.standing(snapshot);
    return JsonReport.circuit(now.result(), now.result().name())
        .put(
            "now",
            new JsonObject()
                .put("state", Words.of(now.state()))
                .put("cause", now.cause().isEmpty() ? null : now.cause())
                .put("excluded", now.excluded())
                .put("standing", standing == null ? null : Words.of(standing.level()))
                .put("reason", standing == null ? null : standing.reason())
                .put("since", now.sinceMs() == null ? null : Formats.utc(now.sinceMs()))
                .put("age_seconds", Formats.secondsOrNull(now.ageMs())));
  }
}
