package pathmeter.tools.cli;

import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The options that {@code --help} shows, in groups, each with a line of at most 54 characters. A
 * command shows those of a group that it has. Every other option is in {@code --help-all}.
 */
enum UsualOptions {
  LINK(
      "The link",
      """
      --via         What the far end is, such as prbs or snmp (auto)
      --baud        The serial line's rate and format (9600,8N1)
      --dlci        Frame Relay circuits, such as 100,200-210
      """),
  PROBES(
      "Probes",
      """
      --interval    The time between probes (1s)
      --size        The size of an IP or Ethernet probe
      --dscp        The traffic class of IP probes, such as ef
      """),
  RUN(
      "The run",
      """
      --for         How long to measure (until stopped)
      --out         The folder that keeps the run
      --interval    The time between probes (1s)
      --job         Take the links and options from a TOML file
      --http        Serve a live page
      """),
  CHECK(
      "The check",
      """
      --for         Look for at most this long (10s)
      """),
  VERDICT(
      "The verdict",
      """
      --objective   The availability to meet, such as 99.95%
      --accept      Judge as the acceptance test of a new link
      --max-loss    With --accept: the most loss (0.1%)
      --max-delay   With --accept: the most delay, at the 95th percentile
      --max-jitter  With --accept: the most delay variation
      """),
  TIME(
      "The time that is judged",
      """
      --from        Judge from this time on, such as 2027-03-01T08:00
      --to          Judge up to this time
      --exclude     Leave out maintenance, such as 2027-03-07T02:00/2h
      """),
  REPORT(
      "The report",
      """
      --output      Write it to a file, such as report.html
      --circuit-id  The circuit's ID
      --customer    The customer's name
      --site        The site's name
      --zone        The time zone: local, or such as Europe/Paris (UTC)
      --details     Show the result in full
      """),
  ACCEPTANCE(
      "The test",
      """
      --for         How long it lasts (15m)
      --max-loss    The most loss (0.1%)
      --max-delay   The most delay, at the 95th percentile
      --max-jitter  The most delay variation
      --job         Take the links and options from a TOML file
      --wait        How long the far end may take to answer
      --no-prompt   Ask nothing
      """),
  SIGNED_REPORT(
      "The report",
      """
      --out         The folder that keeps the run and its report.html
      --circuit-id  The circuit's ID
      --customer    The customer's name
      --site        The site's name
      --operator    Your name, which is remembered
      --logo        A PNG or JPEG, which is remembered
      """),
  MINIMAL_TEST(
      "The minimal test",
      """
      --cir         The committed rate to load a PVC with, such as 64k
      --call        The X.25 address or the number to call
      --test-length How long a test lasts (5m)
      """),
  PLAN(
      "The plan",
      """
      --samples     How many tests or intervals to draw
      --prior       The expected mean time between outages
      --over        The period to spread them over (180d)
      --objective   The objective to meet, such as 99%
      --out         Store the plan in this folder, for 'pathmeter run'
      """),
  FILES(
      "The files",
      """
      --name        What to call the circuit
      --column      What a table's column means, as in ses=Severe
      """),
  FAR_END(
      "The far end",
      """
      --via         What to play, such as prbs, x25 or tl1 (auto)
      --for         Stop after this long (until stopped)
      --fault       A fault to play, such as 'at 10s for 30s cut'
      --script      A file of such faults, one to a line
      """),
  DEMO(
      "The demo",
      """
      --out         The folder that keeps the run
      --plan        Show a sampling plan instead
      """),
  HASH(
      "The hash",
      """
      --hash        Compare with the last journal hash on a report
      """),
  DESIGN(
      "The design",
      """
      --objective   The availability to meet, such as 99.95%
      --age         Its time in service, such as 20 years
      """),
  SPRT(
      "The sequential test",
      """
      --z           The call failure rate that is still available (0.7)
      --error       The risk of either wrong decision (0.1)
      --attempts    Attempts to decide: F failed, S succeeded
      """);

  private final String title;
  private final String lines;

  UsualOptions(String title, String lines) {
    this.title = title;
    this.lines = lines;
  }

  String title() {
    return title;
  }

  /** The few words on each option, by its name. */
  Map<String, String> meanings() {
    Map<String, String> meanings = new LinkedHashMap<>();
    lines.lines().map(line -> line.split(" +", 2)).forEach(line -> meanings.put(line[0], line[1]));
    return meanings;
  }
}
