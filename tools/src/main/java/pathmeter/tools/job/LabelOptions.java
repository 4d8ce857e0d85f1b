package pathmeter.tools.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.BitRate;
import picocli.CommandLine.Option;

/** What a report says about the circuit and the people. None of it can change a verdict. */
final class LabelOptions {
  @Option(
      names = "--circuit-id",
      paramLabel = "TEXT",
      description = "The circuit's ID, for the report.")
  private @Nullable String circuitId;

  @Option(names = "--order", paramLabel = "TEXT", description = "The order number, for the report.")
  private @Nullable String order;

  @Option(names = "--site", paramLabel = "TEXT", description = "The site, for the report.")
  private @Nullable String site;

  @Option(
      names = "--far-site",
      paramLabel = "TEXT",
      description = "The site at the far end, for the report.")
  private @Nullable String farSite;

  @Option(
      names = "--line-rate",
      paramLabel = "RATE",
      description = "The line's bit rate, such as 2.048M, for the report.")
  private @Nullable BitRate lineRate;

  @Option(names = "--operator", paramLabel = "TEXT", description = "Who measured, for the report.")
  private @Nullable String operator;

  @Option(names = "--customer", paramLabel = "TEXT", description = "The customer, for the report.")
  private @Nullable String customer;

  @Option(
      names = "--note",
      paramLabel = "TEXT",
      description = "A remark for the report. May be repeated.")
  private List<String> notes = new ArrayList<>();

  @Option(
      names = "--logo",
      paramLabel = "FILE",
      description = "A PNG or JPEG of at most 1 MB, for the head of the HTML report.")
  private @Nullable Path logo;

  Labels labels(@Nullable BitRate pathRate, @Nullable BitRate cir) {
    if (lineRate != null && lineRate.bitsPerSecond() == 0) {
      throw BadOption.of("--line-rate", "must be above 0");
    }
    return new Labels(
        site,
        operator,
        customer,
        notes,
        unlessBlank(circuitId),
        unlessBlank(order),
        unlessBlank(farSite),
        lineRate,
        pathRate,
        cir,
        logo == null ? null : Logo.read(logo));
  }

  private static @Nullable String unlessBlank(@Nullable String text) {
    return text == null || text.isBlank() ? null : text;
  }
}
