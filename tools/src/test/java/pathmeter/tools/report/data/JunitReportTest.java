package pathmeter.tools.report.data;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringReader;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.xml.sax.InputSource;
import pathmeter.sampler.rule.Judge;
import pathmeter.tools.job.Basis;
import pathmeter.tools.report.Format;
import pathmeter.tools.report.Scenes;
import pathmeter.tools.result.Report;

class JunitReportTest {
  private static final String COUNTS =
      "concat(//testsuite/@tests, //testsuite/@failures, //testsuite/@errors, //testsuite/@skipped, ' ',"
          + " count(//testcase), count(//failure), count(//error), count(//skipped))";

  @Test
  void eachCircuitIsATest() throws Exception {
    Report report = Scenes.network(3, 1, 3, "--objective=99.9%");
    assertEquals("3100 3100", query(report, COUNTS));
    assertEquals("dlci-18", query(report, "//testcase[failure]/@name"));
    assertTrue(query(report, "//failure/@message").contains("2 min down; 1 min 26 s allowed"));
    assertTrue(query(report, "//testcase[2]/system-out").contains("99.93 %"));
  }

  @Test
  void onlyAPassIsGreen() throws Exception {
    assertEquals("1000 1000", query(Scenes.bins("--objective=99%"), COUNTS));
    assertEquals("1001 1001", query(Scenes.bins(), COUNTS));
    assertEquals("1010 1010", query(Scenes.sampled(10, "--objective=99%"), COUNTS));
    assertEquals("1010 1010", query(Report.builder(Scenes.basis()).build(), COUNTS));
  }

  @Test
  void namesAndNotesStayText() throws Exception {
    Basis basis = Scenes.basis("--note=<a b=\"c\">&]]>");
    Judge judge = new Judge(basis.rules());
    new Scenes.Probes(judge, "\"/><x>\u001b東", Scenes.START_MS).answered(60_000);
    Report report = Scenes.of(judge, basis).build();
    assertEquals("\"/><x>\\u001b東", query(report, "//testcase/@name"));
    assertEquals("<a b=\"c\">&]]>", query(report, "//property[@name='note']/@value"));
  }

  private static String query(Report report, String path) throws Exception {
    InputSource xml = new InputSource(new StringReader(Scenes.render(Format.JUNIT, report)));
    return XPathFactory.newInstance().newXPath().evaluate(path, xml);
  }
}
