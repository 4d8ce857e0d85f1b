package pathmeter.tools.report.html;

import static pathmeter.sampler.units.Durations.HOUR_MS;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.estimate.Course;
import pathmeter.sampler.objective.Objective;
import pathmeter.tools.result.SampledResult;
import pathmeter.tools.text.Markup;

/** Plots how a sampled estimate and its bound moved as the tests came in. */
record ProgressHtml(Markup page, SampledResult result, TimeAxis axis) {
  /** {@code estimate} is not a number while there is none. */
  private record Point(long timeMs, double estimate, double bound) {}

  private static final int MAX_POINTS = 300;

  /** The plot of the figure that the plan estimates: availability or time between outages. */
  void writeMain() {
    if (result.estimate().sampledForAr()) {
      writeAr();
    } else {
      writeMo();
    }
  }

  void writeOther() {
    if (result.estimate().sampledForAr()) {
      writeMo();
    } else {
      writeAr();
    }
  }

  private void writeAr() {
    List<Point> points =
        thinned(
            Course.ofAr(result.estimate()).stream()
                .filter(step -> step.ar().samples() > 0)
                .toList(),
            step ->
                new Point(
                    step.test().timeMs(),
                    100 * value(step.ar().availability()),
                    100 * step.ar().lowerBound()));
    if (!points.isEmpty()) {
      Objective objective = result.objective();
      double target = objective == null ? Double.NaN : 100 * objective.availability().doubleValue();
      double bound = points.get(points.size() - 1).bound;
      double shortfall = 100 - (target < bound ? target : bound);
      plot(
          "Availability as the tests came in",
          points,
          target,
          Math.max(0, 100 - Chart.roundScale(2 * shortfall)),
          100,
          "%");
    }
  }

  private void writeMo() {
    List<Point> points =
        thinned(
            Course.ofMo(result.estimate()).stream()
                .filter(step -> step.mo().availableMs() > 0)
                .toList(),
            step ->
                new Point(
                    step.interval().last().timeMs(),
                    value(step.mo().moMs()) / HOUR_MS,
                    step.mo().lowerBoundMs() / HOUR_MS));
    if (!points.isEmpty()) {
      Objective objective = result.objective();
      double target = objective == null ? Double.NaN : value(objective.moMs()) / HOUR_MS;
      double max =
          points.stream()
              .flatMapToDouble(point -> DoubleStream.of(point.estimate, point.bound, target))
              .filter(Double::isFinite)
              .max()
              .orElseThrow();
      plot(
          "Time between outages as the tests came in",
          points,
          target,
          0,
          Chart.roundScale(max),
          "h");
    }
  }

  private void plot(
      String title, List<Point> points, double target, double bottom, double top, String unit) {
    DoubleUnaryOperator height = value -> (value - bottom) / (top - bottom);
    Chart chart = new Chart(page, axis);
    chart.openPlot(title, bottom, top, unit);
    chart.line(
        "line target",
        steps(
            chart,
            List.of(new Point(axis.startMs(), 0, 0)),
            point -> height.applyAsDouble(target)));
    chart.line("line dotted", steps(chart, points, point -> height.applyAsDouble(point.estimate)));
    chart.line("line", steps(chart, points, point -> height.applyAsDouble(point.bound)));
    chart.close(
        "The 95 % lower bound (solid) and the estimate (dotted)."
            + (Double.isNaN(target)
                ? ""
                : " The objective (dashed) is demonstrated once the bound reaches it."));
  }

  /** Each point holds until the next. What is off the scale or unknown is left out. */
  private Chart.Steps steps(Chart chart, List<Point> points, ToDoubleFunction<Point> height) {
    Chart.Steps steps = chart.new Steps();
    for (int i = 0; i < points.size(); i++) {
      double share = height.applyAsDouble(points.get(i));
      if (share >= 0) {
        steps.add(
            points.get(i).timeMs,
            i + 1 < points.size() ? points.get(i + 1).timeMs : axis.endMs(),
            share);
      }
    }
    return steps;
  }

  /** Evenly spaced steps, the last among them. */
  private static <T> List<Point> thinned(List<T> steps, Function<T, Point> toPoint) {
    int stride = steps.size() / MAX_POINTS + 1;
    return IntStream.range(0, steps.size())
        .filter(i -> (steps.size() - 1 - i) % stride == 0)
        .mapToObj(i -> toPoint.apply(steps.get(i)))
        .toList();
  }

  private static double value(@Nullable BigFraction fraction) {
    return fraction == null ? Double.NaN : fraction.doubleValue();
  }
}
