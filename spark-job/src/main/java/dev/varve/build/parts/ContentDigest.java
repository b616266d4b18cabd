package dev.varve.build.parts;

import dev.varve.documents.Revision;
import dev.varve.grammar.Grammar;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.List;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Digests documents so that the digests of a shard's documents add up to the same number however
 * the input was split. A change then makes only its own shard look changed, not those of the
 * documents that happened to be parsed with it.
 *
 * <p>A text is digested through its rules, each from its children's, which costs by the grammar.
 */
final class ContentDigest {
  private final MessageDigest sha = DigestUtils.getSha256Digest();

  /** Per symbol, the two halves of a 128-bit digest. */
  private final long[] highs;

  private final long[] lows;

  ContentDigest(Grammar grammar) {
    highs = new long[grammar.symbolCount()];
    lows = new long[grammar.symbolCount()];
    ByteBuffer buffer = ByteBuffer.allocate(1 << 10);
    for (int symbol = 0; symbol < grammar.symbolCount(); symbol++) {
      buffer.clear().putLong(symbol < Grammar.FIRST_RULE ? symbol : grammar.repeats(symbol));
      for (int i = 0, children = grammar.childCount(symbol); i < children; i++) {
        if (buffer.remaining() < 2 * Long.BYTES) {
          sha.update(buffer.flip());
          buffer.clear();
        }
        int child = grammar.child(symbol, i);
        buffer.putLong(highs[child]).putLong(lows[child]);
      }
      sha.update(buffer.flip());
      ByteBuffer digest = ByteBuffer.wrap(sha.digest());
      highs[symbol] = digest.getLong();
      lows[symbol] = digest.getLong();
    }
  }

  BigInteger sumOf(List<Revision> revisions, int[] roots) {
    BigInteger sum = BigInteger.ZERO;
    for (int i = 0; i < roots.length; i++) {
      ByteBuffer text = ByteBuffer.allocate(2 * Long.BYTES);
      if (roots[i] != Grammar.EMPTY) {
        text.putLong(highs[roots[i]]).putLong(lows[roots[i]]);
      }
      sha.update(text.array());
      sum = sum.add(new BigInteger(1, sha.digest(RevisionBlocks.bytesOf(revisions.get(i)))));
    }
    return sum;
  }
}
