package pathmeter.tools.cli;

import java.util.List;

/** The program's commands. Only the one in use is loaded, which keeps the start quick. */
final class Commands {
  /** In the order of the help. */
  static final List<String> NAMES =
      List.of(
          "demo",
          "ports",
          "check",
          "monitor",
          "test",
          "plan",
          "run",
          "report",
          "verify",
          "analyze",
          "respond",
          "objective",
          "predict",
          "sprt");

  private Commands() {}

  /** Makes the command {@code name}, which is {@code pathmeter.tools.cli.name.NameCommand}. */
  static Subcommand create(String name) {
    String simpleName = Character.toUpperCase(name.charAt(0)) + name.substring(1) + "Command";
    try {
      return Class.forName(Commands.class.getPackageName() + "." + name + "." + simpleName)
          .asSubclass(Subcommand.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this build lacks the command " + name, e);
    }
  }
}
