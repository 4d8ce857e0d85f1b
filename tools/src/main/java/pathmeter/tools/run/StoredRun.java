package pathmeter.tools.run;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.files.TextInput;
import pathmeter.tools.job.Logo;
import pathmeter.tools.job.StoredJob;
import pathmeter.tools.journal.JournalReader;
import pathmeter.tools.journal.JournalRecord;
import pathmeter.tools.journal.JournalSummary;
import pathmeter.tools.text.Formats;

/**
 * A run folder, for reading. The run may be going on meanwhile.
 *
 * @param settingsText the journal's copy of the settings, or failing that the file
 * @param settingsIntact whether the settings file still equals that copy
 */
public record StoredRun(Path folder, String settingsText, boolean settingsIntact) {
  static final String SETTINGS_FILE = "settings.toml";
  static final String SETTINGS_FIELD = "settings";

  public static StoredRun open(Path folder) {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          folder
              + (Files.exists(folder)
                  ? " is a file. Give the run's folder, or try 'pathmeter analyze'"
                  : " does not exist"));
    }
    JournalRecord header = JournalReader.header(folder);
    Path file = folder.resolve(SETTINGS_FILE);
    if (header == null) {
      if (!Files.exists(file)) {
        throw new BadInputException(
            folder
                + " is not a run folder: it has no "
                + SETTINGS_FILE
                + " and no readable journal");
      }
      return new StoredRun(folder, TextInput.readSmall(file), true);
    }
    String text = header.text(SETTINGS_FIELD);
    return new StoredRun(folder, text, holds(file, text));
  }

  /** The run's settings. A logo that has been lost is left out, so that it stops nothing. */
  public StoredJob settings() {
    StoredJob settings = asStored();
    Path logo = logoOf(settings);
    return logo == null ? settings : settings.withLogo(isLogo(logo) ? logo.toString() : null);
  }

  /** Where the folder keeps its logo, if the run has one. */
  @Nullable Path logo() {
    // A plain run never loads the TOML parser, which would cost it 2 MiB.
    return settingsText.contains(Logo.KEY) ? logoOf(asStored()) : null;
  }

  private @Nullable Path logoOf(StoredJob settings) {
    String name = settings.logo();
    return name == null ? null : folder.resolve(name);
  }

  private StoredJob asStored() {
    return StoredJob.parse(folder.resolve(SETTINGS_FILE).toString(), settingsText);
  }

  private static boolean isLogo(Path file) {
    try {
      Logo.read(file);
      return true;
    } catch (BadInputException missingOrDamaged) {
      return false;
    }
  }

  /** Gives each intact record of the journal to the consumer. */
  public JournalSummary replay(Consumer<JournalRecord> consumer) {
    return JournalReader.read(folder, consumer);
  }

  /** Whether a process is carrying the run out now. */
  public boolean going() {
    return FolderLock.isHeld(folder);
  }

  /** The places where the folder is not as the run left it, as sentences. */
  public List<String> damage(JournalSummary summary) {
    List<String> damage = new ArrayList<>();
    if (!settingsIntact) {
      damage.add(SETTINGS_FILE + " is missing, or differs from the journal's copy of it");
    }
    if (summary.records() == 0 && began() && !going()) {
      damage.add("the run began, but no record of its journal is left");
    }
    damage.addAll(summary.damage());
    if (summary.damageCount() > summary.damage().size()) {
      damage.add("and " + (summary.damageCount() - summary.damage().size()) + " more places");
    }
    return damage;
  }

  /** What a reader of any result from this folder must be told. */
  public List<String> warnings(JournalSummary summary) {
    List<String> warnings = new ArrayList<>();
    if (!settingsIntact) {
      warnings.add(
          folder.resolve(SETTINGS_FILE)
              + " is missing or was changed. The journal's copy of the settings is used.");
    }
    if (summary.records() == 0 && began() && !going()) {
      warnings.add("The run in " + folder + " began, but no record of its journal is left.");
    }
    if (summary.damageCount() > 0) {
      warnings.add(
          "The journal in "
              + folder
              + " is damaged in "
              + Formats.count(summary.damageCount(), "place")
              + ", first: "
              + summary.damage().get(0)
              + ". What it held there is unmeasured.");
    }
    Path logo = logo();
    if (logo != null && !isLogo(logo)) {
      warnings.add("The run's logo, " + logo + ", is missing or damaged.");
    }
    if (summary.unstored() > 0) {
      warnings.add(
          Formats.count(summary.unstored(), "record")
              + " could not be stored in "
              + folder
              + ". Their time is unmeasured.");
    }
    if (summary.tornTail() != null && !going()) {
      warnings.add(
          "The last line of the journal in "
              + folder
              + " is torn, as by a power cut, and is left out.");
    }
    return warnings;
  }

  /** A continuous run begins as it is stored. A plan waits for {@code run}, which leaves a log. */
  private boolean began() {
    return !RunLog.files(folder).isEmpty() || settings().kind() == StoredJob.Kind.MONITOR;
  }

  private static boolean holds(Path file, String text) {
    try {
      return TextInput.readSmall(file).lines().toList().equals(text.lines().toList());
    } catch (BadInputException missingOrUnreadable) {
      return false;
    }
  }
}
