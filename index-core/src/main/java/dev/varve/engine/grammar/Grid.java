package dev.varve.engine.grammar;

import static dev.varve.grammar.Grammar.FIRST_RULE;

import dev.varve.bits.ByteSource;
import dev.varve.bits.PackedArray;
import dev.varve.store.SectionReader;
import java.util.ArrayList;
import java.util.List;

/**
 * A point for each boundary inside a rule. Its column is the symbol before the boundary; its row is
 * its rank by the text after the boundary, up to the rule's end.
 */
final class Grid {
  static final String ROWS = "grid.rows";
  static final String COLUMNS = "grid.columns";
  static final String PLACEMENTS = "grid.placements";
  static final String SAMPLES = "grid.samples";

  /** A column scan gets through about this many bits in the time that one row takes. */
  private static final int COLUMN_BITS_PER_ROW = 16;

  final Rules rules;
  final Columns columns;
  final Placements placements;

  /** Per row, the slot before its boundary. */
  final PackedArray rows;

  private final Side forward;
  private final Side backward;
  private final Axis ruleAxis;
  private final Axis rowAxis;

  Grid(SectionReader shard, Samples.Codec codec, Side forward, Side backward) {
    this.rules = forward.rules;
    this.forward = forward;
    this.backward = backward;
    rows = new PackedArray(shard.section(ROWS));
    columns = new Columns(shard.section(COLUMNS));
    placements = new Placements(shard.section(PLACEMENTS), rules.documentCount());
    ByteSource samples = shard.section(SAMPLES);
    ruleAxis = new Axis(samples, codec, rules.symbolCount() - FIRST_RULE);
    rowAxis = new Axis(samples, codec, rows.size());
  }

  /** Finds where each cut of a pattern could lie. */
  List<Rectangle> search(byte[] pattern, int[] cuts) {
    MatchMemo memo = new MatchMemo(pattern.length);
    SideMatcher before = new SideMatcher(backward, pattern, memo);
    SideMatcher after = new SideMatcher(forward, pattern, memo);
    List<Rectangle> found = new ArrayList<>();
    for (int cut : cuts) {
      int rest = pattern.length - cut;
      Probe left = new Probe(before, rest, null);
      Probe right = new Probe(after, cut, rows);
      // The longer half is the more likely to be absent.
      boolean leftFirst = cut >= rest;
      Axis.Range first = leftFirst ? ruleAxis.find(left) : rowAxis.find(right);
      if (first.isEmpty() && cut > 1) {
        continue;
      }
      Axis.Range symbols = leftFirst ? first : ruleAxis.find(left);
      Axis.Range matchingRows = leftFirst ? rowAxis.find(right) : first;
      if (matchingRows.isEmpty()) {
        continue;
      }
      Rectangle anySymbol = new Rectangle(0, 0, matchingRows.from(), matchingRows.to(), cut, rest);
      if (cut == 1) {
        found.add(anySymbol.withSymbols(pattern[0] & 0xFF, (pattern[0] & 0xFF) + 1));
      }
      if (!symbols.isEmpty()) {
        found.add(anySymbol.withSymbols(FIRST_RULE + symbols.from(), FIRST_RULE + symbols.to()));
      }
    }
    return found;
  }

  /** The work of scanning a rectangle along its shorter side, in rows. */
  long scanCost(Rectangle area) {
    return Math.min(area.toRow() - area.fromRow(), columnCost(area));
  }

  long columnCost(Rectangle area) {
    return columns.bits(area.fromSymbol(), area.toSymbol()) / COLUMN_BITS_PER_ROW;
  }
}
