package pathmeter.tools.cli.monitor;

import pathmeter.tools.cli.judging.JudgingOptions;
import pathmeter.tools.cli.link.LinkOptions;
import picocli.CommandLine.Mixin;

/** The options that each link of a job can have for itself. */
final class LinkJob {
  @Mixin LinkOptions link = new LinkOptions();
  @Mixin JudgingOptions judging = new JudgingOptions();
}
