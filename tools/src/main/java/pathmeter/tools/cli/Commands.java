package pathmeter.tools.cli;

import java.util.List;
import java.util.Locale;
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
      throw new BadInputException(
          "unknown command '"
              + name
              + "'."
              + suggestion(name)
              + " The choices are: "
              + String.join(", ", NAMES));
    }
    return Parsers.of(values()[NAMES.indexOf(name)].create()).setCommandName("pathmeter " + name);
  }

  private static String suggestion(String typed) {
    String meant =
        switch (typed.toLowerCase(Locale.ROOT)) {
          case "ping", "probe", "try", "diagnose" -> "check";
          case "start", "measure", "watch", "record", "mtr" -> "monitor";
          case "acceptance", "commission", "certify" -> "accept";
          case "resume", "continue", "restart" -> "run";
          case "status", "show", "result", "results", "export", "print" -> "report";
          case "listen", "serve", "server", "reflect", "reflector", "responder", "simulate" ->
              "respond";
          case "list", "devices" -> "ports";
          case "import", "analysis" -> "analyze";
          default -> typed;
        };
    if (typed.matches("(?i)-*(version|v)")) {
      return " Did you mean '--version'?";
    }
    return typed.matches("-.*|.*[./:].*")
        ? " The command comes first, as in 'pathmeter check ENDPOINT'."
        : Words.suggestion(meant, NAMES);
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
