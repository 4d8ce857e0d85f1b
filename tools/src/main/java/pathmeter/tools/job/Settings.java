package pathmeter.tools.job;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import pathmeter.device.transport.Endpoint;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Words;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** Option values as they were typed, by the option's name without its dashes. Immutable. */
public final class Settings {
  public static final Settings NONE = new Settings(Map.of());

  /** The name of the one positional argument. */
  public static final String ENDPOINT = "endpoint";

  private static final String OBJECTIVE = "objective";

  /** Windows declared later add to those declared before; every other option is replaced. */
  static final String ADDITIVE = "exclude";

  /** An option's values, and the file and line that they come from, if any. */
  record Setting(List<String> values, @Nullable String origin) {}

  private final Map<String, Setting> byName;

  Settings(Map<String, Setting> byName) {
    this.byName = Collections.unmodifiableMap(new LinkedHashMap<>(byName));
  }

  /**
   * The options that the user gave to some of a parsed command's mixins. Paths are made absolute,
   * so that a run can be resumed from any folder.
   */
  public static Settings given(CommandSpec command, Object... mixins) {
    List<String> wanted =
        command.mixins().values().stream()
            .filter(mixin -> List.of(mixins).contains(mixin.userObject()))
            .flatMap(mixin -> mixin.args().stream())
            .map(Settings::nameOf)
            .toList();
    Map<String, Setting> given = new LinkedHashMap<>();
    for (ArgSpec argument : command.args()) {
      if (!argument.originalStringValues().isEmpty() && wanted.contains(nameOf(argument))) {
        List<String> values =
            argument.originalStringValues().stream()
                .map(value -> normalised(argument, value, Path.of("")))
                .toList();
        given.put(nameOf(argument), new Setting(values, null));
      }
    }
    return new Settings(given);
  }

  /** The default values of a mixin's options. */
  public static Settings defaultsOf(Object annotated) {
    Settings defaults = NONE;
    for (OptionSpec option : Parsers.of(annotated).getCommandSpec().options()) {
      if (option.defaultValue() != null) {
        defaults = defaults.with(nameOf(option), option.defaultValue());
      }
    }
    return defaults;
  }

  /** These settings with a path file replaced by its spec, so that a run folder stands alone. */
  public Settings selfContained() {
    String objective = value(OBJECTIVE);
    if (objective == null || !ObjectiveInput.isFile(objective)) {
      return this;
    }
    return with(
        OBJECTIVE,
        checked(
            () -> BadOption.blaming(() -> ObjectiveInput.read(objective).spec(), "--objective")));
  }

  public boolean isEmpty() {
    return byName.isEmpty();
  }

  public boolean has(String name) {
    return byName.containsKey(name);
  }

  /** The last value of an option; null if it is not set. */
  public @Nullable String value(String name) {
    Setting setting = byName.get(name);
    return setting == null || setting.values().isEmpty()
        ? null
        : setting.values().get(setting.values().size() - 1);
  }

  /** All the values of an option; none if it is not set. */
  public List<String> values(String name) {
    Setting setting = byName.get(name);
    return setting == null ? List.of() : setting.values();
  }

  public Settings with(String name, String... values) {
    Map<String, Setting> changed = new LinkedHashMap<>(byName);
    changed.put(name, new Setting(List.of(values), null));
    return new Settings(changed);
  }

  public Settings without(String... names) {
    Map<String, Setting> rest = new LinkedHashMap<>(byName);
    rest.keySet().removeAll(List.of(names));
    return new Settings(rest);
  }

  /** These settings, less each that others have. */
  public Settings without(Settings others) {
    return without(others.byName.keySet().toArray(String[]::new));
  }

  /** These settings with others laid over them. */
  public Settings overlaidWith(Settings upper) {
    Map<String, Setting> merged = new LinkedHashMap<>(byName);
    upper.byName.forEach(
        (name, setting) ->
            merged.merge(
                name, setting, (lower, top) -> name.equals(ADDITIVE) ? joined(lower, top) : top));
    return new Settings(merged);
  }

  /** Sets those options that a fresh annotated object has, and returns it. */
  public <T> T applyTo(T annotated) {
    CommandLine parser = Parsers.of(annotated).setAllowOptionsAsOptionParameters(true);
    List<String> words = new ArrayList<>();
    byName.forEach(
        (name, setting) -> {
          if (parser.getCommandSpec().optionsMap().containsKey("--" + name)) {
            setting.values().forEach(value -> words.add("--" + name + "=" + value));
          }
        });
    if (has(ENDPOINT) && !parser.getCommandSpec().positionalParameters().isEmpty()) {
      words.add("--");
      words.addAll(values(ENDPOINT));
    }
    try {
      parser.parseArgs(words.toArray(String[]::new));
    } catch (ParameterException e) {
      ArgSpec argument = e.getArgSpec();
      throw located(
          new BadInputException(Parsers.explain(e), e),
          argument == null ? List.of() : List.of(nameOf(argument)));
    }
    return annotated;
  }

  /** Runs a check of the options, and has any refusal {@link #located}. */
  public <T> T checked(Supplier<T> check) {
    try {
      return check.get();
    } catch (BadInputException e) {
      throw located(e);
    }
  }

  /** A refusal with the line of the option at fault before its message. */
  public BadInputException located(BadInputException problem) {
    return located(problem, BadOption.blamedBy(problem));
  }

  void requireOnly(Set<String> known) {
    byName.forEach(
        (name, setting) -> {
          if (!known.contains(name)) {
            throw new BadInputException(
                setting.origin()
                    + ": unknown key '"
                    + name
                    + "'."
                    + Words.suggestion(name, List.copyOf(known))
                    + " If a later release of pathmeter made this run, go on with that release");
          }
        });
  }

  /** The options of annotated objects, by name. */
  static Map<String, ArgSpec> optionsOf(Object... annotated) {
    Map<String, ArgSpec> options = new LinkedHashMap<>();
    for (Object group : annotated) {
      Parsers.of(group)
          .getCommandSpec()
          .args()
          .forEach(argument -> options.put(nameOf(argument), argument));
    }
    return options;
  }

  Map<String, Setting> byName() {
    return byName;
  }

  static String nameOf(ArgSpec argument) {
    return argument instanceof OptionSpec option ? option.longestName().substring(2) : ENDPOINT;
  }

  /** A value that means the same from any folder; {@code base} is where it was written. */
  static String normalised(ArgSpec argument, String value, Path base) {
    if (value.isEmpty() && argument.typeInfo().isBoolean()) {
      return "true";
    }
    if (nameOf(argument).equals("zone")) {
      return TimeOptions.realZone(value);
    }
    if (argument.isPositional() && Endpoint.isBareHost(value, base)) {
      return "ping://" + value;
    }
    boolean device =
        argument.isPositional()
            && !value.contains(":")
            && !value.matches("(?i)(\\\\\\\\\\.\\\\)?COM\\d+");
    boolean pathFile =
        nameOf(argument).equals(OBJECTIVE) && value.toLowerCase(Locale.ROOT).endsWith(".toml");
    try {
      return device || pathFile || argument.auxiliaryTypes()[0] == Path.class
          ? base.resolve(value).toAbsolutePath().toString()
          : value;
    } catch (InvalidPathException e) {
      throw new BadInputException("'" + value + "' is not a path", e);
    }
  }

  /** With no blamed option set, the endpoint's line at least tells which link is meant. */
  private BadInputException located(BadInputException problem, List<String> blamed) {
    Setting setting = byName.get(blamed.stream().filter(this::has).findFirst().orElse(ENDPOINT));
    return setting == null || setting.origin() == null
        ? problem
        : new BadInputException(setting.origin() + ": " + problem.getMessage(), problem);
  }

  private static Setting joined(Setting lower, Setting upper) {
    List<String> values = new ArrayList<>(lower.values());
    values.addAll(upper.values());
    return new Setting(values, upper.origin());
  }
}
