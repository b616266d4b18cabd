package dev.varve.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Seeded documents and patterns that strain a grammar. */
public final class Corpora {
  private Corpora() {}

  /** Named corpora, each small enough to scan. */
  public static Map<String, List<byte[]>> all(long seed) {
    Random random = new Random(seed);
    byte[] same = randomBytes(random, 300, 4);
    Map<String, List<byte[]>> corpora = new LinkedHashMap<>();
    corpora.put("only empty", List.of(new byte[0], new byte[0]));
    corpora.put("tiny", texts("", "a", "", "b", "a", "ab", "aa", "\0"));
    corpora.put("all bytes", List.of(everyByte(), randomBytes(random, 3000, 256), everyByte()));
    corpora.put("identical", List.of(same, same, same, Arrays.copyOf(same, 299), same));
    corpora.put("runs", List.of(runs(random, 60), runs(random, 60), bytes("n".repeat(9000))));
    corpora.put("periodic", periodic(random));
    corpora.put("Fibonacci", List.of(fibonacci(17), fibonacci(12), fibonacci(5)));
    corpora.put("Thue-Morse", List.of(thueMorse(4096), thueMorse(1000)));
    corpora.put("binary versions", versions(random, 30, 400, 2));
    corpora.put("genome versions", versions(random, 40, 1500, 4));
    corpora.put("byte versions", versions(random, 20, 800, 256));
    corpora.put("source versions", sourceVersions(random, 40, 60));
    return corpora;
  }

  /** Patterns of one byte, at document ends, of whole documents, from inside, and nearly there. */
  public static List<byte[]> patterns(List<byte[]> documents, Random random, int count) {
    List<byte[]> patterns = new ArrayList<>(texts("a", "\0", "absent pattern"));
    patterns.add(new byte[] {(byte) 255});
    List<byte[]> filled = documents.stream().filter(document -> document.length > 0).toList();
    for (int i = 0; i < count && !filled.isEmpty(); i++) {
      byte[] document = filled.get(random.nextInt(filled.size()));
      int length = 1 + random.nextInt(Math.min(document.length, 1 << random.nextInt(11)));
      int from = random.nextInt(document.length - length + 1);
      byte[] inside = Arrays.copyOfRange(document, from, from + length);
      switch (i % 10) {
        case 0 -> patterns.add(document);
        case 1 -> patterns.add(Arrays.copyOf(document, length));
        case 2 -> patterns.add(suffix(document, length));
        case 3 -> patterns.add(acrossTheEnd(suffix(document, length), filled.get(0)[0]));
        case 4 -> {
          inside[random.nextInt(length)] = document[random.nextInt(document.length)];
          patterns.add(inside);
        }
        default -> patterns.add(inside);
      }
    }
    return patterns;
  }

  /** A document and its successive edits: insertions, deletions, copies and runs. */
  public static List<byte[]> versions(Random random, int count, int length, int alphabet) {
    List<byte[]> versions = new ArrayList<>();
    byte[] text = randomBytes(random, length, alphabet);
    for (int i = 0; i < count; i++) {
      versions.add(text);
      int from = random.nextInt(text.length + 1);
      int to = Math.min(text.length, from + random.nextInt(12));
      int source = random.nextInt(text.length + 1);
      ByteArrayOutputStream edited = new ByteArrayOutputStream();
      edited.write(text, 0, from);
      switch (random.nextInt(4)) {
        case 0 -> edited.write(text, source, Math.min(text.length - source, random.nextInt(60)));
        case 1 -> {
          byte[] unit = randomBytes(random, 1 + random.nextInt(4), alphabet);
          for (int copies = random.nextInt(12); copies > 0; copies--) {
            edited.writeBytes(unit);
          }
        }
        default -> edited.writeBytes(randomBytes(random, random.nextInt(8), alphabet));
      }
      edited.write(text, to, text.length - to);
      text = edited.toByteArray();
    }
    return versions;
  }

  /** Versions of a file of indented lines, whose words and punctuation recur. */
  public static List<byte[]> sourceVersions(Random random, int count, int lineCount) {
    List<String> lines = new ArrayList<>();
    while (lines.size() < lineCount) {
      lines.add(sourceLine(random));
    }
    List<byte[]> versions = new ArrayList<>();
    while (versions.size() < count) {
      versions.add(bytes(String.join("\n", lines)));
      String line =
          random.nextBoolean() ? sourceLine(random) : lines.get(random.nextInt(lineCount));
      lines.remove(random.nextInt(lineCount));
      lines.add(random.nextInt(lineCount), line);
    }
    return versions;
  }

  /** Bytes from an alphabet of the given size that starts at {@code a} and wraps around. */
  public static byte[] randomBytes(Random random, int length, int alphabet) {
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = (byte) ('a' + random.nextInt(alphabet));
    }
    return bytes;
  }

  public static byte[] bytes(String text) {
    return text.getBytes(UTF_8);
  }

  public static List<byte[]> texts(String... texts) {
    return Arrays.stream(texts).map(Corpora::bytes).toList();
  }

  private static String sourceLine(Random random) {
    StringBuilder line = new StringBuilder("  ".repeat(random.nextInt(3)));
    for (int words = random.nextInt(7); words > 0; words--) {
      line.append(new String(randomBytes(random, 1 + random.nextInt(4), 3), UTF_8));
      line.append(List.of(" ", " ", "(", "); ", "\t", "é").get(random.nextInt(6)));
    }
    return line.toString();
  }

  private static byte[] suffix(byte[] document, int length) {
    return Arrays.copyOfRange(document, document.length - length, document.length);
  }

  private static byte[] acrossTheEnd(byte[] end, byte next) {
    byte[] pattern = Arrays.copyOf(end, end.length + 1);
    pattern[end.length] = next;
    return pattern;
  }

  private static byte[] everyByte() {
    byte[] bytes = new byte[256];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) i;
    }
    return bytes;
  }

  private static byte[] runs(Random random, int count) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < count; i++) {
      String letter = String.valueOf("\0an".charAt(random.nextInt(3)));
      text.append(letter.repeat(1 + random.nextInt(1 << random.nextInt(9))));
    }
    return bytes(text.toString());
  }

  private static List<byte[]> periodic(Random random) {
    List<byte[]> documents = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      String unit = new String(randomBytes(random, 2 + random.nextInt(4 * i + 1), 3), UTF_8);
      String nested = unit.repeat(2 + random.nextInt(5)) + "b";
      documents.add(bytes(unit.repeat(3 + random.nextInt(60))));
      documents.add(bytes("c" + nested.repeat(2 + random.nextInt(12)) + unit.repeat(9)));
    }
    return documents;
  }

  private static byte[] fibonacci(int order) {
    String older = "b";
    String newer = "a";
    for (int i = 0; i < order; i++) {
      String next = newer + older;
      older = newer;
      newer = next;
    }
    return bytes(newer);
  }

  private static byte[] thueMorse(int length) {
    byte[] bytes = new byte[length];
    for (int i = 0; i < length; i++) {
      bytes[i] = (byte) ('a' + Integer.bitCount(i) % 2);
    }
    return bytes;
  }
}
