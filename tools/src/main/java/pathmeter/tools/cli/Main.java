package pathmeter.tools.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import pathmeter.device.transport.DeviceException;
import pathmeter.sampler.units.BadInputException;
import pathmeter.sampler.units.Words;
import pathmeter.tools.text.FileProblems;
import pathmeter.tools.text.StorageException;
import pathmeter.tools.text.Version;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;

/** The program's entry point: picks the command and turns what it throws into an exit code. */
public final class Main {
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
    CompletableFuture<Integer> exitCode = new CompletableFuture<>();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> finishOnSignal(console, exitCode)));
    try {
      exitCode.complete(run(args, console));
    } finally {
      exitCode.complete(ExitCode.DEVICE_OR_STORAGE);
    }
    System.exit(exitCode.join());
  }

  /** Runs one command line and returns its exit code. */
  public static int run(String[] args, Console console) {
    try {
      int exitCode = dispatch(args, console);
      if (console.out().checkError()) {
        throw new StorageException("cannot write the result to standard output");
      }
      return exitCode;
    } catch (ParameterException e) {
      complain(console, Parsers.explain(e));
      console.tell("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
      return ExitCode.BAD_INPUT;
    } catch (BadInputException e) {
      complain(console, String.valueOf(e.getMessage()));
      return ExitCode.BAD_INPUT;
    } catch (DeviceException | StorageException e) {
      complain(console, String.valueOf(e.getMessage()));
      return ExitCode.DEVICE_OR_STORAGE;
    } catch (UncheckedIOException e) {
      complain(console, e.getCause() == null ? e.toString() : FileProblems.reason(e.getCause()));
      return ExitCode.DEVICE_OR_STORAGE;
    } catch (OutOfMemoryError e) {
      complain(console, "out of memory. Allow more with PATHMETER_JAVA_OPTS=-Xmx1g");
      return ExitCode.DEVICE_OR_STORAGE;
    } catch (RuntimeException | LinkageError | StackOverflowError e) {
      // The JVM's own exit code, 1, would read as a failed link.
      complain(console, "internal error: " + e + ". Set PATHMETER_DEBUG=1 for the details");
      if (console.environment().containsKey("PATHMETER_DEBUG")) {
        e.printStackTrace(console.err());
      }
      return ExitCode.DEVICE_OR_STORAGE;
    } finally {
      console.out().flush();
      console.err().flush();
    }
  }

  private static int dispatch(String[] args, Console console) {
    if (args.length == 0) {
      printOverview(console.err());
      return ExitCode.BAD_INPUT;
    }
    String name = args[0];
    if (name.equals("help") && args.length > 1) {
      String[] asOption = Arrays.copyOfRange(args, 1, args.length + 1);
      asOption[args.length - 1] = "--help";
      return dispatch(asOption, console);
    }
    if (List.of("help", "--help", "-h").contains(name)) {
      printOverview(console.out());
      return ExitCode.PASS;
    }
    if (name.equals("--version") || name.equals("-V")) {
      console.out().println("pathmeter " + Version.current());
      return ExitCode.PASS;
    }
    if (!Commands.NAMES.contains(name)) {
      throw new BadInputException(Words.unknown("command", name, Commands.NAMES));
    }
    CommandLine parser = Parsers.of(Commands.create(name)).setCommandName("pathmeter " + name);
    List<CommandLine> chosen =
        parser.parseArgs(Arrays.copyOfRange(args, 1, args.length)).asCommandLineList();
    for (CommandLine command : chosen) {
      if (command.isUsageHelpRequested()) {
        command.usage(console.out(), Ansi.OFF);
        return ExitCode.PASS;
      }
    }
    Subcommand command = chosen.get(chosen.size() - 1).getCommand();
    return command.run(console);
  }

  private static void printOverview(PrintWriter out) {
    out.println("Usage: pathmeter COMMAND [OPTIONS]");
    out.println("Tells whether a link meets its availability objective.");
    out.println();
    for (String name : Commands.NAMES) {
      CommandLine.Command about =
          Commands.create(name).getClass().getAnnotation(CommandLine.Command.class);
      out.printf("  %-10s %s%n", name, about.description()[0]);
    }
    out.println();
    out.println(
        "'pathmeter COMMAND --help' lists a command's options; --version gives the version.");
    out.println(
        "Exit codes: 0 pass, 1 fail, 2 bad input, 3 inconclusive, 4 device or storage failure.");
  }

  private static void complain(Console console, String message) {
    console.tell("pathmeter: " + message);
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
