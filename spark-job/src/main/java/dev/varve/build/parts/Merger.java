package dev.varve.build.parts;

import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.Grammar;
import dev.varve.grammar.RuleImport;
import java.util.HashMap;
import java.util.Map;

/** Merges pieces into one grammar, which keeps each rule once, and sorts their rows by shard. */
public final class Merger {
  private final Grammar grammar;
  private final Map<Integer, Rows> rowsByShard = new HashMap<>();
  private RuleImport piece;
  private boolean pieceHasRevisions;

  public Merger(Fingerprints fingerprints) {
    grammar = new Grammar(fingerprints);
    piece = new RuleImport(grammar);
  }

  /** Takes the next block. Those of a piece must come together and in order. */
  public void add(Block block) {
    if (block.holdsRules()) {
      if (pieceHasRevisions) {
        piece = new RuleImport(grammar);
        pieceHasRevisions = false;
      }
      piece.read(block.data());
    } else {
      Rows rows = rowsByShard.computeIfAbsent(block.shard(), shard -> new Rows());
      RevisionBlocks.unpack(
          block.data(), (revision, root) -> rows.add(revision, piece.symbol(root)));
      pieceHasRevisions = true;
    }
  }

  /** Whether a block would be the first of a piece that needs none of the rules so far. */
  boolean startsPiece(Block block) {
    return block.holdsRules() && pieceHasRevisions;
  }

  long heapBytes() {
    return grammar.heapBytes() + rowsByShard.values().stream().mapToLong(Rows::heapBytes).sum();
  }

  public Grammar grammar() {
    return grammar;
  }

  public Rows rows(int shard) {
    return rowsByShard.getOrDefault(shard, new Rows());
  }

  Iterable<Rows> allRows() {
    return rowsByShard.values();
  }
}
