package dev.varve.generation;

import dev.varve.cancel.Cancellation;
import dev.varve.documents.DocumentTable;
import dev.varve.grammar.Fingerprints;
import dev.varve.match.CompiledPattern;
import dev.varve.match.MatchOptions;
import dev.varve.match.PatternMatches;
import dev.varve.match.syntax.Nucleotides;
import java.util.BitSet;

/**
 * The documents of a shard that hold DNA or RNA, as the first text of each source tells. The sets
 * are shared, and must not be changed.
 *
 * @param dna those without U
 * @param rna those with U
 * @param gapped those of either kind with the gaps of an alignment
 */
public record NucleotideDocuments(BitSet dna, BitSet rna, BitSet gapped) {
  public static final String GAPS = "-.";

  private static final int SAMPLE_BYTES = 256;

  /** A shorter text that was not read as a sequence may be a word that happens to fit. */
  private static final int SHORTEST_UNMARKED = 16;

  static NucleotideDocuments of(Shard shard, Fingerprints fingerprints) {
    DocumentTable table = shard.documents();
    BitSet all = new BitSet();
    for (int source = 0; source < table.sourceCount(); source++) {
      Cancellation.check();
      int first = table.firstDocument(table.firstSeries(source));
      int end = table.firstDocument(table.firstSeries(source + 1));
      int sampled = first;
      while (sampled < end - 1 && shard.text().length(sampled) == 0) {
        sampled++;
      }
      if (sampled < end && holdsNucleotides(shard, sampled)) {
        all.set(first, end);
      }
    }
    BitSet rna = holding("Uu", all, shard, fingerprints);
    BitSet gapped = holding(GAPS, all, shard, fingerprints);
    all.andNot(rna);
    return new NucleotideDocuments(all, rna, gapped);
  }

  long heapBytes() {
    return ((long) dna.size() + rna.size() + gapped.size()) / Byte.SIZE;
  }

  private static boolean holdsNucleotides(Shard shard, int document) {
    byte[] sample = new byte[(int) Math.min(SAMPLE_BYTES, shard.text().length(document))];
    if (sample.length > 0) {
      shard.text().extract(document, 0, sample, 0, sample.length);
    }
    for (byte letter : Nucleotides.upperCase(sample)) {
      if (Nucleotides.basesOf(letter).isEmpty() && (GAPS + "X?").indexOf(letter) < 0) {
        return false;
      }
    }
    return sample.length >= (shard.documents().isUpperCased(document) ? 1 : SHORTEST_UNMARKED);
  }

  private static BitSet holding(
      String letters, BitSet among, Shard shard, Fingerprints fingerprints) {
    BitSet documents = new BitSet();
    for (int at = 0; at < letters.length() && !among.isEmpty(); at++) {
      byte[] letter = {(byte) letters.charAt(at)};
      PatternMatches matches =
          CompiledPattern.compile(letter, MatchOptions.LITERAL, fingerprints).find(shard.text());
      if (matches.count() > 0) {
        documents.or(matches.documents());
      }
    }
    documents.and(among);
    return documents;
  }
}
