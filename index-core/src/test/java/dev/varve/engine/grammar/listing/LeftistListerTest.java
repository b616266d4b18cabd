package dev.varve.engine.grammar.listing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.bits.ByteSink;
import dev.varve.bits.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LeftistListerTest {
  /** The lists of Navarro's Figure 5, which end to end are the array of Figure 1. */
  private static final int[][] PAPER = {{1, 4}, {1, 2}, {1, 2}, {1, 4}, {2, 4}, {3, 4}, {1, 3}};

  @Test
  void figuresOneAndFiveHaveThreeRuns() {
    RunHeads runs = new RunHeads(4);
    for (int[] list : PAPER) {
      runs.append(list[0], list[1]);
    }
    assertThat(runs.size()).isEqualTo(13);
    assertThat(runs.positions.toArray()).containsExactly(0, 6, 11);
    assertThat(runs.pointers.toArray()).containsExactly(0, 2, 6);
  }

  /** The paper visits L[5], L[6], L[7], L[8], L[9] and L[12]; items count from 0 here. */
  @Test
  void exampleTwelveSkipsTheSixthList() {
    List<Integer> visited = new ArrayList<>();
    BitSet found = new Sequence(PAPER, 4).distinct(2, 7, visited);
    assertThat(found.stream()).containsExactly(1, 2, 3);
    assertThat(visited).containsExactly(2, 3, 3, 3, 4, 6);
  }

  @Test
  void everyRangeEqualsTheUnionAndCostsByItsDocuments() {
    Random random = new Random(12);
    for (int documents : new int[] {1, 3, 20, 150}) {
      int[][] lists = new int[120][];
      for (int item = 0; item < lists.length; item++) {
        IntList bounds = new IntList();
        for (int from = random.nextInt(documents); from < documents; ) {
          int to = Math.min(documents, from + 1 + random.nextInt(1 << random.nextInt(5)));
          bounds.add(from);
          bounds.add(to);
          from = to + 1 + random.nextInt(documents);
        }
        lists[item] = bounds.toArray();
      }
      Sequence sequence = new Sequence(lists, documents);
      for (int from = 0; from < lists.length; from++) {
        BitSet union = new BitSet();
        for (int to = from + 1; to <= lists.length; to++) {
          for (int i = 0; i < lists[to - 1].length; i += 2) {
            union.set(lists[to - 1][i], lists[to - 1][i + 1]);
          }
          List<Integer> visited = new ArrayList<>();
          assertThat(sequence.distinct(from, to, visited)).isEqualTo(union);
          assertThat(visited.size()).isLessThanOrEqualTo(3 * union.cardinality() + 2);
        }
      }
    }
  }

  private static final class Sequence {
    private final RangeLists lists;
    private final LeftistLister lister;

    Sequence(int[][] bounds, int documents) {
      lists = new RangeLists(ByteSink.inMemory(sink -> RangeLists.write(sink, bounds)));
      lister =
          new LeftistLister(
              ByteSink.inMemory(
                  sink -> LeftistLister.write(sink, bounds.length, documents, i -> bounds[i])));
    }

    BitSet distinct(int from, int to, List<Integer> visited) {
      return lister.distinct(
          from,
          to,
          lists,
          item -> {
            visited.add(item);
            return item;
          });
    }
  }
}
