package pathmeter.tools.job;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.time.Schedule;
import pathmeter.sampler.time.Times;
import pathmeter.sampler.time.WeeklyHours;
import pathmeter.sampler.time.Window;
import pathmeter.tools.job.DeclaredWindow.Kind;
import picocli.CommandLine.Option;

/**
 * The options that say which time is judged. Where a method takes a run's stored options, a local
 * time among them keeps the run's zone, so that a report in another zone does not move it.
 */
final class TimeOptions {
  @Option(
      names = "--exclude",
      paramLabel = "WINDOW",
      description =
          "Leave out planned maintenance: START/END, START/DURATION, or weekly hours such as"
              + " 'Sun 02:00-04:00'. May be repeated.")
  private List<String> exclude = new ArrayList<>();

  @Option(
      names = "--service-hours",
      paramLabel = "HOURS",
      description =
          "Judge only these hours, such as 'Mon-Fri 08:00-18:00'. May be repeated. Default: always.")
  private List<String> serviceHours = new ArrayList<>();

  @InPlans
  @Option(
      names = "--from",
      paramLabel = "TIME",
      description = "Judge from this ISO 8601 time on. Default: the start of the data.")
  private @Nullable String from;

  @InPlans
  @Option(
      names = "--to",
      paramLabel = "TIME",
      description = "Judge up to this time. Default: the end of the data.")
  private @Nullable String to;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description =
          "The time zone of times given without an offset, and of the report, such as"
              + " Europe/Paris, or local for this machine's. Default: UTC, but local for accept.")
  private @Nullable String zone;

  ZoneId zone() {
    return zone == null ? ZoneId.of("UTC") : BadOption.parse("--zone", realZone(zone), Times::zone);
  }

  /** Replaces {@code local} by this machine's zone, so that a run means the same on another. */
  static String realZone(String typed) {
    return typed.strip().equalsIgnoreCase("local") ? ZoneId.systemDefault().getId() : typed;
  }

  boolean hasZone() {
    return zone != null;
  }

  @Nullable Long fromMs(TimeOptions stored) {
    return time("--from", from, Objects.equals(from, stored.from) ? stored : this);
  }

  @Nullable Long toMs(TimeOptions stored) {
    return time("--to", to, Objects.equals(to, stored.to) ? stored : this);
  }

  List<DeclaredWindow> windows(TimeOptions stored) {
    List<DeclaredWindow> windows = new ArrayList<>();
    boolean sameHours = serviceHours.equals(stored.serviceHours);
    for (String text : limitedHours()) {
      ZoneId local = sameHours ? stored.zone() : zone();
      Window hours =
          BadOption.parse("--service-hours", text, typed -> WeeklyHours.parse(typed, local));
      windows.add(new DeclaredWindow(Kind.SERVICE_HOURS, hours, sameHours));
    }
    for (String text : exclude.stream().distinct().toList()) {
      boolean withRun = stored.exclude.contains(text);
      ZoneId local = withRun ? stored.zone() : zone();
      Window window = BadOption.parse("--exclude", text, typed -> Window.parse(typed, local));
      windows.add(new DeclaredWindow(Kind.MAINTENANCE, window, withRun));
    }
    return windows;
  }

  static Schedule schedule(List<DeclaredWindow> windows) {
    return new Schedule(ofKind(windows, Kind.SERVICE_HOURS), ofKind(windows, Kind.MAINTENANCE));
  }

  /** Whether a local time was given with no zone to place it. */
  boolean assumesUtc() {
    Stream<String> ends = exclude.stream().flatMap(text -> Stream.of(text.split("/", -1)));
    return zone == null
        && (!limitedHours().isEmpty()
            || exclude.stream().anyMatch(text -> !text.contains("/"))
            || Stream.concat(ends, Stream.of(from, to).filter(Objects::nonNull))
                .anyMatch(Times::isLocal));
  }

  private List<String> limitedHours() {
    return serviceHours.stream().anyMatch(text -> text.strip().matches("(?i)always|24/7|24x7"))
        ? List.of()
        : serviceHours;
  }

  private static @Nullable Long time(String option, @Nullable String text, TimeOptions owner) {
    ZoneId local = owner.zone();
    return text == null ? null : BadOption.parse(option, text, typed -> Times.parse(typed, local));
  }

  private static List<Window> ofKind(List<DeclaredWindow> windows, Kind kind) {
    return windows.stream()
        .filter(each -> each.kind() == kind)
        .map(DeclaredWindow::window)
        .toList();
  }
}
