package pathmeter.tools.terminal;

/** The colour of text on a terminal. The words must say the same without it. */
public enum Tone {
  PLAIN(""),
  HEADING("1"),
  GOOD("1;32"),
  WARNING("1;33"),
  BAD("1;31");

  private final String code;

  Tone(String code) {
    this.code = code;
  }

  /** With the graphic rendition of ECMA-48 8.3.117. */
  String paint(String text) {
    return code.isEmpty() || text.isEmpty() ? text : "\033[" + code + "m" + text + "\033[0m";
  }
}
