package dev.varve.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The naive search that every answer is compared with. */
public final class Scan {
  /** An occurrence. */
  public record Hit(int document, long offset) {}

  private Scan() {}

  /** All occurrences, overlapping ones too, by document and then by offset. */
  public static List<Hit> hits(List<byte[]> documents, byte[] pattern) {
    List<Hit> hits = new ArrayList<>();
    for (int document = 0; document < documents.size(); document++) {
      byte[] text = documents.get(document);
      for (int offset = 0; offset + pattern.length <= text.length; offset++) {
        if (text[offset] == pattern[0]
            && Arrays.equals(text, offset, offset + pattern.length, pattern, 0, pattern.length)) {
          hits.add(new Hit(document, offset));
        }
      }
    }
    return hits;
  }
}
