package pathmeter.tools.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.Reader;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.text.Printable;

/** Questions to a person at the terminal. */
public final class Prompt {
  private final Console console;
  private final BufferedReader in;
  private final PrintWriter out;

  private Prompt(Console console, Reader in, PrintWriter out) {
    this.console = console;
    this.in = new BufferedReader(in);
    this.out = out;
  }

  /**
   * Null if nobody could see a question and answer it. {@link Console#terminal} cannot tell: it
   * knows nothing of standard input, and is false on Windows and on a terminal that cannot redraw.
   */
  @SuppressWarnings({"SystemConsoleNull", "ReferenceEquality"})
  public static @Nullable Prompt of(Console console) {
    if (console.in() != System.in) {
      return null;
    }
    if (File.separatorChar == '\\') {
      java.io.Console own = System.console();
      return own == null || !isTerminal(own)
          ? null
          : new Prompt(console, own.reader(), own.writer());
    }
    return inputAndErrorAreTerminals()
        ? new Prompt(console, new InputStreamReader(console.in(), UTF_8), console.err())
        : null;
  }

  /**
   * Asks until {@code check} takes an answer, and gives what that makes of it.
   *
   * @param usual what Enter stands for; it is shown unless it is empty
   * @param check refuses by throwing {@link BadInputException}
   */
  public <T> T ask(String question, String usual, Function<String, T> check) {
    while (true) {
      show(question + (usual.isEmpty() ? "" : " [" + usual + "]") + ": ");
      String answer = readLine();
      if (answer == null) {
        out.println();
        out.flush();
        throw new BadInputException(
            "the input ended before all was answered, so nothing was started");
      }
      try {
        if (answer.replace('\t', ' ').chars().anyMatch(Character::isISOControl)) {
          throw new BadInputException("that holds a control key, such as an arrow. Type it again");
        }
        return check.apply(answer.isBlank() ? usual : answer.strip());
      } catch (BadInputException e) {
        // The option behind a question is not what was asked about.
        tell(
            "  "
                + String.valueOf(e.getMessage())
                    .replaceFirst("^(Invalid value for option '[^']*'|--[a-z-]+): ", ""));
      }
    }
  }

  /** Offers something after a run. Enter is yes; Ctrl-C and the end of input are no. */
  public boolean offer(String question) {
    CompletableFuture<Boolean> wanted = new CompletableFuture<>();
    console.onInterrupt(() -> wanted.complete(false));
    if (wanted.isDone()) {
      return false;
    }
    // What was typed during the run is no answer to this.
    enterPressed();
    show(question + " [Y/n] ");
    Thread reader =
        new Thread(
            () -> {
              String answer = readLine();
              wanted.complete(answer != null && answer.strip().matches("(?i)|y|yes"));
            },
            "pathmeter-prompt");
    reader.setDaemon(true);
    reader.start();
    return wanted.join();
  }

  /** Whether a line was typed since the last call or answer. It does not wait for one. */
  public boolean enterPressed() {
    boolean pressed = false;
    try {
      while (in.ready() && in.readLine() != null) {
        pressed = true;
      }
      return pressed;
    } catch (IOException terminalGone) {
      return false;
    }
  }

  /** Prints a line where the questions go. */
  public void tell(String line) {
    out.println(Printable.line(line));
    out.flush();
  }

  private void show(String text) {
    out.print(Printable.line(text));
    out.flush();
  }

  private @Nullable String readLine() {
    try {
      return in.readLine();
    } catch (IOException terminalGone) {
      return null;
    }
  }

  /** Java's own test looks at standard output, which a script may well have sent to a file. */
  private static boolean inputAndErrorAreTerminals() {
    ProcessBuilder test = new ProcessBuilder("/bin/sh", "-c", "test -t 0 && test -t 2").inheritIO();
    try {
      return test.start().onExit().join().exitValue() == 0;
    } catch (IOException noShell) {
      return false;
    }
  }

  /** Java 22 to 24 give a console for redirected streams too, and have this method to tell. */
  private static boolean isTerminal(java.io.Console own) {
    try {
      return Boolean.TRUE.equals(java.io.Console.class.getMethod("isTerminal").invoke(own));
    } catch (ReflectiveOperationException olderJava) {
      return true;
    }
  }
}
