package pathmeter.tools.cli.plan;

import java.util.List;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.job.Settings;
import picocli.CommandLine.IModelTransformer;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The judging options that mean nothing to a plan. It hides them from the help. */
final class IdleOptions implements IModelTransformer {
  private static final List<String> NAMES =
      List.of(
          "from",
          "to",
          "rule",
          "min-outage",
          "period",
          "objective-period",
          "accept",
          "es-limits",
          "ses-limits",
          "path-rate",
          "allocation",
          "max-loss",
          "max-delay");

  static void refuse(Settings given) {
    for (String name : NAMES) {
      if (given.has(name)) {
        throw new BadInputException(
            "--%s is not for drawing a plan. Its period is set by --start and --over, and each test has its own criteria"
                .formatted(name));
      }
    }
  }

  @Override
  public CommandSpec transform(CommandSpec command) {
    for (OptionSpec option : List.copyOf(command.options())) {
      if (NAMES.contains(option.longestName().substring(2))) {
        command.remove(option);
        command.addOption(option.toBuilder().hidden(true).build());
      }
    }
    return command;
  }
}
