package dev.varve.engine.rlcsa;

import dev.varve.engine.flat.SuffixSorter;
import dev.varve.engine.flat.Symbols;
import java.util.BitSet;

/** What remains of each distinct phrase from each position that it owns, in sorted order. */
final class Remainders {
  private static final int BLOCK_BITS = 4;

  /** Each distinct phrase's place in sorted order. */
  final int[] phraseRanks;

  /** Where each distinct phrase starts in the dictionary, which holds them end to end. */
  private final int[] phraseStarts;

  private final int[] phraseOfBlock;
  private final int[] sorted;
  private final BitSet repeats = new BitSet();
  private int count;

  Remainders(PrefixFreeParse parse) {
    phraseRanks = new int[parse.distinctCount()];
    phraseStarts = new int[parse.distinctCount() + 1];
    for (int phrase = 0; phrase < parse.distinctCount(); phrase++) {
      phraseStarts[phrase + 1] = Math.addExact(phraseStarts[phrase], parse.length(phrase));
    }
    char[] dictionary = new char[phraseStarts[parse.distinctCount()]];
    phraseOfBlock = new int[(dictionary.length >>> BLOCK_BITS) + 1];
    for (int phrase = parse.distinctCount() - 1; phrase >= 0; phrase--) {
      for (int place = phraseStarts[phrase]; place < phraseStarts[phrase + 1]; place++) {
        dictionary[place] = (char) parse.symbol(phrase, place - phraseStarts[phrase]);
        phraseOfBlock[place >>> BLOCK_BITS] = phrase;
      }
    }
    sorted = SuffixSorter.sort(dictionary, Symbols.COUNT);
    keepOwned(parse, SuffixSorter.sharedWithPrevious(dictionary, sorted));
  }

  int count() {
    return count;
  }

  int phrase(int remainder) {
    return phraseAt(sorted[remainder]);
  }

  /** Where a remainder starts in its phrase. */
  int offset(int remainder, int phrase) {
    return sorted[remainder] - phraseStarts[phrase];
  }

  /** The first remainder after the given one that differs from it, or the count. */
  int nextDifferent(int remainder) {
    return repeats.nextClearBit(remainder + 1);
  }

  private void keepOwned(PrefixFreeParse parse, int[] sharedWithPrevious) {
    int rank = 0;
    int shared = 0;
    for (int row = 0; row < sorted.length; row++) {
      int place = sorted[row];
      int phrase = phraseAt(place);
      int offset = place - phraseStarts[phrase];
      shared = Math.min(shared, sharedWithPrevious[place]);
      if (offset == 0) {
        phraseRanks[phrase] = rank++;
      } else if (offset <= parse.anchorOffset(phrase)) {
        if (shared >= phraseStarts[phrase + 1] - place) {
          repeats.set(count);
        }
        sorted[count++] = place;
        shared = Integer.MAX_VALUE;
      }
    }
  }

  private int phraseAt(int place) {
    int phrase = phraseOfBlock[place >>> BLOCK_BITS];
    while (phraseStarts[phrase + 1] <= place) {
      phrase++;
    }
    return phrase;
  }
}
