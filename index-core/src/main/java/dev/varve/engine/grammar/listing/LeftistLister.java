package dev.varve.engine.grammar.listing;

import dev.varve.bits.ByteSink;
import dev.varve.bits.ByteSource;
import dev.varve.bits.EliasFano;
import dev.varve.bits.LongList;
import dev.varve.bits.RangeMinimum;
import java.util.BitSet;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;

/**
 * Finds the distinct documents in any range of a sequence of lists, reading a few elements for each
 * document that it reports, however many lists there are (section 4.2).
 */
public final class LeftistLister {
  /** Per item of the sequence, and one more, where its list starts (the paper's M). */
  private final EliasFano listStarts;

  /** Where the runs of {@link RunHeads} start (F), and the minima among their pointers. */
  private final EliasFano heads;

  private final RangeMinimum headMinima;

  public LeftistLister(ByteSource source) {
    listStarts = new EliasFano(source);
    heads = new EliasFano(source);
    headMinima = new RangeMinimum(source);
  }

  /** Takes each item's list, none of them empty. */
  public static void write(ByteSink sink, int items, int documents, IntFunction<int[]> lists) {
    RunHeads runs = new RunHeads(documents);
    long[] starts = new long[items + 1];
    for (int item = 0; item < items; item++) {
      int[] bounds = lists.apply(item);
      for (int i = 0; i < bounds.length; i += 2) {
        runs.append(bounds[i], bounds[i + 1]);
      }
      starts[item + 1] = runs.size();
    }
    EliasFano.write(sink, starts.length, item -> starts[item]);
    EliasFano.write(sink, runs.positions.size(), runs.positions::get);
    RangeMinimum.write(sink, runs.pointers.size(), runs.pointers::get);
  }

  /** Returns the documents of a range of items, given which of {@code lists} each item has. */
  public BitSet distinct(int fromItem, int toItem, RangeLists lists, IntUnaryOperator listOfItem) {
    BitSet found = new BitSet();
    LongList waiting = new LongList();
    waiting.add(listStarts.get(fromItem));
    waiting.add(listStarts.get(toItem));
    while (!waiting.isEmpty()) {
      long to = waiting.removeLast();
      long repeated = readWhileNew(waiting.removeLast(), to, found, lists, listOfItem);
      // With a repeat in front, only a run head can point further back than the range.
      int firstHead = heads.lowerBound(repeated + 1);
      for (int endHead = heads.lowerBound(to); firstHead < endHead; ) {
        endHead = headMinima.leftmostMinimum(firstHead, endHead);
        long position = heads.get(endHead);
        int item = itemAt(position);
        int document = lists.get(listOfItem.applyAsInt(item), indexIn(item, position));
        if (found.get(document)) {
          break;
        }
        found.set(document);
        waiting.add(position + 1);
        waiting.add(to);
        to = position;
      }
    }
    return found;
  }

  /** Reports from a position on, and returns that of the first repeat, or at least {@code to}. */
  private long readWhileNew(
      long from, long to, BitSet found, RangeLists lists, IntUnaryOperator listOfItem) {
    long position = from;
    for (int item = itemAt(from); position < to; item++) {
      position += lists.addWhileNew(found, listOfItem.applyAsInt(item), indexIn(item, position));
      if (position < listStarts.get(item + 1)) {
        break;
      }
    }
    return position;
  }

  private int itemAt(long position) {
    return listStarts.lowerBound(position + 1) - 1;
  }

  private int indexIn(int item, long position) {
    return (int) (position - listStarts.get(item));
  }
}
