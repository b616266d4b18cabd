package dev.varve.engine.attractor;

import dev.varve.engine.attractor.ZFastTrie.Range;
import dev.varve.engine.flat.PositionMatches.Positions;
import java.util.Arrays;

/**
 * The occurrences that cross from one leaf into the next, each found at the first such boundary, by
 * trying every cut of a pattern of two or more bytes.
 */
final class Primaries implements Positions {
  private final Grid grid;
  private final Layer text;
  private final int textLength;
  private final byte[] pattern;
  private final int lastCut;
  private final Probe before;
  private final Probe after;
  private final Grid.Scan scan;
  private final byte[] candidate;
  private int cut;

  Primaries(Grid grid, Layer text, int textLength, int longestLeaf, byte[] pattern) {
    this.grid = grid;
    this.text = text;
    this.textLength = textLength;
    this.pattern = pattern;
    lastCut = Math.min(pattern.length - 1, longestLeaf);
    before = new Probe(pattern, Side.BEFORE);
    after = new Probe(pattern, Side.AFTER);
    scan = grid.new Scan();
    candidate = new byte[pattern.length];
  }

  @Override
  public int next() {
    while (true) {
      long leaf = scan.nextLeaf();
      if (leaf == Grid.Scan.END) {
        if (cut == lastCut) {
          return -1;
        }
        openNextCut();
      } else if (cut <= Block.length(leaf) && occursAt(Block.end(leaf) - cut)) {
        return Block.end(leaf) - cut;
      }
    }
  }

  private void openNextCut() {
    cut++;
    Range ranksBefore = grid.before.find(before, cut);
    if (!ranksBefore.isEmpty()) {
      scan.open(ranksBefore, grid.after.find(after, cut));
    }
  }

  /** Checks what the axes have not compared: by fingerprint first, then byte by byte. */
  private boolean occursAt(int position) {
    if (Math.max(cut, pattern.length - cut) <= Side.MAX_LENGTH) {
      return true;
    }
    if (pattern.length > textLength - position
        || text.fingerprint(position, position + pattern.length)
            != after.fingerprint(0, pattern.length)) {
      return false;
    }
    text.copy(position, candidate, 0, candidate.length);
    return Arrays.equals(candidate, pattern);
  }
}
