package pathmeter.tools.run.accept;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import pathmeter.device.transport.DeviceException;
import pathmeter.device.transport.Endpoint;
import pathmeter.device.transport.SerialPorts;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Words;
import pathmeter.tools.files.StorageException;
import pathmeter.tools.job.Job;
import pathmeter.tools.job.RunTerms;
import pathmeter.tools.job.Settings;
import pathmeter.tools.job.link.EndpointOptions;
import pathmeter.tools.job.link.LinkOptions;
import pathmeter.tools.job.link.Via;
import pathmeter.tools.job.monitor.MonitorJob;
import pathmeter.tools.terminal.Console;
import pathmeter.tools.terminal.Prompt;
import pathmeter.tools.terminal.ShellWords;

/** Asks for what a job lacks. Each answer is an option's value, and is checked as one. */
final class Questions {
  // What Enter gives where that leaves the option unset.
  private static final String NONE = "none";
  private static final String ZERO = "0 only";

  private record Limit(String option, String question, String usual, Set<LinkKind> suits) {}

  private static final Set<LinkKind> SECONDS = Set.of(LinkKind.BITS, LinkKind.COUNTERS);
  private static final List<Limit> LIMITS =
      List.of(
          new Limit("max-loss", "Highest loss", "0.1%", Set.of(LinkKind.PROBES, LinkKind.FRAMES)),
          new Limit(
              "max-delay", "Highest round-trip delay, such as 50ms", NONE, Set.of(LinkKind.PROBES)),
          new Limit(
              "max-jitter", "Highest delay variation, such as 10ms", NONE, Set.of(LinkKind.PROBES)),
          new Limit(
              "max-ber", "Highest bit error ratio, such as 1e-6", NONE, Set.of(LinkKind.BITS)),
          new Limit(
              "es-limits",
              "Errored seconds: accept up to, reject from, such as 2,8",
              ZERO,
              SECONDS),
          new Limit("ses-limits", "Severely errored seconds, in the same way", ZERO, SECONDS));

  private final Prompt prompt;
  private final Console console;
  private final Remembered remembered;
  private Job job;
  private Settings answers = Settings.NONE;
  private final List<String> words = new ArrayList<>();

  Questions(Job job, Prompt prompt, Remembered remembered, Console console) {
    this.job = job;
    this.prompt = prompt;
    this.remembered = remembered;
    this.console = console;
  }

  /** Asks all that is missing, and gives the job with the answers. */
  Job ask() {
    askForLink();
    if (job.eachLink().stream()
        .allMatch(link -> !link.has("for") && "true".equalsIgnoreCase(link.value("accept")))) {
      ask("for", "Length of the test, such as 15m, 2h or 24h", "15m");
    }
    LIMITS.forEach(this::askForLimit);
    if (job.links().size() < 2 && job.eachLink().get(0).values(Settings.ENDPOINT).size() == 1) {
      ask("circuit-id", "Circuit ID", "");
    }
    ask("customer", "Customer", "");
    ask("site", "Site", "");
    remembered.details().forEach(this::recall);
    ask("operator", "Your name", "");
    return job;
  }

  /** What has been added to the job. */
  Settings answers() {
    return answers;
  }

  /** The same, as words of a command line. */
  List<String> words() {
    return words;
  }

  private void askForLink() {
    if (lacks(Settings.ENDPOINT)) {
      take(
          Settings.ENDPOINT,
          EndpointQuestion.ask(prompt, ports(), remembered.recent(), this::checkEndpoint));
    }
    if (allEndpoints(Set.of(Endpoint.Kind.SSH)) && lacks("via")) {
      List<Via> consoles = List.of(Via.CISCO, Via.TL1, Via.SCPI);
      take(
          "via",
          Words.of(
              prompt.ask(
                  "Equipment: cisco, tl1 or scpi",
                  "cisco",
                  word -> Words.choose(consoles, Words::of, "equipment", word))));
    }
    if (allEndpoints(Set.of(Endpoint.Kind.SERIAL, Endpoint.Kind.RFC2217))) {
      ask("baud", "Baud rate", "9600");
    }
  }

  private void askForLimit(Limit limit) {
    boolean derived = limit.suits().equals(SECONDS) && !lacks("allocation");
    if (!derived && job.eachLink().stream().map(LinkKind::of).allMatch(limit.suits()::contains)) {
      ask(limit.option(), limit.question(), limit.usual());
    }
  }

  private void ask(String option, String question, String usual) {
    if (!lacks(option)) {
      return;
    }
    boolean optional = usual.isEmpty() || usual.equals(NONE) || usual.equals(ZERO);
    String value =
        prompt.ask(
            question,
            usual,
            answer -> {
              if (optional && answer.equalsIgnoreCase(usual)) {
                return "";
              }
              check(Settings.NONE.with(option, answer));
              return answer;
            });
    if (!value.isEmpty()) {
      take(option, value);
    }
  }

  private void recall(Settings detail) {
    String option = detail.has("logo") ? "logo" : "operator";
    if (!lacks(option)) {
      return;
    }
    try {
      check(detail);
      String value = String.valueOf(detail.value(option));
      prompt.tell(
          "%s: %s (as before; --%s changes it)"
              .formatted(option.equals("logo") ? "Logo" : "Your name", value, option));
      take(option, value);
    } catch (BadInputException | StorageException e) {
      prompt.tell("Left out, from " + remembered.file() + ": " + e.getMessage());
    }
  }

  private void take(String option, String value) {
    answers = answers.with(option, value);
    job = job.overlaidWith(Settings.NONE.with(option, value));
    if (option.equals(Settings.ENDPOINT)) {
      words.add(value);
    } else {
      words.addAll(ShellWords.option("--" + option, value));
    }
  }

  private void check(Settings answer) {
    Job answered = job.overlaidWith(answer);
    MonitorJob.requireLength(answered, RunTerms.of(answered, Settings.NONE));
    if (answer.has("baud")) {
      answer.applyTo(new EndpointOptions()).settings(endpoints().get(0));
    }
  }

  private void checkEndpoint(String endpoint) {
    Settings link = job.eachLink().get(0).with(Settings.ENDPOINT, endpoint);
    if (!LinkKind.logsIn(link) && Endpoint.parse(endpoint).kind() != Endpoint.Kind.SSH) {
      try {
        link.applyTo(new LinkOptions()).resolve(null, console);
      } catch (DeviceException unknownHost) {
        prompt.tell("  " + unknownHost.getMessage() + ". It is looked up again before the test.");
      }
    }
  }

  private List<SerialPorts.Port> ports() {
    try {
      return SerialPorts.list();
    } catch (DeviceException e) {
      prompt.tell("Serial ports are not listed: " + e.getMessage());
      return List.of();
    }
  }

  /** An answer holds for every link, so it is asked for only if none has its own. */
  private boolean lacks(String option) {
    return job.eachLink().stream().noneMatch(link -> link.has(option));
  }

  private boolean allEndpoints(Set<Endpoint.Kind> kinds) {
    return endpoints().stream().map(Endpoint::kind).allMatch(kinds::contains);
  }

  private List<Endpoint> endpoints() {
    return job.eachLink().stream()
        .flatMap(link -> link.values(Settings.ENDPOINT).stream())
        .map(Endpoint::parse)
        .toList();
  }
}
