package pathmeter.tools.cli;

import java.io.UncheckedIOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import pathmeter.device.transport.DeviceException;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.files.FileProblems;
import pathmeter.tools.files.StorageException;
import pathmeter.tools.job.Parsers;
import pathmeter.tools.terminal.Console;
import pathmeter.tools.terminal.ExitCode;
import pathmeter.tools.text.Json;
import pathmeter.tools.text.JsonObject;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

/** Turns what a command threw into a message and an exit code. */
final class Failure {
  private static final int MAX_CAUSE_DEPTH = 10;

  private final Console console;
  private final boolean json;

  Failure(Console console, boolean json) {
    this.console = console;
    this.json = json;
  }

  /** Runs a command. If it throws, any JUnit output that it was given gets the cause. */
  static int runRecorded(Subcommand command, Console console) {
    try {
      return command.run(console);
    } catch (RuntimeException | LinkageError | VirtualMachineError problem) {
      for (CommandSpec mixin : command.spec().mixins().values()) {
        if (mixin.userObject() instanceof OutputOptions output) {
          output.printError(messageOf(problem), command.json, console);
        }
      }
      throw problem;
    }
  }

  /** Tells the user. The exit code is never the JVM's own, 1, which would read as a failed link. */
  int report(Throwable problem) {
    int exitCode = tell(messageOf(problem), exitCodeOf(problem));
    if (problem instanceof ParameterException usage) {
      console.tell("See '" + usage.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    } else if (foreseen(problem) == null && console.environment().containsKey("PATHMETER_DEBUG")) {
      problem.printStackTrace(console.err());
    }
    return exitCode;
  }

  private int exitCodeOf(Throwable problem) {
    if (isOutOfMemory(problem)) {
      return ExitCode.DEVICE_OR_STORAGE;
    }
    if (problem instanceof ParameterException || problem instanceof BadInputException) {
      return ExitCode.BAD_INPUT;
    }
    return problem instanceof DeviceException device
            && device.login() != DeviceException.Login.NOT_AT_FAULT
            && ExitCode.inService(console)
        ? ExitCode.LOGIN_REFUSED
        : ExitCode.DEVICE_OR_STORAGE;
  }

  private static String messageOf(Throwable problem) {
    return Objects.requireNonNullElse(
        foreseen(problem),
        "internal error: " + problem + ". Set PATHMETER_DEBUG=1 for the details");
  }

  /** The message of a failure that is no fault of the program; null for any other. */
  private static @Nullable String foreseen(Throwable problem) {
    if (isOutOfMemory(problem)) {
      return "out of memory. Allow more, as with PATHMETER_JAVA_OPTS=-Xmx2g";
    }
    if (problem instanceof ParameterException usage) {
      return Parsers.explain(usage);
    }
    if (problem instanceof BadInputException
        || problem instanceof DeviceException
        || problem instanceof StorageException) {
      return String.valueOf(problem.getMessage());
    }
    return problem instanceof UncheckedIOException io && io.getCause() != null
        ? FileProblems.reason(io.getCause())
        : null;
  }

  private static boolean isOutOfMemory(Throwable problem) {
    Throwable cause = problem;
    for (int depth = 0; cause != null && depth < MAX_CAUSE_DEPTH; depth++) {
      if (cause instanceof OutOfMemoryError) {
        return true;
      }
      cause = cause.getCause();
    }
    return false;
  }

  private int tell(String message, int exitCode) {
    console.tell("pathmeter: " + message);
    if (json && !console.resultBegun()) {
      Json.write(
          new JsonObject().put("error", message).put("exit_code", exitCode).toMap(), console.out());
    }
    return exitCode;
  }
}
