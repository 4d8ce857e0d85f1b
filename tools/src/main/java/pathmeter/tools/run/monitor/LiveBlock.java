package pathmeter.tools.run.monitor;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.objective.Figures;
import pathmeter.sampler.rule.State;
import pathmeter.sampler.units.Words;
import pathmeter.tools.run.Readings;
import pathmeter.tools.run.Readings.Reading;
import pathmeter.tools.run.Standing;
import pathmeter.tools.run.monitor.LiveTable.Row;
import pathmeter.tools.terminal.Screen;
import pathmeter.tools.terminal.Styled;
import pathmeter.tools.terminal.Tone;
import pathmeter.tools.text.Formats;

/** The verdict so far of a continuous run, its circuits and its progress, fitted to a terminal. */
final class LiveBlock {
  private static final int BAR_WIDTH = 20;
  private static final int MAX_REASON_LINES = 3;

  /** Below this, there is room for no blank line and for one line of reason only. */
  private static final int MIN_AIRY_ROWS = 12;

  private static final Comparator<Row> WORST_FIRST =
      Comparator.<Row, Standing.Level>comparing(row -> row.standing().level())
          .thenComparing(row -> row.now().state() != State.UNAVAILABLE)
          .thenComparingLong(row -> -row.now().settled().unavailableMs())
          .thenComparingLong(row -> -Figures.probesLost(row.result().measurement()));

  private final Screen screen;
  private final long wallMs;
  private List<Row> shown = List.of();

  LiveBlock(Screen screen, long wallMs) {
    this.screen = screen;
    this.wallMs = wallMs;
  }

  /** If not all circuits fit, the worst are shown. */
  List<Styled> lines(long elapsedMs, @Nullable Long lengthMs, boolean stopping, List<Row> rows) {
    Styled progress =
        progress(elapsedMs, lengthMs, stopping ? "finishing..." : "Ctrl-C ends with a verdict");
    if (rows.isEmpty()) {
      return List.of(Styled.of("No circuit yet"), progress);
    }
    boolean airy = screen.rows() >= MIN_AIRY_ROWS;
    List<Styled> lines = new ArrayList<>(airy ? List.of(new Styled()) : List.of());
    Row worst = Collections.min(rows, WORST_FIRST);
    Standing.Level level = worst.standing().level();
    Styled headline = Styled.of(level.headline(), level.tone());
    lines.add(rows.size() == 1 ? headline : withCounts(headline, rows));
    String subject =
        rows.size() == 1 || level.tone() == Tone.GOOD ? "" : worst.result().name() + ": ";
    lines.addAll(wrapped(subject + worst.standing().sentences(), airy ? MAX_REASON_LINES : 1));
    lines.addAll(tables(rows, screen.blockRows() - lines.size() - 1));
    lines.add(progress);
    return lines;
  }

  /** The rows that {@link #lines} had room for. */
  List<Row> shown() {
    return shown;
  }

  private Styled withCounts(Styled headline, List<Row> rows) {
    Map<Standing.Level, Integer> counts = new EnumMap<>(Standing.Level.class);
    rows.forEach(row -> counts.merge(row.standing().level(), 1, Integer::sum));
    String before = "  " + Formats.count(rows.size(), "circuit") + ": ";
    for (Map.Entry<Standing.Level, Integer> count : counts.entrySet()) {
      String more = before + count.getValue() + " " + Words.of(count.getKey());
      if (headline.width() + more.length() > screen.columns()) {
        break;
      }
      headline.add(more);
      before = ", ";
    }
    return headline;
  }

  /** One table for each kind of circuit, and what their strips mean. */
  private List<Styled> tables(List<Row> rows, int room) {
    List<Styled> lines = rows.size() < room ? tablesOf(rows, rows.size()) : null;
    if (lines != null && lines.size() <= room) {
      shown = rows;
      return lines;
    }
    List<Row> worstFirst = rows.stream().sorted(WORST_FIRST).toList();
    for (int count = Math.min(rows.size(), room - 1); count > 0; count--) {
      lines = tablesOf(worstFirst.subList(0, count), rows.size());
      // The last row is kept, at the cost of the lines below it.
      if (lines.size() <= room || count == 1) {
        shown = worstFirst.subList(0, count);
        return lines.subList(0, Math.min(room, lines.size()));
      }
      count -= Math.min(count - 2, lines.size() - room - 1);
    }
    return List.of();
  }

  private List<Styled> tablesOf(List<Row> rows, int circuits) {
    Map<List<String>, List<Row>> kinds = new LinkedHashMap<>();
    for (Row row : rows) {
      List<String> headings = row.readings().stream().map(Reading::name).toList();
      kinds.computeIfAbsent(headings, kind -> new ArrayList<>()).add(row);
    }
    List<Styled> lines = new ArrayList<>();
    Set<String> legends = new LinkedHashSet<>();
    for (List<Row> alike : kinds.values()) {
      LiveTable table = new LiveTable(alike, screen.columns(), wallMs, circuits > 1);
      lines.addAll(table.lines());
      if (table.withStrip()) {
        legends.add(Readings.legend(alike.get(0).result().measurement()));
      }
    }
    if (rows.size() < circuits) {
      lines.add(Styled.of("and " + (circuits - rows.size()) + " more, none worse"));
    }
    legends.forEach(legend -> lines.add(firstThatFits("Recent:  " + legend, legend, "")));
    return lines;
  }

  private Styled progress(long elapsedMs, @Nullable Long lengthMs, String hint) {
    if (lengthMs == null) {
      String time = "Running for " + Formats.elapsed(elapsedMs);
      return firstThatFits(time + "  " + hint, time);
    }
    int filled = (int) (BAR_WIDTH * elapsedMs / lengthMs);
    String bar = "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] ";
    String time = Readings.timeLeft(elapsedMs, lengthMs);
    return firstThatFits(bar + time + "  " + hint, bar + time, time);
  }

  private Styled firstThatFits(String... choices) {
    for (String choice : choices) {
      if (choice.length() <= screen.columns()) {
        return Styled.of(choice);
      }
    }
    return Styled.of(choices[choices.length - 1]);
  }

  /** Breaks between words, but not between a figure and its unit. */
  private List<Styled> wrapped(String text, int maxLines) {
    List<Styled> lines = new ArrayList<>(List.of(new Styled()));
    for (String word : text.split(" (?!%|ms\\b)", -1)) {
      Styled line = lines.get(lines.size() - 1);
      Styled next = Styled.of(word);
      boolean last = lines.size() == maxLines;
      if (line.width() == 0
          || line.width() + 1 + next.width() <= screen.columns() - (last ? 4 : 0)) {
        line.add(line.width() == 0 ? "" : " ").add(next);
      } else if (last) {
        line.add(" ...");
        break;
      } else {
        lines.add(next);
      }
    }
    return lines;
  }
}
