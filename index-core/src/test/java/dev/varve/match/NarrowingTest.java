package dev.varve.match;

import static dev.varve.testing.Corpora.bytes;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.engine.Matches;
import dev.varve.engine.NewlineIndex;
import dev.varve.engine.TextIndex;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.ParsedPattern;
import dev.varve.match.lines.LineFinder;
import dev.varve.testing.Corpora;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Without rules, a search reads the text around its literals, and not their whole document. */
class NarrowingTest {
  private static final String TEXT = text();
  private static final TextIndex INDEX =
      Shards.index("fm", Corpus.parse(List.of(bytes(TEXT)), Fingerprints.DEFAULT));

  /** Short lines, then one long one, with needles at both ends and in both parts. */
  private static String text() {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("needle_1(");
    for (String needle :
        List.of("needle_22(", " NEEDLE_3(", "neexle_4(", "needle_5 ", "needle_6(")) {
      String filler = new String(Corpora.randomBytes(random, 40_000, 26), UTF_8);
      text.append(filler.replace('z', text.length() < 100_000 ? '\n' : ' ')).append(needle);
    }
    return text.toString();
  }

  @ParameterizedTest
  @CsvSource({
    "needle_, false, false, 0, needle_",
    "needle_, true, false, 0, (?i)needle_",
    "needle_\\d+\\(, false, true, 0, needle_\\d+\\(",
    "\\w+dle_\\d\\b, true, true, 0, (?i)\\w+dle_\\d\\b",
    "'[a-z ]{200}needle_\\d', false, true, 0, '[a-z ]{200}needle_\\d'",
    "needle_2, false, false, 1, needle_.|nee.le_2"
  })
  void grepReadsLittleAndFindsWhatJavaFinds(
      String pattern, boolean ignoreCase, boolean regex, int mismatches, String java) {
    List<Long> expectedOffsets = new ArrayList<>();
    Matcher matcher = Pattern.compile(java).matcher(TEXT);
    for (int from = 0; matcher.find(from); from = matcher.start() + 1) {
      expectedOffsets.add((long) matcher.start());
    }
    List<Long> expectedLines =
        expectedOffsets.stream()
            .map(offset -> TEXT.chars().limit(offset).filter(c -> c == '\n').count() + 1)
            .distinct()
            .toList();

    Counting text = new Counting();
    MatchOptions options = new MatchOptions(ignoreCase, regex, false, mismatches, false);
    PatternMatches matches = Shards.compile(bytes(pattern), options).find(text);
    List<Long> lines = new ArrayList<>();
    new LineFinder(text)
        .lines(matches.occurrencesInOrder(document -> true), 0, 0)
        .forEachRemaining(line -> lines.add(line.number()));

    assertThat(lines).isNotEmpty().isEqualTo(expectedLines);
    assertThat(text.extracted).isBetween(1L, TEXT.length() / 10L);
    assertThat(Shards.read(matches.occurrencesInOrder(document -> true)))
        .map(Shards.Hit::offset)
        .isEqualTo(expectedOffsets);
  }

  private static final class Counting implements TextIndex {
    long extracted;

    @Override
    public int documentCount() {
      return INDEX.documentCount();
    }

    @Override
    public long length(int document) {
      return INDEX.length(document);
    }

    @Override
    public void extract(int document, long from, byte[] target, int targetOffset, int count) {
      extracted += count;
      INDEX.extract(document, from, target, targetOffset, count);
    }

    @Override
    public Matches find(ParsedPattern pattern) {
      return INDEX.find(pattern);
    }

    @Override
    public Optional<NewlineIndex> newlines() {
      return INDEX.newlines();
    }
  }
}
