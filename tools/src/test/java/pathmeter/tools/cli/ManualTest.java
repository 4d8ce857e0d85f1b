package pathmeter.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import pathmeter.device.testing.Prerequisites;
import pathmeter.tools.job.TypedLine;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

class ManualTest {
  private static final String REFERENCE = Pathmeter.run("help", "--markdown").out();
  private static final Path ROOT = Prerequisites.projectRoot();
  private static final Path GENERATED = ROOT.resolve("docs/commands.md");
  private static final int MAX_WORDS = 18_000;
  private static final Pattern LINK = Pattern.compile("(?:]\\(|<img src=\")([^)\"]+)");

  static Stream<String> commands() {
    return Stream.concat(Commands.NAMES.stream(), Stream.of("plan ar", "plan mo"));
  }

  @Test
  void storedReferenceIsCurrent() throws IOException {
    assertEquals(
        REFERENCE,
        Files.readString(GENERATED),
        "run: tools/pathmeter help --markdown > docs/commands.md");
  }

  @Test
  void manualKeepsToItsLength() throws IOException {
    long words = 0;
    for (Path page : pages()) {
      if (!page.equals(GENERATED)) {
        words += Pattern.compile("\\S+").matcher(Files.readString(page)).results().count();
      }
    }
    assertTrue(words <= MAX_WORDS, words + " words");
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksAndAnchorsLeadSomewhere(Path page) throws IOException {
    for (String link : links(page)) {
      String[] parts = link.split("#", 2);
      Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
      assertTrue(Files.exists(target), link);
      assertTrue(parts.length == 1 || anchors(target).contains(parts[1]), link);
    }
  }

  @Test
  void readmeLeadsToEveryPage() throws IOException {
    Path readme = ROOT.resolve("README.md");
    List<Path> linked = links(readme).stream().map(ROOT::resolve).toList();
    for (Path page : pages()) {
      assertTrue(page.equals(readme) || linked.contains(page), page.toString());
    }
  }

  @ParameterizedTest
  @MethodSource("commands")
  void helpFitsTwoScreens(String command) {
    assertFits(run(command + " --help"));
  }

  @Test
  void overviewFitsTwoScreens() {
    assertFits(run("--help"));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void helpAllHasEveryOption(String command) {
    String help = run(command + " --help-all").out();
    for (OptionSpec option : parser(command).getCommandSpec().options()) {
      String entry = "(?ms).*^  " + String.join(", ", option.names()) + "\\s.*";
      assertTrue(option.hidden() || help.matches(entry), option.longestName());
    }
  }

  @ParameterizedTest
  @MethodSource("commands")
  void examplesParse(String command) {
    assertExamplesParse(run(command + " --help").out());
  }

  @Test
  void examplesOfTheOverviewParse() {
    assertExamplesParse(run("--help").out());
  }

  @Test
  void everyUsualOptionIsShownSomewhere() {
    String all =
        commands().map(command -> run(command + " --help").out()).collect(Collectors.joining());
    for (UsualOptions group : UsualOptions.values()) {
      group
          .meanings()
          .forEach(
              (name, meaning) ->
                  assertTrue(
                      all.contains(" " + meaning + "\n"),
                      name + " is no option, or its line is too long"));
    }
  }

  @Test
  void referenceAndManPageGiveASharedOptionOnce() {
    assertEquals(1, REFERENCE.lines().filter(line -> line.startsWith("  --snmp-auth ")).count());
    assertEquals(
        1,
        run("help --man")
            .out()
            .lines()
            .filter(line -> line.startsWith(".B \\&\\-\\-snmp\\-auth "))
            .count());
    List<String> titles =
        Pattern.compile("\\[([^]]+)]\\(#")
            .matcher(REFERENCE)
            .results()
            .map(link -> link.group(1))
            .toList();
    assertTrue(titles.contains("Frame Relay"), titles::toString);
    titles.forEach(title -> assertTrue(REFERENCE.contains("\n### " + title + "\n"), title));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void usageErrorIsJsonFor(String command) {
    assertEquals(2, run(command + " --json --no-such-option").number("exit_code"));
  }

  @Test
  void helpShowsHowToWriteADurationWhereOneIsAsked() {
    assertTrue(run("plan ar --help").out().contains("1h30m"));
    assertFalse(run("verify --help").out().contains("1h30m"));
  }

  @Test
  void manPageKeepsDashesAndPercentSignsAsTyped() {
    String page = run("help --man").out();
    assertTrue(page.contains(".B \\&\\-\\-min\\-outage DURATION\n"), page);
    assertTrue(page.contains("99.95%"), page);
    assertFalse(page.contains("%%") || page.contains("${"), page);
  }

  static List<Path> pages() throws IOException {
    try (Stream<Path> files = Files.walk(ROOT.resolve("docs"))) {
      return Stream.concat(Stream.of(ROOT.resolve("README.md")), files)
          .filter(file -> file.toString().endsWith(".md"))
          .toList();
    }
  }

  private static List<String> links(Path page) throws IOException {
    return LINK.matcher(prose(page))
        .results()
        .map(link -> link.group(1))
        .filter(link -> !link.contains("://"))
        .toList();
  }

  /** The anchors that GitHub makes of the headings. */
  private static List<String> anchors(Path page) throws IOException {
    return Pattern.compile("(?m)^#+ (.+)")
        .matcher(prose(page))
        .results()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\p{L}\\d _-]", "").replace(' ', '-'))
        .toList();
  }

  private static String prose(Path page) throws IOException {
    return Files.readString(page).replaceAll("(?s)```.*?```", "");
  }

  private static Outcome run(String line) {
    return Pathmeter.run((Object[]) line.split(" ", -1));
  }

  private static void assertFits(Outcome help) {
    assertEquals(0, help.exitCode());
    assertTrue(help.out().lines().count() <= 48, help.out());
    help.out().lines().forEach(line -> assertTrue(line.length() <= 80, line));
  }

  private static void assertExamplesParse(String help) {
    List<String> examples = help.lines().filter(line -> line.startsWith("  pathmeter ")).toList();
    assertFalse(examples.isEmpty(), help);
    for (String example : examples) {
      List<String> words =
          Pattern.compile("'[^']*'|\\S+")
              .matcher(example)
              .results()
              .map(word -> word.group().replace("'", ""))
              .toList();
      List<CommandLine> parsed =
          TypedLine.parse(Commands.parser(words.get(1)), words.subList(2, words.size()))
              .asCommandLineList();
      TypedLine.check(parsed.get(parsed.size() - 1).getCommandSpec(), Assertions::fail);
      if (example.matches("  pathmeter (objective|sprt|plan \\w+ --).*")) {
        assertEquals(
            0, Pathmeter.run(words.subList(1, words.size()).toArray()).exitCode(), example);
      }
    }
  }

  private static CommandLine parser(String command) {
    String[] names = command.split(" ", -1);
    CommandLine parser = Commands.parser(names[0]);
    return names.length == 1 ? parser : parser.getSubcommands().get(names[1]);
  }
}
