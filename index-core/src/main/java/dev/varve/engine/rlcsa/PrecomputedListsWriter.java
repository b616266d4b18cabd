package dev.varve.engine.rlcsa;

import dev.varve.bits.PackedArray;
import dev.varve.engine.flat.OpenNodes;
import dev.varve.store.section.SectionWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Chooses the suffix tree nodes whose documents are stored (Gagie et al., section 4). A node is
 * stored if it has more rows than the block size, and listing it from what lies below would cost
 * over beta times its documents. A stored document costs 1 and a located row {@link #ROW_COST}. The
 * paper also stores every block; here, rows that are nearly all different documents are located.
 *
 * <p>{@code rlcsa.pdl} holds three {@link PackedArray}s with a cell for each node, in the order of
 * the first: its {@link PrecomputedLists#key}, its set, and the position of the row after it (0 if
 * none). The {@link SetGrammar} follows.
 */
final class PrecomputedListsWriter implements ListingWriter {
  static final String SECTION = "rlcsa.pdl";
  static final int ROW_COST = 8;

  /** Sets are searched for in groups of 2^6 words before word by word. */
  private static final int GROUP_HEIGHT = 6;

  private record Node(long key, int set, int nextPosition) {}

  private final int documentCount;
  private final int blockSize;
  private final int beta;
  private final OpenNodes open;
  private final SetGrammar.Builder sets;
  private final List<Node> stored = new ArrayList<>();

  /** For each open node: its rows that repeat a document, and the cost that its sets save. */
  private final int[] repeats = new int[OpenNodes.MAX_LEVELS];

  private final long[] savings = new long[OpenNodes.MAX_LEVELS];
  private final int[] lastRowOfWord;
  private final int[] lastRowOfGroup;
  private int position;

  PrecomputedListsWriter(int documentCount, int blockSize, int beta) {
    this.documentCount = documentCount;
    this.blockSize = blockSize;
    this.beta = beta;
    open = new OpenNodes(documentCount, this::close);
    sets = new SetGrammar.Builder(documentCount);
    lastRowOfWord = new int[1 << sets.height()];
    lastRowOfGroup = new int[(lastRowOfWord.length >>> GROUP_HEIGHT) + 1];
  }

  @Override
  public void add(int position, int document, int shared) {
    this.position = position;
    open.advance(shared);
    int level = open.meet(document);
    if (level >= 0) {
      repeats[level]++;
    }
    lastRowOfWord[document >>> SetGrammar.WORD_BITS] = open.row();
    lastRowOfGroup[document >>> (SetGrammar.WORD_BITS + GROUP_HEIGHT)] = open.row();
  }

  @Override
  public void writeTo(SectionWriter shard) {
    position = 0;
    open.advance(0);
    stored.sort(Comparator.comparingLong(Node::key));
    shard.section(
        SECTION,
        sink -> {
          PackedArray.write(sink, stored.size(), node -> stored.get(node).key());
          PackedArray.write(sink, stored.size(), node -> stored.get(node).set());
          PackedArray.write(sink, stored.size(), node -> stored.get(node).nextPosition());
          sets.writeTo(sink);
        });
  }

  private void close(int level, int firstRow, int parentLevel) {
    int rows = open.row() - firstRow;
    long documents = (long) rows - repeats[level];
    long locatingCost = (long) ROW_COST * rows;
    if (rows > blockSize && locatingCost - savings[level] > beta * documents) {
      int set = documentsSince(firstRow, sets.height(), 0);
      stored.add(new Node(PrecomputedLists.key(firstRow, open.row()), set, position));
      savings[level] = locatingCost - documents;
    }
    if (parentLevel < level) {
      repeats[parentLevel] += repeats[level];
      savings[parentLevel] += savings[level];
      repeats[level] = 0;
      savings[level] = 0;
    }
  }

  /** The symbol for one part of the set of documents that have a row at or after the given one. */
  private int documentsSince(int row, int height, int index) {
    if (height == GROUP_HEIGHT && lastRowOfGroup[index] < row) {
      return SetGrammar.EMPTY;
    }
    if (height > 0) {
      int lower = documentsSince(row, height - 1, 2 * index);
      return sets.pair(lower, documentsSince(row, height - 1, 2 * index + 1));
    }
    if (lastRowOfWord[index] < row) {
      return SetGrammar.EMPTY;
    }
    long bits = 0;
    int first = index << SetGrammar.WORD_BITS;
    for (int document = first; document < Math.min(documentCount, first + Long.SIZE); document++) {
      bits |= (open.lastRow(document) >= row ? 1L : 0) << document;
    }
    return sets.word(bits);
  }
}
