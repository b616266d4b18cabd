package dev.varve.engine.grammar.locate;

import dev.varve.engine.grammar.grid.Placements;
import java.util.Arrays;

/**
 * Follows places in symbols along every path to a document, by {@link Placements} alone.
 *
 * <p>These are the links of Christiansen et al., section 6.4: a record's target is <i>anc</i>, its
 * offset <i>offs</i>, and the record after it <i>next</i>. Rules with one use were written into
 * their parents, the records pass over the roots of documents, and {@link #pushCopies} passes over
 * runs with one use. So each record either branches or reports.
 */
final class PlacedClimber {
  /** A task is a target and a place in it. */
  private static final int TASK = 2;

  /** How many records have been read. */
  long steps;

  private final Placements placements;
  private final long firstParent;

  /** A stack. A task for several places has its target inverted, above their number and stride. */
  private long[] tasks = new long[16 * TASK];

  private int top;

  // The tasks of this round: each one's record, the word read there, and its place. The words are
  // read together, so that their cache misses overlap.
  private final long[] records = new long[Found.MAX_PATHS];
  private final long[] words = new long[Found.MAX_PATHS];
  private final long[] places = new long[Found.MAX_PATHS];
  private int ready;

  PlacedClimber(Placements placements) {
    this.placements = placements;
    firstParent = placements.firstParent();
  }

  /** Takes evenly spaced places in a symbol and returns true, if it has records. */
  boolean take(int symbol, long firstPlace, long copies, long stride) {
    long record = placements.firstRecord(symbol);
    if (record == Placements.NO_RECORD) {
      return false;
    }
    if (copies == 1) {
      push(firstParent + record, firstPlace);
    } else {
      pushCopies(firstParent + record, firstPlace, copies, stride);
    }
    return true;
  }

  boolean isIdle() {
    return top == 0 && ready == 0;
  }

  boolean hasRoomInRound(Found found) {
    return ready == 0 && top < found.paths() * TASK;
  }

  /** Works to the end of a round, or until enough was found. */
  void climb(Found found) {
    if (ready == 0) {
      startRound(found);
    }
    while (ready > 0 && !found.isEnough()) {
      ready--;
      readUses(records[ready], words[ready], places[ready], found);
    }
  }

  private void startRound(Found found) {
    int count = 0;
    while (top > 0 && count < found.paths() && !found.isEnough()) {
      top -= TASK;
      long target = tasks[top];
      long place = tasks[top + 1];
      if (target < 0) {
        target = ~target;
        keepOtherCopies();
      }
      if (target < firstParent) {
        found.add((int) target - Placements.FIRST_DOCUMENT, place);
      } else {
        records[count] = target - firstParent;
        places[count++] = place;
      }
    }
    for (int i = 0; i < count; i++) {
      words[i] = placements.read(records[i]);
    }
    ready = count;
  }

  /** Reads a symbol's records up to its last, or as many as the batch has room for. */
  private void readUses(long firstRecord, long firstWord, long place, Found found) {
    long end = firstRecord + found.room();
    long record = firstRecord;
    long word = firstWord;
    int[] documents = found.documents;
    long[] offsets = found.offsets;
    int size = found.size;
    // Documents come first and are most of the records, so they have a loop without calls.
    for (; size < documents.length; size++) {
      long target = placements.target(word);
      if (target >= firstParent || target == Placements.RUN) {
        break;
      }
      documents[size] = (int) target - Placements.FIRST_DOCUMENT;
      offsets[size] = place + placements.offset(record++, word);
      if (Placements.isLast(word)) {
        found.size = size + 1;
        steps += record - firstRecord;
        return;
      }
      word = placements.read(record);
    }
    found.size = size;
    int bottom = top;
    for (; record < end; word = placements.read(record)) {
      long target = placements.target(word);
      long offset = placements.offset(record++, word);
      if (target == Placements.RUN) {
        word = placements.read(record);
        pushCopies(placements.target(word), place, offset, placements.offset(record++, word));
      } else {
        push(target, place + offset);
      }
      if (Placements.isLast(word)) {
        steps += record - firstRecord;
        return;
      }
    }
    insert(bottom, firstParent + record, place);
    steps += record - firstRecord;
  }

  /** If the target has one use, all the copies go straight there. */
  private void pushCopies(long target, long firstPlace, long copies, long stride) {
    long word = placements.read(target - firstParent);
    steps++;
    push(copies, stride);
    if (Placements.isLast(word)) {
      push(~placements.target(word), firstPlace + placements.offset(target - firstParent, word));
    } else {
      push(~target, firstPlace);
    }
  }

  /** Puts back the task for several places that was just taken, less its first. */
  private void keepOtherCopies() {
    if (--tasks[top - TASK] == 0) {
      top -= TASK;
    } else {
      tasks[top + 1] += tasks[top - 1];
      top += TASK;
    }
  }

  /** A symbol's other uses wait below its parents, or the stack would grow with their number. */
  private void insert(int index, long target, long place) {
    reserve(TASK);
    System.arraycopy(tasks, index, tasks, index + TASK, top - index);
    tasks[index] = target;
    tasks[index + 1] = place;
    top += TASK;
  }

  private void push(long first, long second) {
    reserve(TASK);
    tasks[top++] = first;
    tasks[top++] = second;
  }

  private void reserve(int count) {
    if (top + count > tasks.length) {
      tasks = Arrays.copyOf(tasks, 2 * (top + count));
    }
  }
}
