package dev.varve.match.lines;

import static dev.varve.testing.Corpora.bytes;
import static dev.varve.testing.Corpora.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.engine.TextIndex;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.match.MatchOptions;
import dev.varve.match.Shards;
import dev.varve.match.Spans;
import dev.varve.testing.Corpora;
import dev.varve.testing.Scan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LineFinderTest {
  private record Place(int document, long number, long start, long end, long occurrences) {}

  @Test
  void findsTheLinesThatAScanFinds() {
    Random random = new Random(1);
    List<byte[]> documents =
        new ArrayList<>(texts("", "a", "\n", "a\n", "\n\na\n\n", "ab\n".repeat(400)));
    for (byte[] version : Corpora.versions(random, 5, 2500, 8)) {
      String text = new String(version, UTF_8);
      documents.add(bytes(text.replace(documents.size() % 2 == 0 ? "h" : "hgf", "\n")));
    }
    documents.add(Corpora.randomBytes(random, 4000, 8));
    List<TextIndex> texts = new ArrayList<>(new Shards(documents).all().values());
    // This engine has neither rules nor counts of newlines.
    texts.add(Shards.index("rlcsa", Corpus.parse(documents, Fingerprints.DEFAULT)));
    for (byte[] pattern : Corpora.patterns(documents, random, 50)) {
      int before = random.nextInt(4);
      int after = random.nextInt(4);
      List<Place> expected = new ArrayList<>();
      for (int document = 0; document < documents.size(); document++) {
        expected.addAll(scan(document, documents.get(document), pattern, before, after));
      }
      for (TextIndex text : texts) {
        List<Line> lines = lines(text, pattern, before, after);
        assertThat(lines.stream().map(LineFinderTest::placeOf).toList()).isEqualTo(expected);
        lines.forEach(line -> assertTextAndSpans(line, documents.get(line.document()), pattern));
      }
    }
  }

  @Test
  void cutsALongLineBetweenCharacters() {
    Shards shards = new Shards(texts("€".repeat(1000) + "x" + "€".repeat(1000)));
    Line line = lines(shards.all().get("whole grammar"), bytes("x"), 0, 0).get(0);
    assertThat(new String(line.text(), UTF_8)).isEqualTo("€".repeat(86) + "x" + "€".repeat(255));
  }

  private static List<Line> lines(TextIndex text, byte[] pattern, int before, int after) {
    Spans spans =
        Shards.compile(pattern, MatchOptions.LITERAL)
            .find(text)
            .occurrencesInOrder(document -> true);
    List<Line> lines = new ArrayList<>();
    new LineFinder(text).lines(spans, before, after).forEachRemaining(lines::add);
    return lines;
  }

  private static Place placeOf(Line line) {
    return new Place(line.document(), line.number(), line.start(), line.end(), line.occurrences());
  }

  private static List<Place> scan(
      int document, byte[] text, byte[] pattern, int before, int after) {
    BitSet starts = new BitSet();
    Scan.hits(List.of(text), pattern).forEach(hit -> starts.set((int) hit.offset()));
    List<Place> all = new ArrayList<>();
    BitSet shown = new BitSet();
    int start = 0;
    while (start < text.length) {
      int end = start;
      while (end < text.length && text[end] != '\n') {
        end++;
      }
      int occurrences = starts.get(start, end + 1).cardinality();
      if (occurrences > 0) {
        shown.set(Math.max(0, all.size() - before), all.size() + after + 1);
      }
      all.add(new Place(document, all.size() + 1L, start, end, occurrences));
      start = end + 1;
    }
    return IntStream.range(0, all.size()).filter(shown::get).mapToObj(all::get).toList();
  }

  private static void assertTextAndSpans(Line line, byte[] document, byte[] pattern) {
    int from = (int) line.textStart();
    int length = line.text().length;
    assertThat(line.text()).isEqualTo(Arrays.copyOfRange(document, from, from + length));
    assertThat(line.truncatedBefore() || line.truncatedAfter())
        .isEqualTo(line.end() - line.start() > 1024);
    BitSet expected = new BitSet();
    int end = Math.min(document.length, from + length + pattern.length - 1);
    for (Scan.Hit hit : Scan.hits(List.of(Arrays.copyOfRange(document, from, end)), pattern)) {
      expected.set((int) hit.offset(), Math.min(length, (int) hit.offset() + pattern.length));
    }
    List<Line.Span> spans = new ArrayList<>();
    for (int at = expected.nextSetBit(0);
        at >= 0;
        at = expected.nextSetBit(expected.nextClearBit(at))) {
      spans.add(new Line.Span(at, expected.nextClearBit(at)));
    }
    assertThat(line.spans()).isEqualTo(spans);
  }
}
