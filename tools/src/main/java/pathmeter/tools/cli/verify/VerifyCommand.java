package pathmeter.tools.cli.verify;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import pathmeter.tools.cli.Console;
import pathmeter.tools.cli.ExitCode;
import pathmeter.tools.cli.Subcommand;
import pathmeter.tools.cli.plan.StoredPlan;
import pathmeter.tools.journal.JournalSummary;
import pathmeter.tools.run.StoredRun;
import pathmeter.tools.text.Formats;
import pathmeter.tools.text.Json;
import pathmeter.tools.text.JsonObject;
import pathmeter.tools.text.Printable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Checks that a run folder is as the run left it. */
@Command(
    description = {
      "Check a journal's hash chain.",
      "Exits 1 if a record was edited, dropped or moved, or the settings or the plan were changed. Compare the last hash with a report's to see that no record was taken off the end."
    })
final class VerifyCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "A run folder.")
  private Path folder = Path.of("");

  @Override
  protected int run(Console console) {
    StoredRun run = StoredRun.open(folder);
    JournalSummary summary = run.replay(record -> {});
    List<String> damage = new ArrayList<>(run.damage(summary));
    damage.addAll(StoredPlan.damage(run));
    boolean torn = summary.tornTail() != null && !run.going();
    if (json) {
      JsonObject result =
          new JsonObject()
              .put("intact", damage.isEmpty())
              .put("records", summary.records())
              .put("last_hash", summary.records() == 0 ? null : summary.lastHash())
              .put("damage", damage)
              .put("torn_tail", torn)
              .put("unstored", summary.unstored());
      Json.write(result.toMap(), console.out());
    } else {
      print(summary, damage, torn, console.out());
    }
    return damage.isEmpty() ? ExitCode.PASS : ExitCode.FAIL;
  }

  private static void print(
      JournalSummary summary, List<String> damage, boolean torn, PrintWriter out) {
    String records =
        Formats.count(summary.records(), damage.isEmpty() ? "record" : "intact record");
    out.println(
        (damage.isEmpty() ? "Intact: " : "DAMAGED: ")
            + records
            + (summary.records() == 0 ? "" : ", last hash " + summary.lastHash()));
    damage.forEach(place -> out.println("  " + Printable.line(place)));
    if (torn) {
      out.println("The last line is torn, as by a power cut. 'pathmeter run' sets it aside.");
    }
    if (summary.unstored() > 0) {
      out.println("The run could not store " + Formats.count(summary.unstored(), "record") + ".");
    }
  }
}
