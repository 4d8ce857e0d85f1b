package pathmeter.tools.report.html;

import java.math.RoundingMode;
import java.time.ZoneId;
import java.util.List;
import java.util.function.ToLongFunction;
import pathmeter.sampler.rule.Measurement;
import pathmeter.sampler.rule.Rule;
import pathmeter.sampler.rule.TrendPoint;
import pathmeter.sampler.units.Rounded;
import pathmeter.tools.text.Markup;

/** The plots of loss and delay over time. */
public final class TrendHtml {
  /** In pixels, so that one lost probe shows beside an outage. */
  private static final double MIN_BAR_HEIGHT = 3;

  /** The powers of ten that a logarithmic scale spans. */
  private static final int DECADES = 4;

  private TrendHtml() {}

  /** Plots a circuit's latest steps, of which those with a count of 0 were not measured. */
  public static void writeRecent(
      Markup page, Measurement measurement, List<TrendPoint> steps, ZoneId zone) {
    TrendPoint last = steps.get(steps.size() - 1);
    TimeAxis axis = new TimeAxis(steps.get(0).startMs(), last.startMs() + last.durationMs(), zone);
    write(page, measurement, steps.stream().filter(step -> step.count() > 0).toList(), axis);
  }

  static void write(Markup page, Measurement measurement, TimeAxis axis) {
    write(page, measurement, measurement.trend(), axis);
  }

  private static void write(
      Markup page, Measurement measurement, List<TrendPoint> points, TimeAxis axis) {
    if (!points.isEmpty()) {
      loss(page, points, axis, measurement.rule() == Rule.SES && !measurement.secondsFromProbes());
    }
    // A stored delay summary can span several points. Those with no reply get no delay.
    List<TrendPoint> timed =
        points.stream()
            .filter(
                point ->
                    (point.replies() > 0 || point.maxDelayMicros() > 0)
                        && point.bad() < point.count())
            .toList();
    if (!timed.isEmpty()) {
      delay(page, timed, axis, measurement.caveats().delayStepMs());
    }
  }

  private static void loss(Markup page, List<TrendPoint> points, TimeAxis axis, boolean seconds) {
    double max = points.stream().mapToDouble(TrendHtml::badPercent).max().orElseThrow();
    // On a linear scale, one outage would flatten all the loss around it.
    boolean logarithmic =
        points.stream().anyMatch(point -> point.bad() > 0 && 50 * badPercent(point) < max);
    double top =
        logarithmic
            ? Math.pow(10, Math.ceil(Math.log10(max)))
            : max == 0 ? 1 : Chart.roundScale(max);
    double bottom = logarithmic ? top / Math.pow(10, DECADES) : 0;
    double middle = logarithmic ? Math.sqrt(top * bottom) : top / 2;
    Chart chart = new Chart(page, axis);
    chart.openPlot(seconds ? "Errored seconds" : "Loss", bottom, middle, top, "%");
    Chart.Steps measured = chart.new Steps();
    for (TrendPoint point : points) {
      long endMs = point.startMs() + point.durationMs();
      measured.add(point.startMs(), endMs, 0);
      if (point.bad() > 0) {
        double share = badPercent(point) / top;
        double level = logarithmic ? 1 + Math.log10(share) / DECADES : share;
        double height = Math.max(MIN_BAR_HEIGHT, Chart.PLOT_HEIGHT * level);
        double from = axis.position(point.startMs());
        Chart.box(page, "bars", from, axis.position(endMs), Chart.PLOT_HEIGHT - height, height);
      }
    }
    chart.line("line", measured);
    chart.close(
        "The share of %s in each %s%s. The base line is broken where there are no data."
            .formatted(
                seconds ? "seconds errored" : "probes lost",
                Rounded.exactTime(points.get(0).durationMs()),
                max == 0 ? ": none" : logarithmic ? ", on a logarithmic scale" : ""));
  }

  private static void delay(
      Markup page, List<TrendPoint> points, TimeAxis axis, long storedStepMs) {
    long maxMicros = points.stream().mapToLong(TrendPoint::maxDelayMicros).max().orElseThrow();
    double topMicros = Chart.roundScale((double) Math.max(1, maxMicros));
    Chart chart = new Chart(page, axis);
    chart.openPlot("Round-trip delay", 0, topMicros / 1000, "ms");
    chart.line("line dotted", steps(chart, points, TrendPoint::maxDelayMicros, topMicros));
    chart.line("line", steps(chart, points, TrendPoint::meanDelayMicros, topMicros));
    long stepMs = points.get(0).durationMs();
    chart.close(
        "The mean (solid) and the longest (dotted) in each "
            + (storedStepMs > stepMs
                ? "stretch of up to " + Rounded.time(storedStepMs, RoundingMode.CEILING)
                : Rounded.exactTime(stepMs))
            + ". The lines are broken where nothing answered.");
  }

  private static Chart.Steps steps(
      Chart chart, List<TrendPoint> points, ToLongFunction<TrendPoint> value, double top) {
    Chart.Steps steps = chart.new Steps();
    for (TrendPoint point : points) {
      steps.add(
          point.startMs(), point.startMs() + point.durationMs(), value.applyAsLong(point) / top);
    }
    return steps;
  }

  private static double badPercent(TrendPoint point) {
    return Math.min(100, 100.0 * point.bad() / Math.max(1, point.count()));
  }
}
