package pathmeter.tools.job;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Stack;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.AcceptanceLimits;
import pathmeter.sampler.objective.ErrorLimits;
import pathmeter.sampler.objective.PathAllocation;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.BitRate;
import pathmeter.sampler.units.Durations;
import pathmeter.sampler.units.Ratios;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of a bringing-into-service test. */
@InPlans
final class AcceptanceOptions {
  private static final List<Duration> USUAL_LENGTHS =
      List.of(Duration.ofMinutes(15), Duration.ofHours(2), Duration.ofHours(24));
  private static final BigDecimal MIN_BER = new BigDecimal("1e-15");

  /** From this ratio on, a second is severely errored (G.821). */
  private static final BigDecimal MAX_BER = new BigDecimal("1e-3");

  @Option(
      names = "--accept",
      arity = "0..1",
      fallbackValue = "true",
      preprocessor = LengthOrNothing.class,
      paramLabel = "LENGTH",
      description =
          "Judge as the acceptance test of a new link, of 15m, 2h or 24h. Without a length it lasts"
              + " --for, or else 15m; a file is judged whole. 'false' turns a stored one off.")
  private @Nullable String accept;

  @Option(
      names = "--es-limits",
      paramLabel = "S1,S2",
      description = "Accept up to S1 errored seconds in the test, and reject from S2.")
  private @Nullable String esLimits;

  @Option(
      names = "--ses-limits",
      paramLabel = "S1,S2",
      description = "The same for severely errored seconds.")
  private @Nullable String sesLimits;

  @Option(
      names = "--path-rate",
      paramLabel = "RATE",
      description = "The path's bit rate, such as 2.048M. With --allocation it gives S1 and S2.")
  private @Nullable BitRate pathRate;

  @Option(
      names = "--allocation",
      paramLabel = "PERCENT",
      description = "The path's share of the end-to-end error objective, such as 10%%.")
  private @Nullable String allocation;

  @Option(
      names = "--max-loss",
      paramLabel = "PERCENT",
      description = "The most frame loss that is accepted. Default: 0.1%%.")
  private @Nullable String maxLoss;

  @Option(
      names = "--max-delay",
      paramLabel = "DURATION",
      description = "The highest 95th percentile of the round trip that is accepted. Default: any.")
  private @Nullable Duration maxDelay;

  @Option(
      names = "--max-jitter",
      paramLabel = "DURATION",
      description =
          "The most delay variation that is accepted, such as 0.5ms: the 99.9th percentile of the round trip less its minimum. Default: any.")
  private @Nullable String maxJitter;

  @Option(
      names = "--max-ber",
      paramLabel = "RATIO",
      description =
          "For prbs: the highest bit error ratio that is accepted, such as 1e-9. Showing it takes at least 3/RATIO bits. Default: any.")
  private @Nullable String maxBer;

  @Spec private @Nullable CommandSpec spec;

  /** Keeps a bare {@code --accept} from taking the endpoint or file after it as its length. */
  static final class LengthOrNothing implements IParameterPreprocessor {
    private static final Pattern VALUE =
        Pattern.compile(
            "(?i)true|false|(?!(?:\\d+\\.){3})\\d[\\d., ]*+(?:(?:ms|min|[smhdy])[\\d., ]*+){0,5}");

    @Override
    @SuppressWarnings("JdkObsolete") // The Stack is picocli's choice.
    public boolean preprocess(
        Stack<String> args, CommandSpec command, ArgSpec option, Map<String, Object> info) {
      if (" ".equals(info.get("separator"))
          && (args.isEmpty() || !VALUE.matcher(args.peek()).matches())) {
        args.push("true");
      }
      return false;
    }
  }

  @Nullable Duration runLength(@Nullable Duration asked) {
    if (!wanted()) {
      return asked;
    }
    Duration stated = statedLength();
    if (stated != null && asked != null && !stated.equals(asked)) {
      throw BadOption.of(
          "--accept",
          "%s and --for %s give the test two lengths: drop one"
              .formatted(accept, Durations.format(asked.toMillis())));
    }
    return stated != null ? stated : Objects.requireNonNullElse(asked, USUAL_LENGTHS.get(0));
  }

  @Nullable AcceptanceLimits limits(@Nullable Duration runLength) {
    if (!wanted()) {
      refuseUnusedLimits();
      return null;
    }
    Duration stated = statedLength();
    Duration length = stated != null ? stated : runLength;
    return new AcceptanceLimits(
        length == null ? 0 : length.toMillis(),
        esLimits == null ? null : BadOption.parse("--es-limits", esLimits, ErrorLimits::parse),
        sesLimits == null ? null : BadOption.parse("--ses-limits", sesLimits, ErrorLimits::parse),
        pathAllocation(),
        maxLoss == null ? null : BadOption.parse("--max-loss", maxLoss, Ratios::parsePercent),
        maxDelay == null ? null : maxDelay.toMillis(),
        maxJitter == null
            ? null
            : BadOption.parse("--max-jitter", maxJitter, Durations::parseMicros),
        maxBer == null ? null : BadOption.parse("--max-ber", maxBer, AcceptanceOptions::parseBer));
  }

  @Nullable BitRate pathRate() {
    return pathRate;
  }

  private static BigDecimal parseBer(String text) {
    String plain =
        text.strip().toLowerCase(Locale.ROOT).replace(',', '.').replaceFirst("^10\\^", "1e");
    if (plain.startsWith("10e")) {
      throw new BadInputException(
          "'"
              + text
              + "' is ten times what it is often taken for. Write one digit before the e, as in 1e-9");
    }
    if (plain.matches("\\d{1,9}(\\.\\d{1,18})?(e-\\d{1,3})?")) {
      BigDecimal ratio = new BigDecimal(plain);
      if (ratio.compareTo(MIN_BER) >= 0 && ratio.compareTo(MAX_BER) <= 0) {
        return ratio;
      }
    }
    throw new BadInputException("'" + text + "' is not a ratio from 1e-15 to 1e-3, such as 1e-9");
  }

  static boolean isUsualLength(long lengthMs) {
    return lengthMs == 0 || USUAL_LENGTHS.contains(Duration.ofMillis(lengthMs));
  }

  private boolean wanted() {
    return accept != null && !accept.equalsIgnoreCase("false");
  }

  private @Nullable Duration statedLength() {
    if (accept == null || accept.equalsIgnoreCase("true")) {
      return null;
    }
    Duration length = BadOption.parse("--accept", accept, Durations::parse);
    if (length.isZero()) {
      throw BadOption.of("--accept", "needs a length above 0, such as 15m, 2h or 24h");
    }
    return length;
  }

  private @Nullable PathAllocation pathAllocation() {
    if (pathRate == null && allocation == null) {
      return null;
    }
    if (pathRate == null || allocation == null) {
      throw BadOption.among(
          "--path-rate and --allocation give the limits only together",
          "--path-rate",
          "--allocation");
    }
    BitRate rate = pathRate;
    var share = BadOption.parse("--allocation", allocation, Ratios::parsePercent);
    return BadOption.blaming(() -> PathAllocation.of(rate, share), "--allocation");
  }

  /** A limit that is silently left unused would let a bad link pass. */
  private void refuseUnusedLimits() {
    if (accept != null || spec == null) {
      return;
    }
    for (OptionSpec option : spec.options()) {
      if (!option.originalStringValues().isEmpty()) {
        throw BadOption.among(
            "limits on loss, delay, jitter, bit errors, ES and SES belong to an acceptance test: add --accept",
            option.longestName());
      }
    }
  }
}
