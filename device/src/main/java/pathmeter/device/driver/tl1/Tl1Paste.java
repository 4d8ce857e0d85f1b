package pathmeter.device.driver.tl1;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import pathmeter.device.driver.counters.Contents;
import pathmeter.device.driver.counters.Facts;
import pathmeter.protocol.tl1.Condition;
import pathmeter.protocol.tl1.PmRecord;
import pathmeter.protocol.tl1.Tl1Message;
import pathmeter.protocol.tl1.Tl1Message.Header;
import pathmeter.sampler.observation.Circuit;
import pathmeter.sampler.observation.CounterBin;
import pathmeter.sampler.observation.Observer;
import pathmeter.sampler.observation.Track;
import pathmeter.sampler.units.BadInputException;

/** Turns the messages of a saved TL1 session, or an excerpt of one, into observations. */
public final class Tl1Paste implements Consumer<Tl1Message> {
  private static final int MOST_FACTS = 1000;

  private final ZoneId zone;
  private final LocalDateTime savedAt;
  private final Map<String, PmTable> nodes = new LinkedHashMap<>();
  private final List<Map<String, Object>> facts = new ArrayList<>();
  private final Map<String, Integer> tallies = new LinkedHashMap<>();
  private int listed;
  private boolean yearAssumed;
  private @Nullable Header latestHeader;

  public Tl1Paste(ZoneId zone, long savedAtMs) {
    this.zone = zone;
    this.savedAt = LocalDateTime.ofInstant(Instant.ofEpochMilli(savedAtMs), zone);
  }

  @Override
  public void accept(Tl1Message message) {
    if (message instanceof Tl1Message.Response response) {
      latestHeader = response.header() == null ? latestHeader : response.header();
      response.records().forEach(this::record);
      if (response.denied()) {
        tally("Commands that the node denied");
      } else if (!response.whole()) {
        tally("Answers that end without their terminator, and may lack lines");
      }
    } else if (message instanceof Tl1Message.Autonomous report) {
      latestHeader = report.header() == null ? latestHeader : report.header();
      report.records().forEach(this::record);
    } else if (message instanceof Tl1Message.Loose loose) {
      record(loose.record());
    }
  }

  /** Hands over the bins, once all messages are in. */
  public Contents finish(String link, Observer observer) {
    nodes.forEach(
        (node, table) -> {
          for (String path : table.paths()) {
            String name = nodes.size() > 1 ? (node + " " + path).strip() : path;
            bins(table.rows(path))
                .forEach(observer.circuit(Circuit.of(name, link, "tl1", Track.SECONDS, 0))::bin);
          }
        });
    List<String> notes = new ArrayList<>();
    tallies.forEach((what, count) -> notes.add(what + ": " + count + "."));
    if (nodes.values().stream().allMatch(table -> table.paths().isEmpty())) {
      notes.add(
          "There is no PM record of ES, SES or UAS for a stated period, so no availability follows. Ask the node with RTRV-PM.");
    } else {
      notes.add(
          "TL1 times have no zone. They are read as "
              + (zone.getId().equals("Z") ? "UTC" : zone.getId())
              + "; --zone names another.");
    }
    if (yearAssumed) {
      notes.add(
          "Records without a header have no year. Each is dated in the year up to "
              + savedAt.toLocalDate()
              + ".");
    }
    if (listed > MOST_FACTS) {
      notes.add(
          "Only the first " + MOST_FACTS + " of " + listed + " records are listed. All are used.");
    }
    return new Contents(facts, notes);
  }

  private List<CounterBin> bins(List<PmTable.Row> rows) {
    List<CounterBin> bins = new ArrayList<>();
    for (PmTable.Row row : rows) {
      if (zone.getRules().getValidOffsets(row.start).size() != 1) {
        throw new BadInputException(
            "the period from "
                + row.start
                + " falls in a change of the clocks in "
                + zone
                + ". Give the node's offset with --zone, as in --zone +01:00");
      }
      CounterBin bin = row.finished().at(row.start.atZone(zone).toInstant().toEpochMilli());
      if (!bin.valid()) {
        tally(
            "Periods marked partial (PRTL), altered (ADJ) or without data, where the time observed is unknown and no availability follows");
      } else if (bin.near().uas() == null) {
        tally(
            "Periods without a near-end UAS count, from which no availability follows (a node hides zeros unless asked with 0-UP)");
      }
      bins.add(bin);
    }
    // A day and its first quarter hour share a start, and the last one given stands.
    bins.sort(
        Comparator.comparing((CounterBin bin) -> bin.valid() && bin.near().uas() != null)
            .thenComparingLong(CounterBin::seconds));
    return bins;
  }

  private void record(String text) {
    Optional<PmRecord> pm = PmRecord.parse(text);
    Optional<Condition> condition = Condition.parse(text);
    if (pm.isPresent()) {
      performance(pm.get());
    } else if (condition.isPresent()) {
      tally(
          condition.get().thresholdCrossing()
              ? "Threshold crossings, which are no counts"
              : "Alarms and conditions, which give a start but no duration");
      list(facts(condition.get()));
    } else {
      tally("Data lines that are neither a PM record nor a condition");
    }
  }

  static Facts facts(Condition condition) {
    return new Facts()
        .with("name", condition.aid())
        .with(
            "kind",
            condition.thresholdCrossing()
                ? "threshold-crossing"
                : condition.severity().isEmpty() ? "event" : "alarm")
        .with("severity", condition.severity())
        .with("type", condition.type())
        .with("effect", condition.effect())
        .with("time", condition.when());
  }

  private void performance(PmRecord pm) {
    Header header = latestHeader;
    if (!PmTable.countsSeconds(pm)) {
      tally("PM records of other things than seconds, such as optical power or packets");
    } else if (nodes
        .computeIfAbsent(header == null ? "" : header.node(), node -> new PmTable())
        .add(pm.aid(), pm, header == null ? savedAt : header.time())) {
      tally("PM records of ES, SES or UAS");
      yearAssumed |= header == null;
    } else {
      tally("PM records of seconds that state no readable period, and cannot be used");
    }
    list(
        new Facts()
            .with("name", pm.aid())
            .with("kind", "pm")
            .with("type", pm.type())
            .with("value", pm.count() == null ? pm.value() : pm.count())
            .with("validity", pm.validity())
            .with("location", pm.location())
            .with("period", pm.period())
            .with("start", (pm.date() + " " + pm.time()).strip()));
  }

  private void list(Facts fact) {
    if (++listed <= MOST_FACTS) {
      facts.add(fact.map());
    }
  }

  private void tally(String what) {
    tallies.merge(what, 1, Integer::sum);
  }
}
