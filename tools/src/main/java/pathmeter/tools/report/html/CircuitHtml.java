package pathmeter.tools.report.html;

import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.ContinuousResult;
import pathmeter.tools.result.SampledResult;
import pathmeter.tools.text.Line;
import pathmeter.tools.text.Markup;

/** The parts of the HTML report that depend on how a circuit was measured. */
interface CircuitHtml {
  /** One of the large figures on the first page, with a line below it. */
  record Figure(String name, String value, String detail) {}

  static CircuitHtml of(CircuitResult circuit, ZoneId zone) {
    return circuit instanceof SampledResult sampled
        ? new SampledHtml(sampled, zone)
        : new ContinuousHtml((ContinuousResult) circuit, zone);
  }

  /** The time that its data span; empty if there are none. */
  Optional<TimeAxis> axis();

  Iterable<Timeline.Stretch> stretches();

  /** The figures that stand beside the objective on the first page; availability comes first. */
  List<Figure> figures();

  /** How it was measured and judged, beyond its rule. */
  List<Line> method();

  /** The one picture for the first page. */
  void writeOverview(Markup page);

  /**
   * Plots and tables; long lists are cut short unless {@code everything} is set.
   *
   * @param withOverview false if the first page has that picture
   */
  void writeDetails(Markup page, boolean everything, boolean withOverview);
}
