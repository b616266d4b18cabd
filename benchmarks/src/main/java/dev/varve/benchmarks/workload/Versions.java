package dev.varve.benchmarks.workload;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** One generated file through its versions: lines of made-up words, a few replaced at each edit. */
public final class Versions {
  private static final int LINE_BYTES = 64;
  private static final int LINES_PER_EDIT = 3;
  private static final List<String> WORDS = vocabulary();

  private final Random random;
  private final byte[] text;
  private final List<Integer> editableLines = new ArrayList<>();

  /** Makes a first version of {@code bytes} bytes, rounded down to whole lines. */
  public Versions(long seed, int bytes) {
    random = new Random(new SplittableRandom(seed).nextLong());
    text = new byte[bytes / LINE_BYTES * LINE_BYTES];
    for (int line = 0; line < bytes / LINE_BYTES; line++) {
      writeLine(line);
      editableLines.add(line);
    }
  }

  /** The current version, in an array that later edits change. Only markers have capitals. */
  public byte[] text() {
    return text;
  }

  public void edit() {
    for (int i = 0; i < LINES_PER_EDIT; i++) {
      writeLine(editableLines.get(random.nextInt(editableLines.size())));
    }
  }

  /** Writes a marker into {@code times} random lines, which edits then leave alone. */
  public void plant(String marker, int times) {
    byte[] bytes = marker.getBytes(US_ASCII);
    for (int i = 0; i < times; i++) {
      int line = editableLines.remove(random.nextInt(editableLines.size()));
      int offset = line * LINE_BYTES + random.nextInt(LINE_BYTES - bytes.length);
      System.arraycopy(bytes, 0, text, offset, bytes.length);
    }
  }

  /** Writes a marker into the middle of a line, and that line in {@code times} places in all. */
  public void plantCopies(String marker, int times) {
    int first = editableLines.remove(random.nextInt(editableLines.size())) * LINE_BYTES;
    byte[] bytes = marker.getBytes(US_ASCII);
    System.arraycopy(bytes, 0, text, first + (LINE_BYTES - bytes.length) / 2, bytes.length);
    for (int i = 1; i < times; i++) {
      int line = editableLines.remove(random.nextInt(editableLines.size()));
      System.arraycopy(text, first, text, line * LINE_BYTES, LINE_BYTES);
    }
  }

  private void writeLine(int line) {
    StringBuilder words = new StringBuilder();
    while (words.length() < LINE_BYTES) {
      // Ranks that are uniform on a log scale follow Zipf's law, as words do.
      words.append(WORDS.get((int) Math.pow(WORDS.size(), random.nextDouble()))).append(' ');
    }
    words.setCharAt(LINE_BYTES - 1, '\n');
    System.arraycopy(words.toString().getBytes(US_ASCII), 0, text, line * LINE_BYTES, LINE_BYTES);
  }

  private static List<String> vocabulary() {
    Random random = new Random(1);
    List<String> words = new ArrayList<>();
    while (words.size() < 5000) {
      int length = 3 + random.nextInt(8);
      words.add(new String(random.ints(length, 'a', 'z' + 1).toArray(), 0, length));
    }
    return List.copyOf(words);
  }
}
