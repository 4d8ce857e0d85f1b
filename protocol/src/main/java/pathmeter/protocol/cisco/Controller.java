package pathmeter.protocol.cisco;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One port of {@code show controllers}.
 *
 * @param host the router's name, if a prompt gave it; otherwise empty
 * @param state up, down or administratively down
 */
public record Controller(
    String host,
    String name,
    String state,
    String framing,
    List<String> alarms,
    List<Block> blocks) {

  /** What a block's heading says that it covers. */
  public enum Kind {
    /** The number is the seconds elapsed. */
    CURRENT,
    /** The number is its age: 1 for the newest finished interval. */
    INTERVAL,
    /** The number is how many finished intervals it adds up. It leaves out the current one. */
    TOTAL,
    /** Totals over a time that is not stated, as on a VDSL line. */
    UNTIMED
  }

  /** One end's seconds. What the output does not give is null. */
  public record Seconds(@Nullable Long es, @Nullable Long ses, @Nullable Long uas) {}

  /** Counters by their whole labels, in lower case. */
  public record Block(Kind kind, int number, Map<String, Long> counters) {}

  /** The near end's seconds in a block. A T3 with C-bit framing is judged by its C-bits. */
  public Seconds near(Block block) {
    String bit = framing.startsWith("c-bit") ? "c-bit" : "p-bit";
    return new Seconds(
        first(block, "errored secs", bit + " errored secs", bit + " err secs"),
        first(
            block,
            "severely err secs",
            "severely errored secs",
            bit + " sev err secs",
            bit + " severely err secs",
            bit + " severely errored secs"),
        first(block, "unavail secs", "unavailable secs"));
  }

  /** The far end's seconds in a block, if it has them. */
  public @Nullable Seconds far(Block block) {
    Long uas =
        first(
            block,
            "cp-bit far-end unavailable secs",
            "far-end unavail secs",
            "far-end unavailable secs");
    return uas == null
        ? null
        : new Seconds(
            first(block, "far-end errored secs"),
            first(block, "far-end severely errored secs", "far-end severely err secs"),
            uas);
  }

  public List<Block> blocks(Kind kind) {
    return blocks.stream().filter(block -> block.kind() == kind).toList();
  }

  private static @Nullable Long first(Block block, String... labels) {
    for (String label : labels) {
      Long count = block.counters().get(label);
      if (count != null) {
        return count;
      }
    }
    return null;
  }
}
