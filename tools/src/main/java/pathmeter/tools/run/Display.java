package pathmeter.tools.run;

import java.io.PrintWriter;
import java.util.List;
import pathmeter.tools.cli.Console;
import pathmeter.tools.text.Printable;

/** Lines that scroll on standard error, and on a terminal a block below them that is redrawn. */
public final class Display {
  private static final String CSI = "\033[";
  private static final int USUAL_ROWS = 24;

  private final Console console;
  private int drawnLines;

  public Display(Console console) {
    this.console = console;
  }

  /** How many lines the block may have and still be redrawn in place. */
  public static int blockRows() {
    int rows = Integer.getInteger("pathmeter.rows", USUAL_ROWS);
    return Math.max(3, (rows > 0 ? rows : USUAL_ROWS) - 2);
  }

  public void line(String text) {
    clear();
    console.tell(text);
  }

  /**
   * Replaces the block. Long lines are cut at the edge, since a wrapped one would leave a trail.
   */
  public void block(List<String> lines) {
    PrintWriter err = console.err();
    err.print(erase() + CSI + "?7l");
    lines.forEach(line -> err.println(Printable.line(line)));
    err.print(CSI + "?7h");
    err.flush();
    drawnLines = lines.size();
  }

  public void clear() {
    console.err().print(erase());
    console.err().flush();
    drawnLines = 0;
  }

  private String erase() {
    return drawnLines == 0 ? "" : "\r" + CSI + drawnLines + "A" + CSI + "J";
  }
}
