package pathmeter.tools.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import pathmeter.device.testing.Prerequisites;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

class PredictCommandTest {
  private static final Path DOCS = Prerequisites.projectRoot().resolve("docs");
  private static final String ONE_PERCENT_DOWN =
      "system = 'a'\npart.a = { mtbf = '99h', mttr = '1h' }\n";

  @Test
  void reproducesTablesSixAndSevenAndAppendixOne() {
    Outcome result =
        predict(
            """
            [part.pack]
            devices = [{ fit = 1500 }, { count = 5, fit = 300 }, { count = 4, fit = 123 },
                       { count = 7, fit = 57 }, { fit = 27 }, { fit = 27 }]
            [part.system]
            devices = [{ count = 5, fit = 8000 }, { count = 4, fit = 6500 },
                       { count = 4, fit = 12050 }, { fit = 12300 }, { fit = 3400 }]
            [part.unit]
            environment = 2.0
            devices = [{ fit = 20000, quality = 0.5, stress = 1.0, temperature = 1.5 },
                       { count = 10, fit = 25, temperature = 1.2 },
                       { count = 8, fit = 10, temperature = 1.2 },
                       { count = 6, fit = 130, temperature = 1.2 },
                       { count = 6, fit = 12 }]
            """,
            "--json");
    assertEquals(3945, result.number("parts.pack.fit"));
    assertEquals(28.9, result.number("parts.pack.mtbf_years"), 0.05);
    assertEquals(129_900, result.number("parts.system.fit"));
    assertEquals(0.878, result.number("parts.system.mtbf_years"), 0.0005);
    assertEquals(32_808, result.number("parts.unit.fit"), 1e-9);
    assertNull(result.at("unavailability"));
  }

  @Test
  void namesTheLargestContributorAndCountsMaintenance() {
    Outcome result =
        predict(
            """
            system = "series(manual(terminal, terminal, 30m), cable)"
            [part.terminal]
            mtbf = "2y"
            mttr = "12h"
            service_every = "73d"
            early_life = { shape = 0.25, settles_after = "1y" }
            [part.cable]
            mtbf = "5y"
            mttr = "1d"
            [part.hot]
            fit = 1000
            arrhenius = { activation_ev = 0.7, reference_celsius = 25, celsius = 55 }
            """,
            "--json");
    assertEquals(303.1, result.number("minutes_per_year"), 0.05);
    assertEquals(0.7, result.number("outages_per_year"), 0.001);
    assertEquals("cable", result.at("contributors.0.name"));
    assertEquals(15, result.number("contributors.1.minutes_per_year"), 0.05);
    assertEquals(2, result.number("parts.terminal.mtbf_years"));
    assertEquals(12_132, result.number("parts.hot.fit"), 1);
    assertEquals(1.2 + 10, result.number("maintenance.actions_per_year"), 1e-9);
    assertEquals((4 + 0.2) / 1.2, result.number("maintenance.infant_mortality_factor"), 1e-9);
    assertEquals(List.of("The part 'hot' is not in the system."), result.list("warnings"));
  }

  @Test
  void sumsAChainIntoDowntimeOutagesAndCost() {
    Outcome result =
        predict(
            """
            channels = 4
            state.up = { to = { some = "8h" } }
            state.some = { channels_lost = 1, cost_per_visit = 100, to = { all = "24/d" } }
            state.all = { down = true, cost_per_hour = 10, to = { up = "2 * 5e8 FIT" } }
            """,
            "--json",
            "--objective=87.5%");
    assertEquals(0.2, result.number("unavailability"), 1e-12);
    assertEquals(876, result.number("outages_per_year"), 1e-9);
    assertEquals(2 * 876, result.number("down_state_visits_per_year"), 1e-9);
    assertEquals(0.125, result.number("per_channel.unavailability"), 1e-12);
    assertEquals(876 * 100 + 876 * 10, result.number("cost_per_year"), 1e-6);
    assertEquals("pass", result.at("verdict"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "99% | 0 | PASS",
        "g827:hrp:standard | 0 | PASS",
        "g827:hrp:high | 1 | FAIL (too many outages)",
        "99,0001 % | 1 | FAIL (too much downtime)"
      })
  void judgesAgainstAnObjective(String objective, int exitCode, String verdict) {
    Outcome result = predict(ONE_PERCENT_DOWN, "--objective", objective);
    assertEquals(exitCode, result.exitCode(), result.toString());
    assertTrue(result.out().endsWith(verdict + "\n"), result.out());
  }

  @Test
  void sharesAnObjectiveAmongCauses() {
    Outcome result =
        predict(
            "objective = '98%'\n"
                + ONE_PERCENT_DOWN
                + "allocation = { gear = { share = '40 %', covers = ['a'] }, people = '60%' }",
            "--json");
    assertEquals(0.008 * 525_600, result.number("allocation.0.allowed_minutes_per_year"), 1e-6);
    assertEquals(5256, result.number("allocation.0.minutes_per_year"), 1e-6);
    assertEquals(true, result.at("allocation.0.exceeded"));
    assertNull(result.at("allocation.1.minutes_per_year"));
    assertEquals(0, result.exitCode());
  }

  @Test
  void neverShowsAHundredPercentForWhatCanFail() {
    String parts = "\npart.a = { fit = 1, mttr = '1s' }\npart.b = { fit = 0, mttr = '1h' }";
    assertTrue(predict("system = 'parallel(9 * a)'" + parts).out().contains("99.999999999999 %"));
    assertTrue(predict("system = 'b'" + parts).out().contains("100 %"));
    assertNull(predict("system = 'b'" + parts, "--json").at("mo_hours"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "\"\" | either [part.NAME]",
        "system='cabel';part.cable={fit=1,mttr='1h'} | line 1: system: unknown part 'cabel'. Did you mean 'cable'?",
        "system='a';part.a.fit=1 | the part 'a' needs an mttr",
        "[part.a];fit=-5 | line 2: fit cannot be negative",
        "[part.a];fit=nan | line 2: fit must be a number",
        "[part.a];mtbf='-2y' | cannot be negative",
        "[part.a];mtbf=2 | a number and a unit",
        "[part.a];fit=1;mttr='0' | line 3: mttr: the time must be more than zero",
        "[part.a];fit=1;mtbf='1y' | exactly one of mtbf, fit and devices",
        "[part.a];mtfb='1y' | Did you mean 'mtbf'?",
        "[part.a];devices=[] | is empty",
        "[part.a];devices=[{fit=1,quality=-1}] | quality cannot be negative",
        "[part.'a b'];fit=1 | may hold only letters",
        "[part.a];fit=1;arrhenius={activation_ev=1,reference_celsius=-300,celsius=0} | absolute zero",
        "[part.a];fit=1;early_life={shape=2,settles_after='1y'} | line 3: the shape",
        "allocation.a='100%';part.a.fit=1 | an allocation needs a system",
        "objective='99%';part.a.fit=1 | needs a system",
        "system='a';part.a={fit=1,mttr='1h'};allocation.a='90%' | add up to 90 %",
        "state.a.to.b='-1/h';state.b.down=true | line 1: b: a rate cannot be negative",
        "state.a.to.b=0.5;state.b.down=true | not a rate with a unit",
        "state.a.to.c='1h';state.b.down=true | unknown state 'c'",
        "state.a.to.a='1h';state.b.down=true | cannot lead to itself",
        "state.a.to.b='1h';state.b.down=true | no single steady state over all its states: no transitions lead from 'b' to 'a'",
        "state.a={};state.b={down=true,to={a='1h'}} | no transitions lead from 'a' to 'b'",
        "state.a.to.b='1h';state.b.to.a='1h' | one that is down",
        "state.a={};state.b={channels_lost=2} | from 0 to 1"
      })
  void refuses(String model, String cause) {
    assertRefused(model, cause);
  }

  /** A semicolon in the model ends a line. */
  static void assertRefused(String model, String cause) {
    Outcome result = predict(model.replace(';', '\n'));
    assertEquals(2, result.exitCode(), result.toString());
    assertTrue(result.err().contains(cause), result.err());
    assertEquals("", result.out());
  }

  @Test
  void refusesMoreThanTwoThousandStates() {
    refuses(
        IntStream.range(0, 2001)
            .mapToObj("[state.s%d]"::formatted)
            .collect(Collectors.joining(";")),
        "2001 states, and the limit is 2000");
  }

  @Test
  void namesCannotActOnTheTerminal() {
    Outcome result =
        predict("state.\"a\\u001b[2J\".to.b='1h'\nstate.b={down=true,to={\"a\\u001b[2J\"='1h'}}");
    assertEquals(0, result.exitCode(), result.toString());
    assertFalse(result.out().contains("\u001b"));
  }

  @ParameterizedTest
  @CsvSource({"model.toml", "model-states.toml", "model-wear-out.toml", "model-ring.toml"})
  void theExamplesAreSolved(String name) {
    Outcome result = Pathmeter.run("predict", DOCS.resolve("examples").resolve(name));
    assertEquals(0, result.exitCode(), result.toString());
  }

  @Test
  void theManualShowsWhatItsExamplePrints() throws IOException {
    String out = Pathmeter.run("predict", DOCS.resolve("examples/model-ring.toml")).out();
    assertTrue(
        Files.readString(DOCS.resolve("reference/predict.md"))
            .contains("model-ring.toml\n" + out + "```"),
        out);
  }

  static Outcome predict(String model, String... options) {
    Object[] args = Stream.concat(Stream.of("predict", "-"), Stream.of(options)).toArray();
    return Pathmeter.startWith(Map.of(), model.getBytes(UTF_8), args).finish();
  }
}
