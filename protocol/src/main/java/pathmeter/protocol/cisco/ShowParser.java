package pathmeter.protocol.cisco;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import pathmeter.protocol.cisco.Controller.Block;
import pathmeter.protocol.cisco.Controller.Kind;
import pathmeter.protocol.text.TooLongException;

/** Reads {@code show controllers} and {@code show frame-relay pvc}, one line at a time. */
public final class ShowParser {
  /** Output is at most 511 columns wide; a longer line is none of ours. */
  private static final int WIDEST = 2048;

  private static final Pattern PAGER =
      Pattern.compile("(?i)<?-{2,3} ?more ?-{2,3}>?|\\^H|[\\x00\\x08]|\\x1b\\[[\\d;]*+[a-z]");
  private static final Pattern SPACES = Pattern.compile("[\\s\\u00a0]++");
  private static final Pattern PROMPT = pattern("([\\w./:-]++)[#>] ?(?:sh.*+)?");
  private static final Pattern PORT =
      pattern(
          "(?:controller )?([a-z][a-z\\d-]*+(?: ?[\\d/:.]++)?)(?: - ?\\(.*\\))?"
              + " is (up|down|administratively down)\\b(?!, line protocol).*+");
  private static final Pattern FRAMING = pattern("framing is ([^,]++).*+");
  private static final Pattern ALARM = pattern("((?:receiver|transmitter) (?:has|is) [^.]++)\\.?");
  private static final Pattern HEADING =
      pattern(
          "(?:data in current interval ?\\( ?(\\d{1,6}) seconds? elapsed ?\\)|data in interval (\\d{1,3})\\b"
              + "|total data ?\\( ?last (?:(\\d{1,3}) 15.minute intervals?|24 hours) ?\\)).*+");
  private static final Pattern SIDE = pattern("(near|far).end(?: data)?:?");
  private static final Pattern COUNTER = pattern("(?:^|, ?)(\\d{1,18}) ([a-z][^,]*+)");
  private static final Pattern DSL_TOTAL = pattern("total (es|ses|uas): (\\d{1,18}) (\\d{1,18})");
  private static final Map<String, String> DSL_LABELS =
      Map.of("es", "errored secs", "ses", "severely err secs", "uas", "unavail secs");
  private static final Pattern PVC =
      pattern(
          "dlci ?= ?(\\d{1,7})\\b[^,]*+, ?dlci usage ?= ?(\\w++)[^,]*+, ?pvc status ?= ?(\\w++)[^,]*+,"
              + " ?interface ?= ?([^\\s,]++).*+");
  private static final Pattern AGES =
      pattern("pvc create time ([^,]++), ?last time pvc status changed (\\S++).*+");
  private static final Pattern CLOCK_AGE = pattern("(\\d{1,3}):(\\d\\d):(\\d\\d)");
  private static final Pattern COARSE_AGE =
      pattern("(?:(\\d{1,3})y)?(?:(\\d{1,3})w)?(?:(\\d{1,3})d)?(?:(\\d{1,3})h)?");

  private final List<Controller> controllers = new ArrayList<>();
  private final List<Pvc> pvcs = new ArrayList<>();
  private String host = "";
  private String carrier = "";
  private @Nullable Controller port;
  private @Nullable Block block;
  private boolean farEnd;
  private boolean inPvc;
  private long size;

  private static Pattern pattern(String regex) {
    return Pattern.compile(regex, Pattern.CASE_INSENSITIVE);
  }

  /** Whether only such output has a line like this. */
  public static boolean recognises(String line) {
    String text = clean(line);
    return HEADING.matcher(text).matches()
        || PVC.matcher(text).matches()
        || (PORT.matcher(text).matches() && text.matches("(?i)(controller vdsl|[te][13]) \\d.*"));
  }

  private static String clean(String line) {
    return line.length() > WIDEST
        ? ""
        : SPACES.matcher(PAGER.matcher(line).replaceAll("")).replaceAll(" ").strip();
  }

  /** Takes the next line. Paging marks, spacing and letter case do not matter. */
  public void line(String line) {
    TooLongException.checkLine(line.length());
    size += line.length() + 1;
    TooLongException.checkReply(size);
    String text = clean(line);
    Matcher found = PROMPT.matcher(text);
    if (found.matches()) {
      host = found.group(1);
      carrier = "";
      port = null;
      inPvc = false;
    } else if (found.usePattern(PORT).matches()) {
      startPort(found.group(1), lower(found.group(2)));
    } else if (found.usePattern(PVC).matches()) {
      startPvc(found);
    } else if (inPvc && found.usePattern(AGES).matches()) {
      Pvc pvc = pvcs.remove(pvcs.size() - 1);
      pvcs.add(
          new Pvc(
              host,
              pvc.port(),
              pvc.dlci(),
              pvc.usage(),
              pvc.status(),
              age(found.group(1)),
              age(found.group(2))));
      inPvc = false;
    } else if (lower(text).startsWith("dlci")) {
      inPvc = false;
    } else if (port != null) {
      portLine(port, text);
    }
  }

  public List<Controller> controllers() {
    return List.copyOf(controllers);
  }

  public int controllerCount() {
    return controllers.size();
  }

  public int pvcCount() {
    return pvcs.size();
  }

  public List<Pvc> pvcs() {
    return List.copyOf(pvcs);
  }

  private void startPort(String printed, String state) {
    String name =
        printed.matches("(?i)([te][13]|vdsl) .*") ? printed.toUpperCase(Locale.ROOT) : printed;
    if (name.matches("[TE]1 \\d+")) {
      // The channels of a T3 are numbered within it.
      name = (carrier + " " + name).strip();
    } else {
      carrier = name.matches("[TE]3 .*") ? name : "";
    }
    port = new Controller(host, name, state, "", new ArrayList<>(), new ArrayList<>());
    controllers.add(port);
    block = null;
    farEnd = false;
    inPvc = false;
  }

  private void startPvc(Matcher found) {
    pvcs.add(
        new Pvc(
            host,
            found.group(4),
            Integer.parseInt(found.group(1)),
            found.group(2).toUpperCase(Locale.ROOT),
            found.group(3).toUpperCase(Locale.ROOT),
            null,
            null));
    port = null;
    inPvc = true;
  }

  private void portLine(Controller at, String text) {
    Matcher found = HEADING.matcher(text);
    if (found.matches()) {
      Kind kind =
          found.group(1) != null
              ? Kind.CURRENT
              : found.group(2) != null ? Kind.INTERVAL : Kind.TOTAL;
      String number = found.group(kind == Kind.CURRENT ? 1 : kind == Kind.INTERVAL ? 2 : 3);
      block = blockOf(at, kind, number == null ? 96 : Integer.parseInt(number));
    } else if (found.usePattern(SIDE).matches()) {
      farEnd = found.group(1).equalsIgnoreCase("far");
      block = null;
    } else if (found.usePattern(FRAMING).matches()) {
      port =
          new Controller(
              host, at.name(), at.state(), lower(found.group(1)), at.alarms(), at.blocks());
      controllers.set(controllers.size() - 1, port);
    } else if (found.usePattern(ALARM).matches()) {
      at.alarms().add(found.group(1));
    } else if (found.usePattern(DSL_TOTAL).matches()) {
      String label = DSL_LABELS.getOrDefault(lower(found.group(1)), "");
      Map<String, Long> counters = blockOf(at, Kind.UNTIMED, 0).counters();
      counters.putIfAbsent(label, Long.valueOf(found.group(2)));
      counters.putIfAbsent("far-end " + label, Long.valueOf(found.group(3)));
    } else if (block != null && found.usePattern(COUNTER).lookingAt()) {
      do {
        String label = (farEnd ? "far-end " : "") + lower(found.group(2)).strip();
        block.counters().putIfAbsent(label, Long.valueOf(found.group(1)));
      } while (found.find());
    } else if (!text.isEmpty()) {
      // Counters under a heading that we do not know must not fall to the block before.
      block = lower(text).contains("data") ? null : block;
    }
  }

  private static Block blockOf(Controller port, Kind kind, int number) {
    for (Block known : port.blocks()) {
      if (known.kind() == kind && (kind != Kind.INTERVAL || known.number() == number)) {
        return known;
      }
    }
    Block added = new Block(kind, number, new HashMap<>());
    port.blocks().add(added);
    return added;
  }

  private static @Nullable Long age(String text) {
    Matcher found = CLOCK_AGE.matcher(text);
    long[] units = {3600, 60, 1};
    if (!found.matches()) {
      units = new long[] {365 * 86_400, 7 * 86_400, 86_400, 3600};
      if (!found.usePattern(COARSE_AGE).matches()) {
        return null;
      }
    }
    long seconds = 0;
    for (int i = 0; i < units.length; i++) {
      seconds += found.group(i + 1) == null ? 0 : units[i] * Long.parseLong(found.group(i + 1));
    }
    return seconds;
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
