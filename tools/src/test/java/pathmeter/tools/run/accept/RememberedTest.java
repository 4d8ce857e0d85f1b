package pathmeter.tools.run.accept;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import pathmeter.tools.job.Settings;
import pathmeter.tools.testing.Pathmeter;

class RememberedTest {
  @TempDir Path folder;

  @Test
  void onlyTheTechniciansOwnDetailsAreKept() throws IOException {
    String name = "Crew \"7\" \\ Süd";
    open()
        .keep(
            Settings.NONE
                .with("operator", name)
                .with("customer", "Bank")
                .with("max-loss", "5%")
                .with("password-env", "SECRET"));
    assertEquals(
        List.of(name), open().details().stream().map(each -> each.value("operator")).toList());
    String text = Files.readString(open().file());
    assertFalse(text.contains("Bank") || text.contains("5%") || text.contains("SECRET"), text);
    open().keep(Settings.NONE.with("operator", ""));
    assertEquals(List.of(), open().details());
  }

  @Test
  void theLatestFiveEndpointsAreKeptOnceEach() {
    for (int host : new int[] {1, 2, 3, 4, 5, 6, 4}) {
      open().keep(Settings.NONE.with(Settings.ENDPOINT, "ping://127.0.0." + host));
    }
    assertEquals(
        Stream.of(4, 6, 5, 3, 2).map(host -> "ping://127.0.0." + host).toList(), open().recent());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "operator = \"Crew",
        "operator = 'Crew'\nmax-loss = '50%'",
        "recent = ['tcp://']",
        "[operator]",
        "logo = \"\\u0000\"",
        "\0\0\0"
      })
  void aDamagedFileIsNeitherUsedNorReplaced(String text) throws IOException {
    Path file = open().file();
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    Remembered damaged = open();
    assertEquals(List.of(), damaged.details());
    assertEquals(List.of(), damaged.recent());
    damaged.keep(Settings.NONE.with("operator", "Crew 7"));
    assertEquals(text, Files.readString(file));
  }

  @Test
  void aFolderThatCannotBeMadeStopsNothing() throws IOException {
    Files.writeString(folder.resolve("pathmeter"), "in the way");
    open().keep(Settings.NONE.with("operator", "Crew 7"));
    assertEquals(List.of(), open().details());
  }

  private Remembered open() {
    return new Remembered(
        Pathmeter.quiet(
            Map.of("XDG_CONFIG_HOME", folder.toString(), "APPDATA", folder.toString())));
  }
}
