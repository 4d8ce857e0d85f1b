package pathmeter.tools.cli;

import java.util.List;
import java.util.stream.Stream;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Words;
import pathmeter.tools.job.Parsers;
import picocli.CommandLine;

/**
 * The program's commands, in the order of the help. Only the one in use is made, which keeps the
 * start quick.
 */
enum Commands {
  DEMO,
  PORTS,
  CHECK,
  ACCEPT,
  MONITOR,
  TEST,
  PLAN,
  RUN,
  REPORT,
  VERIFY,
  ANALYZE,
  RESPOND,
  OBJECTIVE,
  PREDICT,
  SPRT;

  static final List<String> NAMES = Stream.of(values()).map(Words::of).toList();

  /** The parser of the command that the user named. */
  static CommandLine parser(String name) {
    if (!NAMES.contains(name)) {
      throw new BadInputException(Words.unknown("command", name, NAMES));
    }
    return Parsers.of(values()[NAMES.indexOf(name)].create()).setCommandName("pathmeter " + name);
  }

  /** The first line of the command's help. */
  String summary() {
    return create().getClass().getAnnotation(CommandLine.Command.class).description()[0];
  }

  private Subcommand create() {
    return switch (this) {
      case DEMO -> new DemoCommand();
      case PORTS -> new PortsCommand();
      case CHECK -> new CheckCommand();
      case ACCEPT -> new AcceptCommand();
      case MONITOR -> new MonitorCommand();
      case TEST -> new TestCommand();
      case PLAN -> new PlanCommand();
      case RUN -> new RunCommand();
      case REPORT -> new ReportCommand();
      case VERIFY -> new VerifyCommand();
      case ANALYZE -> new AnalyzeCommand();
      case RESPOND -> new RespondCommand();
      case OBJECTIVE -> new ObjectiveCommand();
      case PREDICT -> new PredictCommand();
      case SPRT -> new SprtCommand();
    };
  }
}
