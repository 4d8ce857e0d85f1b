package pathmeter.tools.cli;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.Driver;
import pathmeter.device.loop.NettyLoop;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.check.JobCheck;
import pathmeter.tools.check.LinkCheck;
import pathmeter.tools.job.Job;
import pathmeter.tools.job.Settings;
import pathmeter.tools.job.link.Link;
import pathmeter.tools.job.link.LinkOptions;
import pathmeter.tools.job.monitor.MonitorJob;
import pathmeter.tools.pcap.RecordingDriver;
import pathmeter.tools.terminal.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Looks at a link for a few seconds, and stores nothing. */
@Command(
    description = {
      "Take a short look at a link: what answers on it, or why nothing does.",
      "Exits 0 if something that can be measured answers, and 4 if not. With --job, every link must answer."
    })
final class CheckCommand extends Subcommand {

  @Mixin private LinkOptions options = new LinkOptions();

  @Option(
      names = "--for",
      paramLabel = "DURATION",
      defaultValue = "10s",
      description = "Look for at most this long; it ends sooner when all is known (default: 10s).")
  private Duration length = Duration.ZERO;

  @Option(
      names = "--job",
      paramLabel = "FILE",
      description = "Check a job file's options, and look at all of its links side by side.")
  private @Nullable Path jobFile;

  @Override
  int run(Console console) {
    if (length.isZero()) {
      throw new BadInputException("--for must be longer than zero");
    }
    if (jobFile != null) {
      Job job = MonitorJob.read(jobFile).overlaidWith(Settings.given(spec(), options));
      return JobCheck.run(MonitorJob.forCheck(job, console), length.toMillis(), json, console);
    }
    Link link = options.resolveForCheck(console);
    try (NettyLoop loop = new NettyLoop()) {
      Driver driver = RecordingDriver.of(link, loop);
      return new LinkCheck(loop, link.access().typed(), driver, length.toMillis(), console)
          .run(json);
    }
  }
}
