package pathmeter.tools.cli;

import pathmeter.tools.job.JudgingOptions.Disconnect;
import pathmeter.tools.job.link.LinkOptions;
import pathmeter.tools.job.link.TestOptions;
import pathmeter.tools.run.minimal.SingleTest;
import pathmeter.tools.terminal.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Runs one minimal test. */
@Command(
    description = {
      "Run one minimal availability test on an IP or Ethernet link, a Frame Relay PVC, an X.25 call or PVC, or a dialled call.",
      "Frame Relay is loaded only if you give its rate: --cir, or --cir 0 with --eir. Exit codes: 0"
          + " available, 1 unavailable, 3 unmeasured, 4 the link will not open."
    })
final class TestCommand extends Subcommand {

  @Mixin private LinkOptions link = new LinkOptions();
  @Mixin private TestOptions options = new TestOptions();

  @Option(
      names = "--on-disconnect",
      paramLabel = "STATE",
      defaultValue = "unmeasured",
      description =
          "What losing the port or connection makes the test: unmeasured, or unavailable if the"
              + " connection itself is under test (default: ${DEFAULT-VALUE}).")
  private Disconnect onDisconnect = Disconnect.UNMEASURED;

  @Override
  int run(Console console) {
    return SingleTest.run(
        options.resolve(link), onDisconnect == Disconnect.UNAVAILABLE, json, console);
  }
}
