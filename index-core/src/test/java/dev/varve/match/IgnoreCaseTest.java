package dev.varve.match;

import static dev.varve.testing.Corpora.bytes;
import static dev.varve.testing.Corpora.texts;
import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.match.Shards.Hit;
import dev.varve.testing.Corpora;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class IgnoreCaseTest {
  private static final MatchOptions IGNORE_CASE = new MatchOptions(true, false, false, 0, false);

  /** Each letter's cases, whose UTF-8 forms often differ in length. */
  private static final List<String> LETTERS =
      List.of("aA", "kK\u212A", "sSſ", "σςΣ", "ⱥȺ", "Ǆǅǆ", "𐐀𐐨", "\n", "1");

  @Test
  void findsWhatJavaFinds() {
    Random random = new Random(1);
    List<byte[]> plain = new ArrayList<>(Corpora.versions(random, 12, 300, LETTERS.size()));
    plain.add(bytes("ab".repeat(700)));
    List<String> documents = plain.stream().map(text -> inRandomCase(text, random)).toList();
    Shards shards = new Shards(documents.stream().map(Corpora::bytes).toList());
    for (byte[] letters : Corpora.patterns(plain, random, 80)) {
      String pattern = inRandomCase(letters, random);
      shards.assertFinds(
          Shards.compile(bytes(pattern), IGNORE_CASE), javaHits(documents, pattern), pattern);
    }
  }

  @Test
  void foldsSimplyAndNotAsTurkishDoes() {
    Shards shards = new Shards(texts("i", "I", "İ", "ı", "ß", "ẞ", "ss", "µ", "Μ", "в", "\u1C80"));
    assertThat(documents(shards, bytes("I"))).containsExactly(0, 1);
    assertThat(documents(shards, bytes("İ"))).containsExactly(2);
    assertThat(documents(shards, bytes("ı"))).containsExactly(3);
    assertThat(documents(shards, bytes("ß"))).containsExactly(4, 5);
    assertThat(documents(shards, bytes("μ"))).containsExactly(7, 8);
    assertThat(documents(shards, bytes("В"))).containsExactly(9, 10);
  }

  @Test
  void bytesThatAreNotUtf8MatchThemselves() {
    byte smallAcute = (byte) 0xE9;
    byte capitalAcute = (byte) 0xC9;
    Shards shards =
        new Shards(
            List.of(
                new byte[] {'A', smallAcute, 'B'},
                new byte[] {'a', capitalAcute, 'b'},
                bytes("aéb a\uFFFDb")));
    assertThat(documents(shards, new byte[] {'a', smallAcute, 'b'})).containsExactly(0);
    assertThat(documents(shards, new byte[] {'A', (byte) 0xC3})).containsExactly(2);
    assertThat(documents(shards, bytes("A\uFFFDB"))).containsExactly(2);
  }

  private static List<Integer> documents(Shards shards, byte[] pattern) {
    PatternMatches matches =
        Shards.compile(pattern, IGNORE_CASE).find(shards.all().get("no rules"));
    return matches.documents().stream().boxed().toList();
  }

  private static String inRandomCase(byte[] letters, Random random) {
    StringBuilder text = new StringBuilder();
    for (byte letter : letters) {
      int[] cases = LETTERS.get(Math.floorMod(letter - 'a', LETTERS.size())).codePoints().toArray();
      text.appendCodePoint(cases[random.nextInt(cases.length)]);
    }
    return text.toString();
  }

  private static List<Hit> javaHits(List<String> documents, String literal) {
    Pattern pattern =
        Pattern.compile(literal, Pattern.LITERAL | Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    List<Hit> hits = new ArrayList<>();
    for (int document = 0; document < documents.size(); document++) {
      String text = documents.get(document);
      Matcher matcher = pattern.matcher(text);
      int from = 0;
      while (matcher.find(from)) {
        int offset = bytes(text.substring(0, matcher.start())).length;
        hits.add(new Hit(document, offset, bytes(matcher.group()).length, false));
        from = text.offsetByCodePoints(matcher.start(), 1);
      }
    }
    return hits;
  }
}
