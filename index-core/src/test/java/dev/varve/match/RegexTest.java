package dev.varve.match;

import static dev.varve.testing.Corpora.bytes;
import static dev.varve.testing.Corpora.texts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.varve.match.Shards.Hit;
import dev.varve.testing.Corpora;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegexTest {
  private static final MatchOptions REGEX = new MatchOptions(false, true, false, 0, false);
  private static final int[] ALPHABET =
      ("aaaabbbAkK\u212AéÉ€😀  1_|\r\n\n\n" + RandomRegex.INVALID).codePoints().toArray();

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void findsWhatJavaFinds(long seed) {
    Random random = new Random(seed);
    assertRandomRegexes(documents(random), random);
  }

  @Test
  void findsWhatJavaFindsWhereLiteralsLieFarApart() {
    Random random = new Random(4);
    List<String> spread =
        documents(random).stream()
            .skip(12)
            .map(text -> text.replace("\n", "\n".repeat(520)))
            .toList();
    assertRandomRegexes(spread, random);
  }

  private static void assertRandomRegexes(List<String> documents, Random random) {
    Shards shards = new Shards(documents.stream().map(RegexTest::encode).toList());
    int withMatches = 0;
    for (int i = 0; i < 150; i++) {
      RandomRegex regex = RandomRegex.next(random, 1 + i % 4);
      if (i % 5 == 0) {
        regex = regex.join("|", RandomRegex.next(random, 2));
      }
      boolean ignoreCase = i % 7 == 0;
      CompiledPattern pattern;
      try {
        pattern =
            Shards.compile(bytes(regex.re2()), new MatchOptions(ignoreCase, true, false, 0, false));
      } catch (IllegalArgumentException e) {
        assertThat(e).as(regex.re2()).hasMessageContaining("empty string");
        continue;
      }
      int flags = Pattern.UNICODE_CASE | (ignoreCase ? Pattern.CASE_INSENSITIVE : 0);
      List<Hit> expected = javaHits(documents, Pattern.compile(regex.java(), flags));
      shards.assertFinds(pattern, expected, regex.re2() + (ignoreCase ? " ignoring case" : ""));
      withMatches += expected.isEmpty() ? 0 : 1;
    }
    assertThat(withMatches).isGreaterThan(50);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[Aa]b|Ac",
        "Ab|[Aa]c",
        "0A|0[aA]",
        "a[]|]|x",
        "[\\d-[:alpha:]|]c",
        "(?i)\\x{1c89}|aC"
      })
  void alternativesKeepTheirOwnCase(String regex) {
    List<String> documents = List.of("ab Ab ac Ac 0a 0A a| a( a) (c |c");
    String java = regex.replace("\\d-[:alpha:]", "\\d\\-a-zA-Z");
    new Shards(texts(documents.get(0)))
        .assertFinds(
            Shards.compile(bytes(regex), REGEX), javaHits(documents, Pattern.compile(java)), regex);
  }

  @Test
  void aClassMatchesExactlyItsCharactersAtEveryLengthOfUtf8() {
    int[] edges = {0, 0x40, 0x80, 0xC0, 0x800, 0x1000, 0xD7FE, 0xE002, 0x10000, 0x41040, 0x10FFFE};
    StringBuilder text = new StringBuilder();
    for (int edge : edges) {
      for (int character = Math.max(0, edge - 2); character <= edge + 1; character++) {
        text.appendCodePoint(character == RandomRegex.INVALID ? 'x' : character).append('\n');
      }
    }
    Shards shards = new Shards(texts(text.toString()));
    for (int low : edges) {
      for (int high : edges) {
        if (low <= high) {
          String regex = String.format("[\\x{%x}-\\x{%x}]$", low + high % 3 / 2, high + 1);
          Pattern java = Pattern.compile(regex);
          shards.assertFinds(
              Shards.compile(bytes(regex), REGEX), javaHits(List.of(text.toString()), java), regex);
        }
      }
    }
  }

  @Test
  void matchesCrossTheChunksOfAStreamedText() {
    List<String> documents =
        List.of("xab12\n".repeat(22_000), "ab1".repeat(8) + "\n".repeat(65_512));
    String regex = "b\\d+|^x";
    new Shards(documents.stream().map(Corpora::bytes).toList())
        .assertFinds(
            Shards.compile(bytes(regex), REGEX),
            javaHits(documents, Pattern.compile(regex)),
            regex);
  }

  @Test
  void followsTextThatWasUpperCased() {
    MatchOptions options = new MatchOptions(false, true, false, 0, true);
    new Shards(texts("GATTACA7"))
        .assertFinds(
            Shards.compile(bytes("t[^a]*a[cg]a\\d"), options),
            List.of(new Hit(0, 2, 6, false), new Hit(0, 3, 5, false)),
            "lower-case regex");
  }

  @Test
  void theFilterRulesOutAMissingLiteral() {
    Shards shards = new Shards(texts("the quick brown fox"));
    String absent = "\\d+ jumps over the lazy dog, and then over another one that sleeps";
    assertThat(shards.filterRulesOut(Shards.compile(bytes(absent), REGEX))).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "a*;empty string",
        "^$;empty string",
        "a|;empty string",
        "a\\nb;newline",
        "(a;missing closing )",
        "a);unexpected )",
        "[a;missing closing ]",
        "a|*;missing argument",
        "(a)\\1;invalid escape sequence: \\1",
        "a(?=b);unsupported",
        "a{1001};invalid repeat count",
        "((a{1000}){1000}){1000};too large",
        "\\pL{1000};too large",
        "(?i)\\x{1C80};U+1C80",
        "(?i)[\\x{80}-\\x{FFFF}];U+1C80",
        "(?i:\\Q\u1C88\\E);U+1C80"
      })
  void refusesWithAReason(String regex, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Shards.compile(bytes(regex), REGEX))
        .withMessageContaining(reason);
  }

  @Test
  void refusesDeepLongAndUndecodablePatterns() {
    Map.of(
            "deep", bytes("(".repeat(4000) + "a" + ")".repeat(4000)),
            "10000", bytes("a".repeat(10_001)),
            "UTF-8", new byte[] {'a', (byte) 0xE9})
        .forEach(
            (reason, regex) ->
                assertThatIllegalArgumentException()
                    .isThrownBy(() -> Shards.compile(regex, REGEX))
                    .withMessageContaining(reason));
  }

  /** Versions of a text; and parts of one, whose roots other documents may use as rules. */
  private static List<String> documents(Random random) {
    List<String> documents =
        new ArrayList<>(List.of("", "a", "ab", "\n", "ab".repeat(7), "aaaaaaaaa"));
    for (byte[] version : Corpora.versions(random, 8, 200, ALPHABET.length)) {
      StringBuilder text = new StringBuilder();
      for (byte letter : version) {
        text.appendCodePoint(ALPHABET[(letter & 0xFF) - 'a']);
      }
      documents.add(text.toString());
    }
    documents.addAll(documents.get(documents.size() - 1).lines().limit(8).toList());
    documents.add("abk 1\n".repeat(9));
    return documents;
  }

  private static List<Hit> javaHits(List<String> documents, Pattern pattern) {
    List<Hit> hits = new ArrayList<>();
    Map<String, List<Hit>> byLine = new HashMap<>();
    for (int document = 0; document < documents.size(); document++) {
      long lineStart = 0;
      for (String line : documents.get(document).split("\n", -1)) {
        for (Hit hit : byLine.computeIfAbsent(line, key -> hitsInLine(line, pattern))) {
          hits.add(new Hit(document, lineStart + hit.offset(), hit.length(), false));
        }
        lineStart += encode(line).length + 1;
      }
    }
    return hits;
  }

  /** Tries every end for every start, since Java's own choice is not the longest. */
  private static List<Hit> hitsInLine(String line, Pattern pattern) {
    List<Hit> hits = new ArrayList<>();
    Matcher matcher = pattern.matcher(line).useTransparentBounds(true).useAnchoringBounds(false);
    for (int start = 0; start < line.length(); start = line.offsetByCodePoints(start, 1)) {
      for (int end = line.length(); end > start; end = line.offsetByCodePoints(end, -1)) {
        if (matcher.region(start, end).matches()) {
          int offset = encode(line.substring(0, start)).length;
          hits.add(new Hit(0, offset, encode(line.substring(start, end)).length, false));
          break;
        }
      }
    }
    return hits;
  }

  private static byte[] encode(String text) {
    ByteArrayOutputStream encoded = new ByteArrayOutputStream();
    text.codePoints()
        .mapToObj(
            character ->
                character == RandomRegex.INVALID
                    ? new byte[] {(byte) 0xC3}
                    : bytes(Character.toString(character)))
        .forEach(encoded::writeBytes);
    return encoded.toByteArray();
  }
}
