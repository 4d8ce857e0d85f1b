package pathmeter.tools.journal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names of a journal's files in a run folder. */
public final class JournalFiles {
  private static final String PREFIX = "journal-";
  private static final Pattern NAME = Pattern.compile(PREFIX + "\\d{6}\\.jsonl");

  private JournalFiles() {}

  /** The journal's files, oldest first. */
  public static List<Path> in(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> NAME.matcher(file.getFileName().toString()).matches())
          .sorted()
          .toList();
    }
  }

  /** Makes a new file's name survive a power cut, where the system lets a folder be synced. */
  public static void syncFolder(Path folder) {
    try (FileChannel channel = FileChannel.open(folder, StandardOpenOption.READ)) {
      channel.force(true);
    } catch (IOException unsupported) {
      // Windows cannot open a folder, and does not need this.
    }
  }

  static Path numbered(Path folder, int number) {
    return folder.resolve(PREFIX + String.format(Locale.ROOT, "%06d", number) + ".jsonl");
  }

  static int numberOf(Path file) {
    return Integer.parseInt(
        file.getFileName().toString(), PREFIX.length(), PREFIX.length() + 6, 10);
  }
}
