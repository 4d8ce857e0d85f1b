package pathmeter.tools.check;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.Driver;
import pathmeter.device.loop.NettyLoop;
import pathmeter.device.transport.DeviceException;
import pathmeter.tools.job.RunTerms.LinkTerms;
import pathmeter.tools.job.link.Link;
import pathmeter.tools.job.monitor.MonitorJob;
import pathmeter.tools.pcap.RecordingDriver;
import pathmeter.tools.terminal.Console;
import pathmeter.tools.terminal.ExitCode;
import pathmeter.tools.text.Json;
import pathmeter.tools.text.JsonObject;
import pathmeter.tools.text.Printable;

/** Checks all the links of a job side by side. */
public final class JobCheck {
  private JobCheck() {}

  /**
   * Prints each link's result, and returns the exit code, which is 0 only if all of them answer.
   */
  public static int run(MonitorJob job, long lengthMs, boolean json, Console console) {
    List<LinkTerms> terms = job.terms().links();
    List<String> warnings =
        terms.stream().flatMap(link -> link.basis().warnings().stream()).distinct().toList();
    try (NettyLoop loop = new NettyLoop()) {
      List<LinkCheck> checks = new ArrayList<>();
      for (Link link : job.links()) {
        Driver driver =
            terms.get(checks.size()).written().checked(() -> RecordingDriver.of(link, loop));
        checks.add(new LinkCheck(loop, link.access().typed(), driver, lengthMs, console));
      }
      List<CompletableFuture<CheckResult>> begun = checks.stream().map(LinkCheck::begin).toList();
      Map<String, CheckResult> results = new LinkedHashMap<>();
      for (LinkTerms link : terms) {
        results.put(
            Objects.requireNonNullElse(link.name(), "link-1"),
            loop.await(begun.get(results.size())));
      }
      boolean answering = results.values().stream().allMatch(CheckResult::answering);
      if (json) {
        Json.write(json(results, answering, warnings), console.out());
      } else {
        print(results, console.out());
      }
      console.out().flush();
      results.forEach(
          (name, result) -> result.notices().forEach(notice -> console.tell(name + ": " + notice)));
      warnings.forEach(warning -> console.tell("Warning: " + warning));
      checks.stream().map(LinkCheck::release).toList().forEach(loop::await);
      return answering ? ExitCode.PASS : ExitCode.DEVICE_OR_STORAGE;
    }
  }

  private static Map<String, @Nullable Object> json(
      Map<String, CheckResult> results, boolean answering, List<String> warnings) {
    List<Object> links = new ArrayList<>();
    results.forEach(
        (name, result) -> {
          JsonObject link = new JsonObject().put("name", name);
          result.fields().forEach(link::put);
          links.add(link.toMap());
        });
    return new JsonObject()
        .put("answering", answering)
        .put("links", links)
        .put("warnings", warnings)
        .toMap();
  }

  private static void print(Map<String, CheckResult> results, PrintWriter out) {
    List<String> silent = new ArrayList<>();
    results.forEach(
        (name, result) -> {
          out.println("== " + Printable.line(name));
          DeviceException unopened = result.unopened();
          if (unopened == null) {
            CheckText.print(result, out);
          } else {
            out.println(Printable.line(String.valueOf(unopened.getMessage())));
          }
          out.println();
          if (!result.answering()) {
            silent.add(name);
          }
        });
    out.println(
        Printable.line(
            "The job's options are valid"
                + (silent.isEmpty()
                    ? ", and every link answers."
                    : ", but there is nothing to measure on " + String.join(", ", silent) + ".")));
  }
}
