package pathmeter.tools.text;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Gathers labelled lines, and writes them in two columns. */
public final class Lines {
  private static final int LABEL_WIDTH = 14;
  private static final int WORKING_WIDTH = 100;

  /** The width of a result. */
  public static final int WIDTH = 80;

  /** A line never breaks between a figure and its unit. */
  private static final Pattern UNIT = Pattern.compile(" (%|(ms|s|min|h|days)\\b)");

  private final List<Line> lines = new ArrayList<>();

  public void add(String label, String text) {
    lines.add(new Line(label, text));
  }

  /** Adds one line for each text, with the label on the first. */
  public void addAll(String label, List<String> texts) {
    for (int i = 0; i < texts.size(); i++) {
      add(i == 0 ? label : "", texts.get(i));
    }
  }

  public List<Line> toList() {
    return List.copyOf(lines);
  }

  /** Prints these lines as {@link #write} does, but wider, as the calculators' working needs. */
  public void print(String indent, PrintWriter out) {
    print(indent, WORKING_WIDTH, out);
  }

  public void print(String indent, int width, PrintWriter out) {
    try {
      write(lines, indent, width, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Writes the lines safely for a terminal, and breaks long ones between words. */
  public static void write(List<Line> lines, String indent, Writer out) throws IOException {
    write(lines, indent, WIDTH, out);
  }

  private static void write(List<Line> lines, String indent, int width, Writer out)
      throws IOException {
    for (Line line : lines) {
      String label = pad(Printable.line(line.label()), LABEL_WIDTH - 1) + " ";
      wrap(indent + label, indent + " ".repeat(LABEL_WIDTH), line.text(), width, out);
    }
  }

  /** Writes a text with no label, safely and broken between words. */
  public static void writeText(String text, String indent, Writer out) throws IOException {
    wrap(indent, indent, text, WIDTH, out);
  }

  private static void wrap(String first, String indent, String text, int width, Writer out)
      throws IOException {
    for (String line : wrapped(first, indent, text, width)) {
      out.write(line + "\n");
    }
  }

  /**
   * Breaks a text between words. {@code first} starts its first line, and {@code indent} the rest.
   */
  public static List<String> wrapped(String first, String indent, String text, int width) {
    List<String> lines = new ArrayList<>();
    String start = first;
    String rest = Printable.line(text);
    do {
      int end = breakAt(rest, width - start.length());
      lines.add(start + rest.substring(0, end));
      rest = rest.substring(end).stripLeading();
      start = indent;
    } while (!rest.isEmpty());
    return lines;
  }

  public static String pad(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }

  private static int breakAt(String text, int room) {
    if (text.length() <= room) {
      return text.length();
    }
    int space = text.lastIndexOf(' ', room);
    if (space > 0 && UNIT.matcher(text).region(space, text.length()).lookingAt()) {
      space = text.lastIndexOf(' ', space - 1);
    }
    if (space <= 0) {
      space = text.indexOf(' ', room);
    }
    return space <= 0 ? text.length() : space;
  }
}
