package pathmeter.tools.run.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import pathmeter.sampler.plan.Design;
import pathmeter.sampler.plan.Plan;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.files.TextInput;
import pathmeter.tools.files.WholeFile;
import pathmeter.tools.journal.JournalRecord;
import pathmeter.tools.run.StoredRun;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.Json;

/**
 * A plan as its run folder keeps it. The times are stored and not drawn again, since a change of a
 * zone's rules would move them.
 *
 * <p>In the file, {@code times} are the starts of the slots in UTC, and {@code interval_ms} is 0 in
 * an AR plan. {@code settings_sha256} is the hash of the lines of settings.toml, and {@code sha256}
 * that of all other fields as {@code jq -Sc} prints them. The journal holds a copy in its {@code
 * plan} record, from which a damaged file can be restored.
 *
 * @param circuit the name of the circuit under test
 * @param nonStandard each setting that lies outside a standard's range, as a phrase
 * @param settingsHash ties the plan to the settings with which it was drawn
 */
public record PlanFile(
    Plan plan, String circuit, String via, List<String> nonStandard, String settingsHash) {
  public static final String NAME = "plan.json";

  private static final int FORMAT = 1;
  private static final String HASH = "sha256";

  public static PlanFile of(
      Plan plan, String circuit, String via, List<String> nonStandard, StoredRun run) {
    return new PlanFile(plan, circuit, via, List.copyOf(nonStandard), hashOfSettings(run));
  }

  /** Reads a folder's plan, and refuses one that is not as it was stored. */
  public static PlanFile read(StoredRun run) {
    Path file = run.folder().resolve(NAME);
    if (!Files.exists(file)) {
      throw damaged(file.toString(), "is missing");
    }
    PlanFile stored = parse(file.toString(), TextInput.readSmall(file));
    if (!stored.settingsHash.equals(hashOfSettings(run))) {
      throw new BadInputException(
          file
              + " was drawn with other settings than those beside it: one of the two was edited,"
              + " cut or replaced. Restore it, or draw a new plan");
    }
    return stored;
  }

  public void write(Path folder) {
    WholeFile.write(folder.resolve(NAME), out -> out.write(text()));
  }

  static PlanFile parse(String fileName, String text) {
    Map<String, Object> fields;
    try {
      fields = JSON.std.mapFrom(text);
    } catch (IOException e) {
      fields = null;
    }
    if (fields == null || !text.strip().endsWith("}")) {
      throw damaged(fileName, "was cut short or edited: it is not one whole JSON object");
    }
    if (fields.get("format") instanceof Number format && format.longValue() > FORMAT) {
      throw new BadInputException(
          "%s has plan format %s, and this pathmeter reads up to format %d. Use a later release"
              .formatted(fileName, format, FORMAT));
    }
    Map<String, Object> content = new TreeMap<>(fields);
    Object hash = content.remove(HASH);
    if (!hashOf(content).equals(hash)) {
      throw damaged(fileName, "was edited or damaged: it does not match its hash");
    }
    try {
      return from(new JournalRecord(content, false));
    } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
      throw damaged(fileName, "is not a plan: " + e.getMessage());
    }
  }

  String text() {
    try {
      return JSON.std
              .with(JSON.Feature.PRETTY_PRINT_OUTPUT)
              .asString(fields())
              .replace("Z\", \"", "Z\",\n    \"")
          + "\n";
    } catch (IOException e) {
      throw new IllegalStateException("a plan holds only numbers and text", e);
    }
  }

  /** The file's fields, its hash among them. */
  Map<String, Object> fields() {
    Design design = plan.design();
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("format", FORMAT);
    fields.put("circuit", circuit);
    fields.put("via", via);
    // As text, because tools that read JSON numbers as doubles would change it.
    fields.put("seed", Long.toString(plan.seed()));
    fields.put("start", Formats.utc(plan.startMs()));
    fields.put("over_ms", plan.overMs());
    fields.put("test_ms", design.testMs());
    fields.put("spacing_ms", design.spacingMs());
    fields.put("interval_ms", design.intervalMs());
    fields.put("extra_test", design.extraTest());
    fields.put("uniform", plan.uniform());
    fields.put("non_standard", nonStandard);
    fields.put("times", plan.timesMs().stream().map(Formats::utc).toList());
    fields.put("settings_sha256", settingsHash);
    fields.put(HASH, hashOf(new TreeMap<>(fields)));
    return fields;
  }

  /** Whether a journal's copy of a plan is of this one. */
  boolean matches(Object copy) {
    return copy instanceof Map<?, ?> other
        && String.valueOf(other.get(HASH)).equals(fields().get(HASH));
  }

  static long timeOf(String utc) {
    return Instant.parse(utc).toEpochMilli();
  }

  private static PlanFile from(JournalRecord fields) {
    List<Long> timesMs = fields.texts("times").stream().map(PlanFile::timeOf).toList();
    Design design =
        new Design(
            timesMs.size(),
            fields.number("interval_ms"),
            fields.number("test_ms"),
            fields.number("spacing_ms"),
            fields.flag("extra_test"));
    Plan plan =
        new Plan(
            design,
            Long.parseLong(fields.text("seed")),
            timeOf(fields.text("start")),
            fields.number("over_ms"),
            timesMs,
            fields.flag("uniform"));
    return new PlanFile(
        plan,
        fields.text("circuit"),
        fields.text("via"),
        fields.texts("non_standard"),
        fields.text("settings_sha256"));
  }

  private static BadInputException damaged(String fileName, String how) {
    return new BadInputException(
        fileName
            + " "
            + how
            + ". If the run has begun, restore it from the field 'plan' of the journal's record"
            + " of that type; otherwise draw a new plan");
  }

  private static String hashOfSettings(StoredRun run) {
    return sha256(String.join("\n", run.settingsText().lines().toList()));
  }

  /** Over the fields in the order of their names, so that the file's layout does not matter. */
  private static String hashOf(Map<String, Object> sorted) {
    StringWriter text = new StringWriter();
    Json.write(sorted, text);
    return sha256(text.toString());
  }

  private static String sha256(String text) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }
}
