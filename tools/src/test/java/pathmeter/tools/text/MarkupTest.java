package pathmeter.tools.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.StringReader;
import java.io.StringWriter;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

class MarkupTest {
  @Test
  void textComesBackAsTextFromAnXmlParser() throws Exception {
    String text = "</a><b c=\"d\">&amp; ]]> '東京' 😀\r\nnext";
    Element root = parse(text);
    assertEquals(text.replace("\r\n", "\n"), root.getTextContent());
    assertEquals(text.replace("\r\n", "\\u000d\\n"), root.getAttribute("name"));
  }

  @Test
  void noCharacterBreaksTheDocument() throws Exception {
    StringBuilder all = new StringBuilder();
    for (int c = 0xffff; c >= 0; c--) {
      all.append((char) c);
    }
    Element root = parse(all.toString());
    assertEquals(0, root.getElementsByTagName("*").getLength());
    assertEquals(-1, root.getTextContent().indexOf(0x1b));
  }

  @Test
  void aStyleSheetCannotEndItsElement() {
    Markup page = Markup.html(new StringWriter());
    assertThrows(IllegalArgumentException.class, () -> page.style("</style>"));
  }

  private static Element parse(String text) throws Exception {
    StringWriter out = new StringWriter();
    Markup.xml(out).open("a", "name", text).text(text).finish();
    return DocumentBuilderFactory.newInstance()
        .newDocumentBuilder()
        .parse(new InputSource(new StringReader(out.toString())))
        .getDocumentElement();
  }
}
