package pathmeter.tools.run.accept;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import pathmeter.device.testing.Prerequisites;
import pathmeter.tools.terminal.ShellWords;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

/** A command on a real pseudo-terminal, with its own working and configuration folders. */
final class Pty implements AutoCloseable {
  private final Pathmeter script;
  private final StringBuilder seen = new StringBuilder("(?s)\\A");

  /** {@code redirections} are for the shell, as in {@code </dev/null}. */
  Pty(Path home, Map<String, String> environment, String redirections, Object... args)
      throws IOException {
    // A build that runs in the background has SIGINT ignored, and would pass that on.
    String command =
        "exec env --default-signal=INT "
            + ShellWords.join(Pathmeter.commandLine(List.of(), args))
            + " "
            + redirections;
    ProcessBuilder builder =
        new ProcessBuilder(
                "sh",
                "-c",
                "exec \"$0\" -qefc \"$1\" /dev/null >&2",
                Prerequisites.program("script").toString(),
                command)
            .directory(home.toFile());
    builder
        .environment()
        .keySet()
        .removeAll(List.of("DISPLAY", "WAYLAND_DISPLAY", "SSH_CONNECTION"));
    builder.environment().put("SHELL", "/bin/sh");
    builder.environment().put("XDG_CONFIG_HOME", home.resolve("config").toString());
    builder.environment().putAll(environment);
    script = Pathmeter.spawn(builder);
  }

  /** Waits for this text, after all that was waited for before. */
  Pty await(String text) throws InterruptedException {
    script.awaitErr(seen.append("(?>.*?").append(Pattern.quote(text)).append(')').toString());
    return this;
  }

  Pty answer(String question, String answer) throws IOException, InterruptedException {
    return await(question).await(": ").type(answer + "\n");
  }

  Pty type(String keys) throws IOException {
    script.input().write(keys.getBytes(UTF_8));
    script.input().flush();
    return this;
  }

  /** All that the terminal showed is in {@code err}. */
  Outcome finish() {
    return script.finish();
  }

  @Override
  public void close() {
    ProcessHandle.of(script.pid())
        .ifPresent(own -> own.descendants().forEach(ProcessHandle::destroyForcibly));
    script.close();
  }
}
