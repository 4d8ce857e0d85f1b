package pathmeter.tools.cli;

import static pathmeter.tools.cli.UsualOptions.ACCEPTANCE;
import static pathmeter.tools.cli.UsualOptions.CHECK;
import static pathmeter.tools.cli.UsualOptions.DEMO;
import static pathmeter.tools.cli.UsualOptions.DESIGN;
import static pathmeter.tools.cli.UsualOptions.FAR_END;
import static pathmeter.tools.cli.UsualOptions.FILES;
import static pathmeter.tools.cli.UsualOptions.HASH;
import static pathmeter.tools.cli.UsualOptions.LINK;
import static pathmeter.tools.cli.UsualOptions.MINIMAL_TEST;
import static pathmeter.tools.cli.UsualOptions.PLAN;
import static pathmeter.tools.cli.UsualOptions.PROBES;
import static pathmeter.tools.cli.UsualOptions.REPORT;
import static pathmeter.tools.cli.UsualOptions.RUN;
import static pathmeter.tools.cli.UsualOptions.SIGNED_REPORT;
import static pathmeter.tools.cli.UsualOptions.SPRT;
import static pathmeter.tools.cli.UsualOptions.TIME;
import static pathmeter.tools.cli.UsualOptions.VERDICT;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import pathmeter.sampler.units.Words;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What {@code --help} prints: examples and the usual options, on one or two screens. */
final class ShortHelp {
  static final String PURPOSE = "whether a link meets its availability objective";
  static final String EXIT_CODES =
      "0 pass, 1 fail, 2 bad input, 3 inconclusive, 4 device or storage failure.";
  static final String DURATIONS =
      "A DURATION is written as 100ms, 10s, 5m, 1h30m, 24 hours or 2 weeks.";

  private static final int WIDTH = 80;
  private static final int SUMMARY_COLUMN = 13;

  /** Each heading stands before the command that starts its group. */
  private static final Map<String, String> HEADINGS =
      Map.of(
          Commands.NAMES.get(0),
          "Measure",
          "report",
          "Judge what was measured",
          "respond",
          "Other tools");

  /** A command's examples, one to a line and without the program's name, and its usual options. */
  private record Page(String examples, List<UsualOptions> groups) {
    Page(String examples, UsualOptions... groups) {
      this(examples, List.of(groups));
    }
  }

  private ShortHelp() {}

  static String overview() {
    HelpText help = new HelpText(WIDTH);
    help.line("Usage: pathmeter COMMAND [OPTIONS]").line("Tells " + PURPOSE + ".");
    addExamples(
        """
        demo
        accept
        check 192.0.2.1
        monitor 192.0.2.1 --for 24 hours --objective 99.95% --out site-a
        report site-a --output site-a.html
        """,
        help);
    for (Commands command : Commands.values()) {
      String name = Words.of(command);
      if (HEADINGS.containsKey(name)) {
        help.heading(HEADINGS.get(name));
      }
      help.entry(name, SUMMARY_COLUMN, command.summary());
    }
    return help.line("")
        .paragraph(
            "'pathmeter COMMAND --help' shows examples and the usual options, and --help-all every option. --version gives the version. 'pathmeter help' with --markdown, --man or --bash prints a reference, a man page or completion.")
        .paragraph("Exit codes: " + EXIT_CODES)
        .toString();
  }

  static String of(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    HelpText help = new HelpText(WIDTH).usage(command);
    // A table, and the line that leads to it, are left to --help-all.
    Stream.of(spec.usageMessage().description())
        .takeWhile(line -> !line.isEmpty() && !line.endsWith(":"))
        .forEach(line -> help.paragraph(HelpText.plain(line)));
    spec.positionalParameters().forEach(help::entry);
    Page page = page(HelpText.nameOf(command));
    addExamples(page.examples(), help);
    for (UsualOptions group : page.groups()) {
      help.heading(group.title());
      group
          .meanings()
          .forEach(
              (name, meaning) -> {
                OptionSpec option = spec.optionsMap().get(name);
                if (option != null && !option.hidden()) {
                  help.entry(HelpText.label(option), meaning);
                }
              });
    }
    help.line("");
    if (help.toString().contains(" DURATION")) {
      help.line(DURATIONS);
    }
    return help.paragraph(
            (help.toString().contains(")\n") ? "Defaults are in brackets. " : "")
                + "--json prints JSON, and --help-all shows the rest.")
        .toString();
  }

  private static void addExamples(String examples, HelpText help) {
    help.heading("Examples");
    examples.lines().forEach(example -> help.line("  pathmeter " + example));
  }

  private static Page page(String command) {
    return switch (command) {
      case "demo" ->
          new Page(
              """
          demo
          demo --plan
          """,
              DEMO,
              REPORT);
      case "check" ->
          new Page(
              """
          check 192.0.2.1
          check /dev/ttyUSB0 --baud 115200
          check ssh://tech@192.0.2.1 --via cisco
          """,
              LINK,
              PROBES,
              CHECK);
      case "accept" ->
          new Page(
              """
          accept
          accept 192.0.2.1 --for 2 hours --max-delay 50ms --circuit-id E-4711
          accept /dev/ttyUSB0 --baud 115200 --via prbs --max-ber 1e-6
          """,
              LINK,
              ACCEPTANCE,
              SIGNED_REPORT);
      case "monitor" ->
          new Page(
              """
          monitor 192.0.2.1 --for 24 hours --objective 99.95% --out site-a
          monitor /dev/ttyUSB0 --baud 115200 --accept 2h --output report.html
          monitor --job links.toml --http 8080
          """,
              LINK, RUN, VERDICT, REPORT);
      case "test" ->
          new Page(
              """
          test 192.0.2.1
          test /dev/ttyUSB0 --baud 115200 --dlci 100 --cir 64k
          test tcp://192.0.2.1:1998 --via x25 --call 5678
          """,
              LINK,
              MINIMAL_TEST);
      case "plan" ->
          new Page(
              """
          plan ar --objective 99%
          plan mo --prior 1200 hours
          plan ar --help
          """);
      case "plan ar" ->
          new Page(
              """
          plan ar --samples 300 --over 180 days
          plan ar 192.0.2.1 --objective 99% --out site-a
          """,
              PLAN, LINK, MINIMAL_TEST);
      case "plan mo" ->
          new Page(
              """
          plan mo --prior 1200 hours
          plan mo 192.0.2.1 --prior 1200 hours --out site-a
          """,
              PLAN,
              LINK,
              MINIMAL_TEST);
      case "run" ->
          new Page(
              """
          run site-a
          run site-a --http 8080 --output site-a.html
          """,
              RUN,
              REPORT);
      case "report" ->
          new Page(
              """
          report site-a
          report site-a --output site-a.html --zone local
          report site-a --objective 99.9% --from 2027-03-01 --to 2027-04-01
          """,
              REPORT, VERDICT, TIME);
      case "verify" ->
          new Page(
              """
          verify site-a
          verify site-a --hash 5d41402abc4b2a76b9719d91
          """,
              HASH);
      case "analyze" ->
          new Page(
              """
          analyze ping.log --objective 99.9%
          analyze tickets.csv --from 2027-03-01 --to 2027-04-01
          analyze capture.pcapng --output report.html
          """,
              FILES, VERDICT, TIME, REPORT);
      case "respond" ->
          new Page(
              """
          respond tcp://127.0.0.1:4001 --dlci 100,102
          respond /dev/ttyUSB0 --baud 115200 --via prbs
          respond tcp://127.0.0.1:4001 --fault 'at 40s for 15s cut'
          """,
              FAR_END);
      case "objective" ->
          new Page(
              """
          objective 99.95%
          objective g827:npe:standard:450km f1493:long-haul:960km
          objective 'parallel(99.9%, 99.5%)'
          """);
      case "predict" ->
          new Page(
              """
          predict design.toml
          predict design.toml --objective 99.99% --age 20 years
          """,
              DESIGN);
      case "sprt" ->
          new Page(
              """
          sprt --z 0.7 --error 0.1
          sprt --attempts FFSF
          """,
              SPRT);
      default -> new Page(command);
    };
  }
}
