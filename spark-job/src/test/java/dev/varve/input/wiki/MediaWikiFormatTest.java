package dev.varve.input.wiki;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.documents.Revision;
import dev.varve.input.CollectingSink;
import dev.varve.input.Limits;
import dev.varve.input.ReaderFixture;
import dev.varve.input.Reading;
import dev.varve.input.Samples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

class MediaWikiFormatTest extends ReaderFixture {
  @Test
  void keepsAuthorAndComment() throws IOException {
    Revision first = reading("w.xml", Samples.WIKI.text()).read().documents().get(0).revision();
    assertThat(first.author()).isEqualTo("Silt");
    assertThat(first.subject()).isEqualTo("start");
    assertThat(first.lineage()).isEqualTo(Revision.Lineage.PREVIOUS);
  }

  @Test
  void fourByteCharactersCrossEveryBuffer() throws IOException {
    for (int shift = 0; shift < 4; shift++) {
      String text = "x".repeat(shift) + "😀".repeat(70_000);
      String dump = dump(page("A", "<text>" + text + "&#x1F600;</text>"));
      assertThat(reading("w.xml", dump).documents()).containsExactly("A@1=" + text + "😀");
      byte[] wide = dump.getBytes(StandardCharsets.UTF_16);
      assertThat(Reading.of(Samples.write(folder.resolve("w.xml"), wide)).documents())
          .containsExactly("A@1=" + text + "😀");
    }
  }

  @Test
  void takesMillionsOfEntities() throws IOException {
    String dump = dump(page("A", "<text>" + "&lt;&amp;".repeat(1_000_000) + "</text>"));
    assertThat(reading("w.xml", dump).documents()).containsExactly("A@1=" + "<&".repeat(1_000_000));
  }

  @Test
  void indexesTheMainSlotAndSaysSo() throws IOException {
    String slots = "<text>main</text><content><role>info</role><text>extra</text></content>";
    Reading reading = reading("w.xml", dump(page("A", slots)));
    assertThat(reading.documents()).containsExactly("A@1=main");
    assertThat(reading.plan().notes()).anyMatch(note -> note.contains("extra content slots"));
  }

  @Test
  void aPageTagInCdataOrACommentIsText() throws IOException {
    String dump = dump("<!-- <page> -->" + page("A", "<text> a<![CDATA[<page>]]]> </text>"));
    assertThat(reading("w.xml", dump).documents()).containsExactly("A@1= a<page>] ");
  }

  @Test
  void takesBarePagesAndDumpsPutEndToEnd() throws IOException {
    String one = page("A", "<text>a</text>");
    String two = page("B", "<text>b</text>");
    assertThat(reading("w.xml", "  " + one + two).documents()).containsExactly("A@1=a", "B@1=b");
    assertThat(reading("w.xml", dump(one) + dump(two)).documents())
        .containsExactly("A@1=a", "B@1=b");
  }

  @Test
  void refusesStubs() throws IOException {
    String stub = page("B", "<text bytes=\"20\" id=\"4\" />");
    assertRefused(reading("w.xml", dump(stub)), "w.xml: a stub dump");
    assertRefused(reading("w.xml", dump(page("A", "<text>a</text>") + stub)), "'B'", "stub dump");
  }

  @Test
  void readsNoDtdAndNoOutsideEntity() throws IOException {
    String doctype =
        "<!DOCTYPE mediawiki [<!ENTITY e SYSTEM '" + write("other.txt", "x").toUri() + "'>]>";
    String dump = dump(page("A", "<text>&e;</text>"));
    assertRefused(reading("w.xml", doctype + dump), "has a DTD");
    assertRefused(reading("w.xml", dump), "line 2", "entity");
  }

  @Test
  void refusesADumpThatIsCutAnywhere() throws IOException {
    String dump = Samples.WIKI.text().strip();
    for (int length = "<mediawiki ".length(); length < dump.length(); length++) {
      assertRefused(reading("w.xml", dump.substring(0, length)), "w.xml, line ", "cut off");
    }
  }

  @Test
  void refusesPastTheLimits() throws IOException {
    assertRefused(reading("w.xml", dump(page("A", "<a>".repeat(100_000)))), "Depth", "64");
    String title = "x".repeat(Limits.NAME_BYTES + 1);
    assertRefused(reading("w.xml", dump(page(title, "<text/>"))), "title", "4096 bytes");
  }

  @Test
  void skipsOnlyTheBadPage() throws IOException {
    String pages =
        page("A", "<text>a</text>") + page("B", "<text>b\nb & b</text>") + page("C", "<text/>");
    CollectingSink sink = reading("w.xml", dump(pages)).skippingBad().read();
    assertThat(Reading.describe(sink)).containsExactly("A@1=a", "C@1=");
    assertThat(sink.skipped()).singleElement().asString().contains("line 4", "page 'B'");
  }

  private static String dump(String pages) {
    return "<mediawiki>\n" + pages + "</mediawiki>\n";
  }

  private static String page(String title, String content) {
    return "<page><title>%s</title><revision><id>1</id>%s</revision></page>\n"
        .formatted(title, content);
  }
}
