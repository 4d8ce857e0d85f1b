package pathmeter.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import pathmeter.device.testing.Prerequisites;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;
import pathmeter.tools.text.Resources;

/**
 * Holds every format's output for the stored fixtures, with the exit code and standard error, to
 * the files in {@code golden}. After a change that was meant, write them again with {@code
 * -Dpathmeter.golden.write=true} and read the difference.
 */
class GoldenOutputTest {
  private static final String RESOURCES = "src/test/resources/pathmeter/tools/";
  private static final Path GOLDEN =
      Prerequisites.projectRoot().resolve("tools/" + RESOURCES + "cli/golden");

  private static final String REPORTS =
      """
      run report @cli/monitor/format-1
      run-steps report @cli/monitor/format-1-steps --details
      run-accept report @cli/monitor/format-1 --accept --es-limits=1 --site=Lyon --note=New
      runs report @cli/monitor/format-1 @cli/monitor/format-1-steps --objective=99.9%:outages=12 --zone=Europe/Paris
      plan-ar report @cli/plan/format-1-ar
      plan-mo report @cli/plan/format-1-mo --objective=99.5%:mo=100h
      plans report @cli/plan/format-1-ar @cli/plan/format-1-mo --objective=99.5%
      ping analyze @input/ping/ping-one-run-cut.log --objective=99.9%
      bins analyze @input/table/radio-15min-startend.csv --objective=g827:npe:standard:450km
      """;

  private static final String OTHERS =
      """
      verify verify @cli/monitor/format-1
      verify-plan verify @cli/plan/format-1-ar
      predict predict ../docs/examples/model.toml
      predict-states predict ../docs/examples/model-states.toml
      predict-wear-out predict ../docs/examples/model-wear-out.toml
      objective objective ../docs/examples/path.toml
      """;

  static Stream<Arguments> outputs() {
    return Stream.concat(
        cases(
            REPORTS,
            "--format=",
            "text",
            "json",
            "html",
            "csv",
            "csv-outages",
            "csv-days",
            "junit"),
        cases(OTHERS, "--", "text", "json"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("outputs")
  void theOutputIsAsItWas(String name, String commandLine) throws IOException {
    Outcome outcome = Pathmeter.run((Object[]) commandLine.split(" ", -1));
    String seen =
        "exit %d\n--- standard error\n%s--- standard output\n%s"
            .formatted(outcome.exitCode(), outcome.err(), outcome.out())
            .replace(RESOURCES, "")
            .replace(Resources.version(), "VERSION");

    Path file = GOLDEN.resolve(name + ".txt");
    if (Boolean.getBoolean("pathmeter.golden.write")) {
      Files.writeString(file, seen);
    }
    assertEquals(Files.readString(file), seen);
  }

  private static Stream<Arguments> cases(String table, String option, String... formats) {
    return table
        .lines()
        .map(line -> line.replace("@", RESOURCES).split(" ", 2))
        .flatMap(
            row ->
                Stream.of(formats)
                    .map(
                        format ->
                            Arguments.of(
                                row[0] + "." + format,
                                format.equals("text") ? row[1] : row[1] + " " + option + format)));
  }
}
