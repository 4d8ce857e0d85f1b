package pathmeter.tools.report.html;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import pathmeter.tools.text.Line;
import pathmeter.tools.text.Markup;
import pathmeter.tools.text.TextWidth;

/**
 * Shortens the first page's entries until the signature lines are sure to fit on it. A browser
 * cannot be asked, so the room is estimated, on the safe side, in rows of printed text.
 */
final class PageFit {
  /** What Letter, the shorter paper, leaves for the reasons for the verdict and the entries. */
  private static final int ROWS = 32;

  /** Narrow letters in a row of an entry. */
  private static final int ROW_WIDTH = 72;

  /** Narrow letters in an entry that shares its row with another. */
  private static final int HALF_WIDTH = 24;

  private final int takenRows;
  private final List<Line> all;
  private List<Line> paired = List.of();
  private List<Line> facts = List.of();

  /** Those of {@code setup} that are short go first, two to a row. At a pinch, all of them do. */
  PageFit(List<String> reasons, int tableRows, List<Line> setup, List<Line> others) {
    takenRows = reasons.stream().mapToInt(PageFit::rows).sum() + tableRows;
    all = Stream.concat(setup.stream(), others.stream()).toList();
    fit(
        setup.stream()
            .filter(line -> TextWidth.clip(line.text(), HALF_WIDTH).equals(line.text()))
            .toList());
    if (spareRows() < 0) {
      fit(setup);
    }
  }

  private void fit(List<Line> toPair) {
    List<Line> even = toPair.subList(0, toPair.size() / 2 * 2);
    paired =
        even.stream()
            .map(line -> new Line(line.label(), TextWidth.clip(line.text(), HALF_WIDTH)))
            .toList();
    List<Line> rest = all.stream().filter(line -> !even.contains(line)).toList();
    facts = rest;
    for (int each = ROWS; each > 0 && spareRows() < 0; each--) {
      facts = shorten(rest, each);
    }
  }

  private List<Line> shown() {
    return Stream.concat(paired.stream(), facts.stream()).toList();
  }

  void write(Markup page) {
    HtmlPage.facts(page, shown(), paired.size());
  }

  /** In full, each entry of which the page had to leave something out. */
  List<Line> cutShort() {
    List<List<Line>> shown = entries(shown());
    return entries(all).stream()
        .filter(entry -> !shown.contains(entry))
        .flatMap(List::stream)
        .toList();
  }

  /** Groups each labelled line with those that continue it. */
  static List<List<Line>> entries(List<Line> lines) {
    List<List<Line>> entries = new ArrayList<>();
    for (Line line : lines) {
      if (entries.isEmpty() || !line.label().isEmpty()) {
        entries.add(new ArrayList<>());
      }
      entries.get(entries.size() - 1).add(line);
    }
    return entries;
  }

  int spareRows() {
    long labels =
        paired.size() / 2 + facts.stream().filter(line -> !line.label().isEmpty()).count();
    int factRows = paired.size() / 2 + facts.stream().mapToInt(line -> rows(line.text())).sum();
    return ROWS - takenRows - factRows - (int) (labels + 1) / 2;
  }

  /** Gives the lines of each label at most {@code maxRows} rows. */
  private static List<Line> shorten(List<Line> all, int maxRows) {
    List<Line> kept = new ArrayList<>();
    int room = maxRows;
    for (int i = 0; i < all.size(); i++) {
      Line line = all.get(i);
      room = line.label().isEmpty() ? room : maxRows;
      boolean more = i + 1 < all.size() && all.get(i + 1).label().isEmpty();
      int needed = rows(line.text());
      if (needed < room || (needed == room && !more)) {
        kept.add(line);
      } else if (room > 0) {
        String start = TextWidth.clip(line.text(), room * ROW_WIDTH - 4);
        kept.add(new Line(line.label(), start.endsWith("…") ? start : start + " …"));
      }
      room -= needed;
    }
    return kept;
  }

  private static int rows(String text) {
    return Math.max(1, text.lines().mapToInt(line -> 1 + TextWidth.of(line) / ROW_WIDTH).sum());
  }
}
