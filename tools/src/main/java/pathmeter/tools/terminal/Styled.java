package pathmeter.tools.terminal;

import java.util.ArrayList;
import java.util.List;
import pathmeter.tools.text.Printable;

/** A line of text in tones. Whatever is added stays text, and cannot act on the terminal. */
public final class Styled {
  private record Part(String text, Tone tone) {}

  private final List<Part> parts = new ArrayList<>();

  public static Styled of(String text) {
    return of(text, Tone.PLAIN);
  }

  public static Styled of(String text, Tone tone) {
    return new Styled().add(text, tone);
  }

  public Styled add(String text) {
    return add(text, Tone.PLAIN);
  }

  public Styled add(String text, Tone tone) {
    int last = parts.size() - 1;
    String before = last >= 0 && parts.get(last).tone() == tone ? parts.remove(last).text() : "";
    parts.add(new Part(before + Printable.line(text), tone));
    return this;
  }

  public Styled add(Styled more) {
    more.parts.forEach(part -> add(part.text(), part.tone()));
    return this;
  }

  public int width() {
    return parts.stream().mapToInt(part -> Screen.width(part.text())).sum();
  }

  /** As much of the line as fits. */
  public String render(int columns, boolean colour) {
    StringBuilder line = new StringBuilder();
    int left = columns;
    for (Part part : parts) {
      String shown = Screen.cut(part.text(), Math.max(0, left));
      line.append(colour ? part.tone().paint(shown) : shown);
      left -= Screen.width(part.text());
    }
    return line.toString();
  }

  @Override
  public String toString() {
    return render(Integer.MAX_VALUE, false);
  }
}
