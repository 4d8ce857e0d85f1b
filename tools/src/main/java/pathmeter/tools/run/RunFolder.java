package pathmeter.tools.run;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.files.StorageException;
import pathmeter.tools.files.WholeFile;
import pathmeter.tools.job.Logo;
import pathmeter.tools.job.StoredJob;
import pathmeter.tools.journal.Disk;
import pathmeter.tools.journal.Journal;
import pathmeter.tools.journal.JournalFiles;
import pathmeter.tools.journal.JournalSummary;
import pathmeter.tools.text.Resources;

/** A run folder that this process has locked, to write to it. */
public final class RunFolder implements AutoCloseable {
  private final StoredRun stored;
  private final FolderLock lock;
  private final boolean madeFolder;

  private RunFolder(StoredRun stored, FolderLock lock, boolean madeFolder) {
    this.stored = stored;
    this.lock = lock;
    this.madeFolder = madeFolder;
  }

  /**
   * Makes an empty folder here, such as pathmeter-20270301-100000. Making it at once decides who
   * has the name when two runs start together.
   */
  public static Path fresh(String prefix) {
    String name =
        prefix
            + "-"
            + DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss", Locale.ROOT)
                .format(Instant.now().atOffset(ZoneOffset.UTC));
    for (int n = 1; ; n++) {
      Path folder = Path.of(n == 1 ? name : name + "-" + n);
      try {
        return Files.createDirectory(folder);
      } catch (FileAlreadyExistsException taken) {
        // The next number may be free.
      } catch (IOException e) {
        throw new StorageException("cannot make the run folder " + folder.toAbsolutePath(), e);
      }
    }
  }

  /** Stores a new run in a folder of its own naming. */
  public static RunFolder create(StoredJob settings) {
    RunFolder created = create(fresh("pathmeter"), settings);
    return new RunFolder(created.stored, created.lock, true);
  }

  /** Stores a new run. A folder that holds one already is refused. */
  public static RunFolder create(Path folder, StoredJob settings) {
    try {
      boolean madeFolder = !Files.exists(folder);
      if (!madeFolder && !Files.isDirectory(folder)) {
        throw new BadInputException(folder + " is a file, and a run needs a folder");
      }
      Files.createDirectories(folder);
      refuseIfUsed(folder);
      FolderLock lock = FolderLock.take(folder);
      try {
        refuseIfUsed(folder);
        String text = keepLogo(folder, settings).text();
        WholeFile.write(folder.resolve(StoredRun.SETTINGS_FILE), out -> out.write(text));
        JournalFiles.syncFolder(folder);
        return new RunFolder(new StoredRun(folder, text, true), lock, madeFolder);
      } catch (IOException | RuntimeException e) {
        lock.close();
        throw e;
      }
    } catch (IOException e) {
      throw new StorageException("cannot make the run folder " + folder, e);
    }
  }

  /** Refuses a folder that holds a run, ahead of work that would otherwise be in vain. */
  public static void requireUnused(Path folder) {
    try {
      if (Files.isDirectory(folder)) {
        refuseIfUsed(folder);
      }
    } catch (IOException e) {
      throw new StorageException("cannot read " + folder, e);
    }
  }

  /** Locks a stored run, to go on with it. */
  public static RunFolder resume(StoredRun stored) {
    if (!stored.settingsIntact()) {
      throw new BadInputException(
          stored.folder().resolve(StoredRun.SETTINGS_FILE)
              + " was edited, cut or removed, and a run keeps the settings it began with. Restore it from the field 'settings' in the journal's first line, or start a new run");
    }
    try {
      return new RunFolder(stored, FolderLock.take(stored.folder()), false);
    } catch (IOException e) {
      throw new StorageException("cannot lock the run folder " + stored.folder(), e);
    }
  }

  public StoredRun stored() {
    return stored;
  }

  public Path path() {
    return stored.folder();
  }

  /** Opens the journal where {@code summary}, read under this lock, says that it ends. */
  public Journal openJournal(
      JournalSummary summary, long atMs, Disk disk, Consumer<String> notices) {
    Map<String, Object> header = new LinkedHashMap<>();
    header.put("version", Resources.version());
    header.put(StoredRun.SETTINGS_FIELD, stored.settingsText());
    return Journal.open(path(), summary, header, atMs, disk, notices);
  }

  /** Removes a new run that never got going, so that the same command can be tried again. */
  public void discard() {
    close();
    try {
      for (Path file : JournalFiles.in(path())) {
        Files.delete(file);
      }
      for (Path log : RunLog.files(path())) {
        Files.delete(log);
      }
      Path logo = stored.logo();
      if (logo != null) {
        Files.delete(logo);
      }
      Files.delete(path().resolve(StoredRun.SETTINGS_FILE));
      Files.delete(path().resolve(FolderLock.FILE));
      if (madeFolder) {
        Files.delete(path());
      }
    } catch (IOException leftBehind) {
      // The failure that led here is the one to report, and what is left does no harm.
    }
  }

  @Override
  public void close() {
    lock.close();
  }

  /** Copies the logo into the folder, so that the run does not depend on the user's file. */
  private static StoredJob keepLogo(Path folder, StoredJob settings) throws IOException {
    String file = settings.logo();
    if (file == null) {
      return settings;
    }
    Logo logo = Logo.read(Path.of(file));
    logo.writeTo(folder.resolve(logo.fileName()));
    return settings.withLogo(logo.fileName());
  }

  private static void refuseIfUsed(Path folder) throws IOException {
    if (Files.exists(folder.resolve(StoredRun.SETTINGS_FILE))
        || !JournalFiles.in(folder).isEmpty()) {
      throw new BadInputException(
          folder
              + " already holds a run. Resume it with 'pathmeter run "
              + folder
              + "', or give another --out");
    }
  }
}
