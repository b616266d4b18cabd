package dev.varve.match.automaton;

import dev.varve.bits.IntList;
import dev.varve.cancel.Cancellation;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The subset automaton of an {@link Nfa}, built as far as the text leads it. For one thread.
 *
 * <p>Whether a match ends at a place can depend on the byte beyond it, so a match is reported one
 * byte late. Beyond a document's end, that byte is a newline.
 */
public final class Dfa {
  /** State numbers fit in this many bits, since every state takes more than 16 of the cells. */
  public static final int STATE_BITS = 20;

  private static final int MAX_MEBIBYTES = 64;
  private static final int MAX_CELLS = (MAX_MEBIBYTES << 20) / Integer.BYTES;
  private static final int OVERHEAD_CELLS = 32;
  private static final int UNKNOWN = -1;

  private final Nfa nfa;
  private final boolean restarts;
  private final int[] byteClasses;
  private final int classCount;

  /** For each state, its nodes in order and then the kind of the byte that led to it. */
  private final List<int[]> states = new ArrayList<>();

  private final Map<IntBuffer, Integer> numbers = new HashMap<>();
  private int[] moves = new int[0];
  private int cells;

  private final IntList pending = new IntList();
  private final IntList reached = new IntList();
  private final int[] lastVisits;
  private int visit;

  private Dfa(Nfa nfa, boolean restarts) {
    this.nfa = nfa;
    this.restarts = restarts;
    byteClasses = nfa.byteClasses();
    classCount = byteClasses[255] + 1;
    lastVisits = new int[nfa.nodeCount()];
  }

  /** Finds matches that begin anywhere in what it reads. */
  public static Dfa searching(Nfa nfa) {
    return new Dfa(nfa, true);
  }

  /** Finds matches that begin with the first byte that it reads. */
  public static Dfa anchored(Nfa nfa) {
    return new Dfa(nfa, false);
  }

  /** The state to begin in, given the byte before the first that will be read. */
  public int stateAfter(int value) {
    int kind = nfa.kindOf(value);
    return number(restarts ? new int[] {kind} : new int[] {Nfa.START, kind});
  }

  /** Reads a byte. The result is for {@link #target} and {@link #matchesBefore}. */
  public int move(int state, int value) {
    int move = moves[state * classCount + byteClasses[value]];
    return move != UNKNOWN ? move : addMove(state, value);
  }

  public static int target(int move) {
    return move >>> 1;
  }

  /** 1 if a match was complete before the move's byte, and otherwise 0. */
  public static int matchesBefore(int move) {
    return move & 1;
  }

  /** 1 if a match is complete when the document ends in this state, and otherwise 0. */
  public int matchesAtEnd(int state) {
    return matchesBefore(move(state, '\n'));
  }

  /**
   * Reads a range from right to left, lists the indexes at which it completes matches, and returns
   * the state that it reaches. One at {@code from} is listed only if the document starts there.
   */
  public int readBackward(
      int endState, byte[] bytes, int from, int to, boolean atStart, IntList matches) {
    int state = endState;
    for (int index = to; index > from; index--) {
      int move = move(state, bytes[index - 1] & 0xFF);
      if (matchesBefore(move) > 0) {
        matches.add(index);
      }
      state = target(move);
    }
    if (atStart && matchesAtEnd(state) > 0) {
      matches.add(from);
    }
    return state;
  }

  /** Whether no match that has begun can go on. */
  public boolean isIdle(int state) {
    return states.get(state).length == 1;
  }

  private int addMove(int state, int value) {
    Cancellation.check();
    int[] nodes = states.get(state);
    int place = Boundary.between(nodes[nodes.length - 1], nfa.kindOf(value));
    visit++;
    for (int i = 0; i < nodes.length - 1; i++) {
      enqueue(nodes[i]);
    }
    if (restarts) {
      enqueue(Nfa.START);
    }
    reached.clear();
    while (!pending.isEmpty()) {
      int node = pending.removeLast();
      for (int edge = nfa.firstEdge(node); edge < nfa.firstEdge(node + 1); edge++) {
        if (nfa.passes(edge, place)) {
          enqueue(nfa.target(edge));
        } else if (nfa.reads(edge, value)) {
          reached.add(nfa.target(edge));
        }
      }
    }
    int move = number(reachedState(value)) << 1 | (lastVisits[Nfa.ACCEPT] == visit ? 1 : 0);
    moves[state * classCount + byteClasses[value]] = move;
    return move;
  }

  private void enqueue(int node) {
    if (lastVisits[node] != visit) {
      lastVisits[node] = visit;
      pending.add(node);
    }
  }

  private int[] reachedState(int value) {
    int[] nodes = reached.toArray();
    Arrays.sort(nodes);
    int size = 0;
    for (int node : nodes) {
      if (size == 0 || nodes[size - 1] != node) {
        nodes[size++] = node;
      }
    }
    int[] state = Arrays.copyOf(nodes, size + 1);
    state[size] = nfa.kindOf(value);
    return state;
  }

  private int number(int[] state) {
    return numbers.computeIfAbsent(IntBuffer.wrap(state), key -> addState(state));
  }

  private int addState(int[] state) {
    cells += OVERHEAD_CELLS + classCount + state.length;
    if (cells > MAX_CELLS) {
      throw new IllegalArgumentException(
          "the pattern is too complex for this text: its automaton needs more than "
              + MAX_MEBIBYTES
              + " MiB; shorten its counted repeats or add a literal");
    }
    states.add(state);
    int known = moves.length;
    if (states.size() * classCount > known) {
      moves = Arrays.copyOf(moves, Math.min(MAX_CELLS, 2 * states.size() * classCount));
      Arrays.fill(moves, known, moves.length, UNKNOWN);
    }
    return states.size() - 1;
  }
}
