package pathmeter.tools.job.monitor;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import pathmeter.device.transport.Endpoint;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Durations;
import pathmeter.tools.job.BadOption;
import pathmeter.tools.job.Basis;
import pathmeter.tools.job.Job;
import pathmeter.tools.job.JobFile;
import pathmeter.tools.job.JudgingOptions;
import pathmeter.tools.job.ReportPeriod;
import pathmeter.tools.job.RunOptions;
import pathmeter.tools.job.RunTerms;
import pathmeter.tools.job.RunTerms.LinkTerms;
import pathmeter.tools.job.Settings;
import pathmeter.tools.job.Watch;
import pathmeter.tools.job.WatchOptions;
import pathmeter.tools.job.link.Link;
import pathmeter.tools.job.link.LinkOptions;
import pathmeter.tools.terminal.Console;

/**
 * All that it takes to measure continuously.
 *
 * @param stored the form that the run folder keeps
 * @param links in the order of those of {@code terms}
 * @param out the folder to make; null to have one named
 */
public record MonitorJob(
    Job stored, RunTerms terms, List<Link> links, Watch watch, @Nullable Path out) {

  /** Checks a new job before anything is made. */
  public static MonitorJob ofNew(Job asked, Console console) {
    return of(asked, false, console);
  }

  /**
   * Checks a job as {@link #ofNew} does, for a short look at its links. A host that cannot be found
   * fails its own link only, and the job's capture files are left alone.
   */
  public static MonitorJob forCheck(Job asked, Console console) {
    List<Settings> links = asked.links().stream().map(link -> link.without("pcap")).toList();
    return of(new Job(asked.common().without("pcap"), links), true, console);
  }

  private static MonitorJob of(Job asked, boolean check, Console console) {
    RunOptions run = asked.common().applyTo(new RunOptions());
    // The run is judged by what its folder keeps, so a path file is replaced first.
    Job job =
        new Job(
            asked.common().without("out").selfContained(),
            asked.links().stream().map(Settings::selfContained).toList());
    RunTerms terms = RunTerms.of(job, run, Settings.NONE);
    Duration length = terms.length();
    requireLength(job, terms);
    if (job.common().has(Job.NAME)
        && job.links().stream().filter(link -> !link.has(Job.NAME)).count() > 1) {
      throw BadOption.of("--name", "would give all the job's links one name");
    }
    Watch watch = WatchOptions.resolve(Settings.NONE, job.common(), console);
    requireFit(watch.reportEvery(), terms, job.common());
    List<LinkOptions> options =
        terms.links().stream().map(link -> link.written().applyTo(new LinkOptions())).toList();
    if (check) {
      options.forEach(LinkOptions::tryBothStuffings);
    }
    if (check || watch.keepGoing()) {
      options.forEach(LinkOptions::waitForHosts);
    }
    List<Link> links = resolve(terms, options, console);
    requireOwnSerialPorts(terms, links);
    return new MonitorJob(withDefaults(job, length, options), terms, links, watch, run.out());
  }

  /**
   * Checks a stored job that is to go on. Watching options that are {@code given} replace its own.
   *
   * @param found gives, for a link's index, the NAME=ADDRESS of each host that was found late
   */
  public static MonitorJob ofStored(
      Job job, RunTerms terms, Settings given, IntFunction<List<String>> found, Console console) {
    Watch watch = WatchOptions.resolve(job.common(), given, console);
    List<LinkOptions> options = new ArrayList<>();
    for (LinkTerms link : terms.links()) {
      List<String> held = new ArrayList<>(link.written().values("resolve"));
      held.addAll(found.apply(options.size()));
      options.add(
          link.written().with("resolve", held.toArray(String[]::new)).applyTo(new LinkOptions()));
    }
    options.forEach(LinkOptions::waitForHosts);
    return new MonitorJob(job, terms, resolve(terms, options, console), watch, null);
  }

  /** Refuses periodic reports of a run whose terms name a period of their own. */
  public static void requireFit(ReportPeriod every, RunTerms terms, Settings written) {
    for (LinkTerms link : terms.links()) {
      Basis basis = link.basis();
      boolean ownPeriod =
          basis.terms().acceptance() != null
              || basis.rules().fromMs() != null
              || basis.rules().toMs() != null;
      if (every != ReportPeriod.OFF && ownPeriod) {
        throw written.located(
            BadOption.of(
                "--report-every",
                "judges calendar periods, so it does not go with --accept, --from or --to"));
      }
    }
  }

  /** The environment variables that any link's options name as holding a secret. */
  public Set<String> secretVariables() {
    return links.stream()
        .flatMap(link -> link.secretVariables().stream())
        .collect(Collectors.toSet());
  }

  /** Refuses a run that would last no time. */
  public static void requireLength(Job job, RunTerms terms) {
    if (Duration.ZERO.equals(terms.length())) {
      throw job.common().located(BadOption.of("--for", "must be longer than zero"));
    }
  }

  /** Reads a job file. */
  public static Job read(Path file) {
    return JobFile.read(file, new LinkOptions(), new JudgingOptions());
  }

  /** Refuses a stored job with an option that this release lacks. */
  public static void requireKnown(Job job) {
    job.requireKnown(new RunOptions(), new WatchOptions(), new LinkOptions(), new JudgingOptions());
  }

  private static List<Link> resolve(RunTerms terms, List<LinkOptions> options, Console console) {
    List<Link> links = new ArrayList<>();
    for (LinkTerms link : terms.links()) {
      LinkOptions own = options.get(links.size());
      links.add(link.written().checked(() -> own.resolve(link.basis().rules().rule(), console)));
    }
    return links;
  }

  /** A host may serve several links, as an agent does that watches several paths. A port cannot. */
  private static void requireOwnSerialPorts(RunTerms terms, List<Link> links) {
    Map<String, String> nameByPort = new HashMap<>();
    for (int i = 0; i < links.size(); i++) {
      Endpoint endpoint = links.get(i).access().endpoint();
      LinkTerms link = terms.links().get(i);
      String name = Objects.requireNonNullElse(link.name(), "");
      String twin =
          endpoint.kind() == Endpoint.Kind.SERIAL ? nameByPort.put(endpoint.place(), name) : null;
      if (twin != null) {
        throw link.written()
            .located(
                new BadInputException(
                    "the links '" + twin + "' and '" + name + "' have the same serial port"));
      }
    }
  }

  /** The defaults that decide a verdict are stored too, so that no later release changes them. */
  private static Job withDefaults(Job job, @Nullable Duration length, List<LinkOptions> options) {
    Settings common = Settings.defaultsOf(new JudgingOptions()).overlaidWith(job.common());
    if (length != null && !common.has("for")) {
      common = common.with("for", Durations.format(length.toMillis()));
    }
    if (job.links().isEmpty()) {
      LinkOptions only = options.get(0);
      return Job.single(
          common.overlaidWith(only.defaultTiming().without(common)).overlaidWith(only.addresses()));
    }
    List<Settings> links = new ArrayList<>();
    for (Settings link : job.links()) {
      LinkOptions own = options.get(links.size());
      links.add(
          link.overlaidWith(own.defaultTiming().without(common).without(link))
              .overlaidWith(own.addresses()));
    }
    return new Job(common, links);
  }
}
