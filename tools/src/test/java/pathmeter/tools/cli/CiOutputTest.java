package pathmeter.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import pathmeter.device.testing.Peer;
import pathmeter.tools.testing.Outcome;
import pathmeter.tools.testing.Pathmeter;

/** What a CI job gets: several files, the reason in its log, and a JUnit file after an error. */
class CiOutputTest {
  @TempDir Path folder;

  @Test
  void eachFileHasTheFormatOfItsNameAndTheLogHasTheReason() throws Exception {
    Outcome outcome =
        analyze("--output", file("r.xml"), "--output", file("r.html"), "--output", file("r.json"));
    assertEquals(1, outcome.exitCode(), outcome::toString);
    assertEquals("", outcome.out());
    assertTrue(Files.readString(file("r.html")).contains("<html"));
    assertEquals("fail", new Outcome(0, Files.readString(file("r.json")), "").at("verdict"));
    String reason = message(Files.readString(file("r.xml")), "failure");
    assertTrue(outcome.err().contains("FAIL") && outcome.err().contains(reason), outcome::toString);
  }

  @Test
  void formatOverridesOneFilesNameButOnlyChoosesAmongSeveral() throws IOException {
    String days = analyze("--format", "csv-days").out();
    analyze("--format", "csv-days", "--output", file("one.html"));
    assertEquals(days, Files.readString(file("one.html")));
    analyze("--format", "csv-days", "--output", file("d.csv"), "--output", file("r.html"));
    assertEquals(days, Files.readString(file("d.csv")));
    assertTrue(Files.readString(file("r.html")).contains("<html"));
    assertEquals(
        2,
        analyze("--format", "csv", "--output", file("a.xml"), "--output", file("a.html"))
            .exitCode());
    assertEquals(2, analyze("--output", file("b.html"), "--output", file("./b.html")).exitCode());
  }

  @Test
  void oneFileThatIsRefusedCostsNoOther() throws Exception {
    Outcome outcome = analyze("--output", file("tickets.csv"), "--output", file("r.xml"));
    assertEquals(2, outcome.exitCode(), outcome::toString);
    assertTrue(Files.readString(file("tickets.csv")).startsWith("start,end"));
    assertTrue(outcome.err().contains(message(Files.readString(file("r.xml")), "failure")));
  }

  @Test
  void aLinkThatWillNotOpenReplacesAnEarlierJunitFile() throws Exception {
    analyze("--output", file("r.xml"));
    Outcome outcome =
        Pathmeter.run(
            "monitor",
            "tcp://127.0.0.1:" + Peer.freePort(),
            "--out",
            file("run"),
            "--output",
            file("r.xml"),
            "--output",
            file("r.html"));
    assertEquals(4, outcome.exitCode(), outcome::toString);
    String cause = message(Files.readString(file("r.xml")), "error");
    assertTrue(cause.contains("refused") && outcome.err().contains(cause), cause);
    assertFalse(Files.exists(file("r.html")));
  }

  @Test
  void aBadRunFolderIsNamedAsText() throws Exception {
    Path under = Files.writeString(file("<a&b>"), "").resolve("run");
    Outcome outcome =
        Pathmeter.run(
            "monitor", "udp://127.0.0.1:9", "--dlci=16", "--out", under, "--format", "junit");
    assertEquals(4, outcome.exitCode(), outcome::toString);
    assertTrue(message(outcome.out(), "error").contains(under.toString()), outcome::toString);
  }

  @Test
  void anErrorReplacesNoFileOfAnotherKind() throws IOException {
    Path own = Files.writeString(file("own.xml"), "<inventory/>");
    assertEquals(2, Pathmeter.run("report", file("missing"), "--output", own).exitCode());
    assertEquals("<inventory/>", Files.readString(own));
  }

  private Outcome analyze(Object... options) throws IOException {
    Path tickets =
        Files.writeString(file("tickets.csv"), "start,end\n2024-01-01T10:00Z,2024-01-01T11:00Z\n");
    Stream<Object> usual =
        Stream.of(
            "analyze",
            tickets,
            "--from=2024-01-01T00:00Z",
            "--to=2024-01-02T00:00Z",
            "--objective=99.9%");
    return Pathmeter.run(Stream.concat(usual, Stream.of(options)).toArray());
  }

  private Path file(String name) {
    return folder.resolve(name);
  }

  private static String message(String xml, String element) throws Exception {
    NodeList found =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(xml)))
            .getElementsByTagName(element);
    assertEquals(1, found.getLength(), xml);
    return ((Element) found.item(0)).getAttribute("message");
  }
}
