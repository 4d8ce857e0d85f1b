package pathmeter.tools.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/**
 * Writes HTML, SVG or XML as a stream. All text and every attribute value is escaped, and there is
 * no way to write any that is not.
 *
 * <p>Attributes are given as name, value, name, value. Names are the program's own constants.
 */
public final class Markup {
  private final Writer out;
  private final Deque<String> open = new ArrayDeque<>();

  private Consumer<String> onText = text -> {};

  private Markup(Writer out, String prologue) {
    this.out = out;
    write(prologue);
  }

  public static Markup html(Writer out) {
    return new Markup(out, "<!DOCTYPE html>\n");
  }

  public static Markup xml(Writer out) {
    return new Markup(out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  }

  public Markup open(String tag, String... attributes) {
    startTag(tag, attributes);
    write(">");
    open.push(tag);
    return this;
  }

  /** Closes the element opened last. */
  public Markup close() {
    write("</" + open.pop() + ">");
    return this;
  }

  /** An element that holds only text. */
  public Markup element(String tag, String text, String... attributes) {
    return open(tag, attributes).text(text).close();
  }

  /** An element without content: a void one of HTML, or any of SVG or XML. */
  public Markup empty(String tag, String... attributes) {
    startTag(tag, attributes);
    write("/>");
    return this;
  }

  /** Has a listener told of all text from here on. */
  public void onText(Consumer<String> listener) {
    onText = listener;
  }

  /** Text. Line breaks are kept; other control characters are spelled out. */
  public Markup text(String text) {
    onText.accept(text);
    String[] lines = text.split("\r\n|\r|\n", -1);
    for (int i = 0; i < lines.length; i++) {
      write(i == 0 ? "" : "\n");
      write(escape(lines[i]));
    }
    return this;
  }

  /** A line break in the source, for tools that read by lines. */
  public Markup line() {
    write("\n");
    return this;
  }

  /** A style sheet, whose content HTML does not unescape. It cannot hold a {@code <}. */
  public Markup style(String css) {
    if (css.contains("<")) {
      throw new IllegalArgumentException("a style sheet cannot hold '<'");
    }
    open("style");
    write(css);
    return close();
  }

  /** Closes all that is open and flushes. */
  public void finish() {
    while (!open.isEmpty()) {
      close();
    }
    line();
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void startTag(String tag, String... attributes) {
    write("<" + tag);
    for (int i = 0; i < attributes.length; i += 2) {
      write(" " + attributes[i] + "=\"" + escape(attributes[i + 1]) + "\"");
    }
  }

  private static String escape(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    Printable.line(text).codePoints().forEach(c -> append(safe, c));
    return safe.toString();
  }

  private static void append(StringBuilder safe, int c) {
    switch (c) {
      case '&' -> safe.append("&amp;");
      case '<' -> safe.append("&lt;");
      case '>' -> safe.append("&gt;");
      case '"' -> safe.append("&quot;");
      default -> {
        // XML 1.0 has no way to write these three kinds.
        boolean forbidden =
            c == 0xfffe || c == 0xffff || Character.getType(c) == Character.SURROGATE;
        safe.appendCodePoint(forbidden ? 0xfffd : c);
      }
    }
  }

  private void write(String markup) {
    try {
      out.write(markup);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
