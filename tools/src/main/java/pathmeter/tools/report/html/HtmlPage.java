package pathmeter.tools.report.html;

import java.io.Writer;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import pathmeter.sampler.objective.Verdict;
import pathmeter.sampler.units.Words;
import pathmeter.tools.result.CircuitFacts;
import pathmeter.tools.result.CircuitResult;
import pathmeter.tools.result.Headline;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.Line;
import pathmeter.tools.text.Markup;
import pathmeter.tools.text.Resources;

/** The frame, the style sheet and the small parts that all of the program's pages share. */
public final class HtmlPage {
  /** A page runs no script and fetches nothing. */
  private static final String POLICY =
      "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

  /** What a line must not break inside: a date, a percentage, a ratio. */
  private static final Pattern WHOLE =
      Pattern.compile("\\d{4}-\\d\\d-\\d\\d|(?<![\\d.])[\\d.]{1,16} %|\\b[\\d.]{1,6}e-\\d{1,2}");

  private static final Set<String> HIGHLIGHTED =
      Set.of(CircuitFacts.WARNING, CircuitFacts.NON_STANDARD);

  private static final String STYLE = Resources.text(HtmlPage.class, "page.css");

  private HtmlPage() {}

  /**
   * Writes all up to the start of the body; {@link Markup#finish} ends the page. It reloads itself
   * every {@code refreshSeconds}, or never if that is 0.
   */
  public static Markup begin(Writer out, String title, int refreshSeconds) {
    return begin(out, title, refreshSeconds, STYLE);
  }

  /** The same for a page that has {@code foot} at the bottom of each printed sheet. */
  static Markup beginPrintable(Writer out, String title, String foot) {
    // With every character escaped, no text can end the string or the style sheet.
    String escaped =
        foot.codePoints()
            .mapToObj(c -> "\\" + Integer.toHexString(c))
            .collect(Collectors.joining());
    return begin(out, title, 0, STYLE + "@page { @bottom-left { content: \"" + escaped + "\"; } }");
  }

  private static Markup begin(Writer out, String title, int refreshSeconds, String style) {
    Markup page = Markup.html(out).open("html", "lang", "en").open("head");
    page.empty("meta", "charset", "utf-8");
    page.empty("meta", "name", "viewport", "content", "width=device-width, initial-scale=1");
    page.empty("meta", "http-equiv", "Content-Security-Policy", "content", POLICY);
    if (refreshSeconds > 0) {
      page.empty("meta", "http-equiv", "refresh", "content", Integer.toString(refreshSeconds));
    }
    page.empty("link", "rel", "icon", "href", "data:,");
    page.element("title", title).style(style).close().line().open("body");
    Timeline.definePatterns(page);
    return page.line();
  }

  /** Writes a verdict as a word, to which the style sheet adds a symbol and a colour. */
  public static void verdict(Markup page, Verdict verdict) {
    String word = verdict == Verdict.NONE ? "No verdict" : Formats.capitalised(Words.of(verdict));
    page.element("span", word, "class", "word " + Words.of(verdict));
  }

  /** The same in the words of the circuit's kind of test. */
  static void verdict(Markup page, CircuitResult circuit) {
    page.element(
        "span",
        Formats.capitalised(Headline.word(circuit)),
        "class",
        "word " + Words.of(circuit.verdict()));
  }

  /** Labelled lines as a list of two columns. */
  public static void facts(Markup page, List<Line> lines) {
    facts(page, lines, 0);
  }

  /** The same with the first {@code paired} lines, an even number, set two to a row. */
  static void facts(Markup page, List<Line> lines, int paired) {
    page.open("dl", "class", paired == 0 ? "facts" : "facts paired");
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      if (i == 0 || !line.label().isEmpty()) {
        boolean caveat = HIGHLIGHTED.contains(line.label());
        page.open("div", "class", caveat ? "caveat" : i < paired ? "fact half" : "fact")
            .element("dt", line.label());
      }
      prose(page.open("dd").open("bdi"), line.text()).close().close();
      if (i + 1 == lines.size() || !lines.get(i + 1).label().isEmpty()) {
        page.close().line();
      }
    }
    page.close();
  }

  /** Opens a table and its body, with a row of headings between the two. */
  public static void openTable(Markup page, String style, String... headings) {
    page.open("table", "class", style).open("thead").open("tr");
    List.of(headings).forEach(heading -> page.element("th", heading));
    page.close().close().open("tbody");
  }

  static void aside(Markup page, String text) {
    prose(page.open("p", "class", "aside"), text).close();
  }

  /** Writes text that no line break may split inside a date, a percentage or a ratio. */
  static Markup prose(Markup page, String text) {
    Matcher whole = WHOLE.matcher(text);
    int written = 0;
    while (whole.find()) {
      page.text(text.substring(written, whole.start()));
      page.element("span", whole.group(), "class", "whole");
      written = whole.end();
    }
    return page.text(text.substring(written));
  }
}
