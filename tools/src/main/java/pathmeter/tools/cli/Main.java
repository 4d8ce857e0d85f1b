package pathmeter.tools.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import pathmeter.sampler.units.BadInputException;
import pathmeter.tools.files.StorageException;
import pathmeter.tools.job.TypedLine;
import pathmeter.tools.terminal.Console;
import pathmeter.tools.terminal.ExitCode;
import pathmeter.tools.text.Json;
import pathmeter.tools.text.Resources;
import picocli.CommandLine;

/** The program's entry point: picks the command and turns what it throws into an exit code. */
public final class Main {
  private static final String JSON = "--json";

  private Main() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    // Java cannot ask whether standard error alone is a terminal, so the launcher tells.
    boolean terminal = Boolean.getBoolean("pathmeter.terminal");
    Console console =
        new Console(
            System.in,
            writer(FileDescriptor.out),
            writer(FileDescriptor.err),
            System.getenv(),
            terminal);
    Failure failure = new Failure(console, asksForJson(args));
    Thread.setDefaultUncaughtExceptionHandler((thread, problem) -> abort(failure, problem));
    CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> finishOnSignal(console, exitCode)));
    try {
      int code = run(args, console);
      // A launcher that stays to watch Java asks for this, since Java's own failures also give 1.
      exitCode.complete(
          code == ExitCode.FAIL ? Integer.getInteger("pathmeter.exit.fail", code) : code);
    } finally {
      exitCode.complete(ExitCode.DEVICE_OR_STORAGE);
    }
    System.exit(exitCode.join());
  }

  /** Runs one command line and returns its exit code. */
  public static int run(String[] args, Console console) {
    Failure failure = new Failure(console, asksForJson(args));
    try {
      int exitCode = dispatch(List.of(args), console);
      if (console.out().checkError()) {
        throw new StorageException("cannot write the result to standard output");
      }
      return exitCode;
    } catch (RuntimeException | LinkageError | VirtualMachineError e) {
      return failure.report(e);
    } finally {
      console.out().flush();
      console.err().flush();
    }
  }

  private static int dispatch(List<String> args, Console console) {
    if (args.isEmpty()) {
      console.err().print(ShortHelp.overview());
      return ExitCode.BAD_INPUT;
    }
    String name = args.get(0);
    List<String> rest = new ArrayList<>(args.subList(1, args.size()));
    switch (name) {
      case JSON -> {
        if (rest.isEmpty() || rest.get(0).equals(JSON)) {
          throw new BadInputException("a command is missing. 'pathmeter --help' lists them");
        }
        rest.add(1, JSON);
        return dispatch(rest, console);
      }
      case "help", "--help", "-h" -> {
        if (!rest.isEmpty() && !rest.get(0).startsWith("-")) {
          rest.add("--help");
          return dispatch(rest, console);
        }
        console.out().print(rest.isEmpty() ? ShortHelp.overview() : Manual.in(rest.get(0)));
      }
      case "--help-all" -> {
        if (!rest.isEmpty() && !rest.get(0).startsWith("-")) {
          rest.add(name);
          return dispatch(rest, console);
        }
        console.out().print(Manual.text());
      }
      case "--version", "-V" -> {
        if (rest.contains(JSON)) {
          Json.write(Map.of("version", Resources.version()), console.out());
        } else {
          console.out().println("pathmeter " + Resources.version());
        }
      }
      default -> {
        return runCommand(Commands.parser(name), rest, console);
      }
    }
    return ExitCode.PASS;
  }

  private static int runCommand(CommandLine parser, List<String> args, Console console) {
    List<CommandLine> chosen = TypedLine.parse(parser, args).asCommandLineList();
    for (CommandLine command : chosen) {
      boolean all = command.<Subcommand>getCommand().helpAll;
      if (all || command.isUsageHelpRequested()) {
        console.out().print(all ? Manual.help(command) : ShortHelp.of(command));
        return ExitCode.PASS;
      }
    }
    Subcommand command = chosen.get(chosen.size() - 1).getCommand();
    // As in 'plan --json ar'.
    command.json |= parser.<Subcommand>getCommand().json;
    TypedLine.check(command.spec(), console::tell);
    return command.run(console);
  }

  /** Looks at the bare words, because a command line that cannot be parsed is an error too. */
  private static boolean asksForJson(String[] args) {
    List<String> words = Arrays.asList(args);
    int end = words.indexOf("--");
    return words.subList(0, end < 0 ? args.length : end).contains(JSON);
  }

  /** A run that has lost a thread might look alive and record nothing, so it ends here. */
  private static void abort(Failure failure, Throwable problem) {
    try {
      failure.report(problem);
    } finally {
      Runtime.getRuntime().halt(ExitCode.DEVICE_OR_STORAGE);
    }
  }

  private static void finishOnSignal(Console console, CompletableFuture<Integer> exitCode) {
    if (!exitCode.isDone() && console.interrupt()) {
      // Only halt can replace the exit code of a signal with that of the verdict.
      Runtime.getRuntime().halt(exitCode.join());
    }
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8)));
  }
}
