package pathmeter.tools.terminal;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import pathmeter.tools.text.Lines;

/** Lines that scroll on standard error, and on a terminal a block below them that is redrawn. */
public final class Display {
  private static final String CSI = "\033[";

  private final Console console;
  private final boolean colour;
  private final AtomicBoolean resized = new AtomicBoolean(true);
  private volatile Screen screen = Screen.USUAL;
  private boolean watchingSize;
  private boolean drawn;

  public Display(Console console) {
    this.console = console;
    colour = console.environment().getOrDefault("NO_COLOR", "").isEmpty();
  }

  public Screen screen() {
    return screen;
  }

  /** Asks for the window's size at first, and again whenever it has changed. */
  public void measureScreen() {
    if (!watchingSize) {
      watchingSize = true;
      WindowChange.onEach(() -> resized.set(true));
    }
    if (resized.getAndSet(false)) {
      screen = Screen.measure().orElse(screen);
    }
  }

  public void line(String text) {
    clear();
    // A log keeps each message on one line.
    (console.terminal() ? Lines.wrapped("", "  ", text, screen.columns()) : List.of(text))
        .forEach(console::tell);
  }

  /**
   * Replaces the block. Long lines are cut at the edge, since a wrapped one would leave a trail.
   * The cursor is left at the block's top, which stays right when a resize wraps the lines anew.
   */
  public void block(List<Styled> lines) {
    List<Styled> shown = lines.subList(0, Math.min(lines.size(), screen.blockRows()));
    StringBuilder text = new StringBuilder("\r" + CSI + "?7l");
    for (Styled line : shown) {
      text.append(CSI + "K").append(line.render(screen.columns(), colour)).append("\r\n");
    }
    text.append(CSI + "J" + CSI + "?7h");
    if (!shown.isEmpty()) {
      text.append(CSI).append(shown.size()).append('A');
    }
    console.err().print(text);
    console.err().flush();
    drawn = true;
  }

  public void clear() {
    if (drawn) {
      // From the screen's very corner, tmux would keep what is erased in its history.
      console.err().print("\r" + CSI + "K " + CSI + "J\r");
      console.err().flush();
    }
    drawn = false;
  }
}
