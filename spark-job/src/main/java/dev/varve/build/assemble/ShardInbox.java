package dev.varve.build.assemble;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.io.Input;
import dev.varve.build.flow.Message;
import dev.varve.build.parts.Size;
import dev.varve.build.runtime.Units;
import dev.varve.build.series.Origin;
import dev.varve.build.series.TrackedSeries;
import dev.varve.documents.SettledSeries;
import dev.varve.documents.Utf8;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.Grammar;
import dev.varve.grammar.RuleImport;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one shard's task is sent. Its shares and the sizes of its pieces come first, so that the
 * task knows what heap it needs before it loads a rule.
 */
final class ShardInbox {
  /** The first number of a key. */
  static final int SHARE = 0;

  static final int PIECE_SIZE = 1;

  /**
   * Followed by the part, the piece, and one of the next two. For a flat shard: by the part, the
   * revision, and the number of a chunk of its text.
   */
  static final int PIECE = 2;

  static final int RULES = 0;
  static final int ROOTS = 1;

  /** On average. Too few rules cost a little time, and too many cost heap. */
  private static final int MOST_CHILDREN_PER_RULE = 4;

  private final Iterator<Message> messages;
  private final List<TrackedSeries> shares = new ArrayList<>();
  private @Nullable Message next;
  private long shareBytes;
  private long allPieces;
  private long largestPiece;

  ShardInbox(Iterator<Message> messages) {
    this.messages = messages;
    for (next = poll(); next != null && next.keyNumber(0) != PIECE; next = poll()) {
      if (next.keyNumber(0) == SHARE) {
        shares.add(TrackedSeries.unpack(next.value()));
        shareBytes += next.value().length;
      } else {
        long size = ByteBuffer.wrap(next.value()).getLong();
        allPieces += size;
        largestPiece = Math.max(largestPiece, size);
      }
    }
    shares.sort(Comparator.comparing(TrackedSeries::settled, SettledSeries.ORDER));
  }

  private @Nullable Message poll() {
    return messages.hasNext() ? messages.next() : null;
  }

  /** In the shard's order. */
  List<TrackedSeries> shares() {
    return shares;
  }

  private Stream<Origin> origins() {
    return shares.stream().flatMap(share -> share.origins().stream());
  }

  /** Its grammar counts a rule once for each piece that has it. */
  Size size() {
    return new Size(
        origins().count(),
        origins().mapToLong(origin -> origin.text().length()).sum(),
        allPieces,
        shareBytes);
  }

  /** What the merged grammar cannot be smaller than. */
  long leastGrammarSize() {
    return largestPiece;
  }

  /** For messages. */
  String longestDocument() {
    String name = "";
    long longest = -1;
    for (TrackedSeries share : shares) {
      for (Origin origin : share.origins()) {
        if (origin.text().length() > longest) {
          longest = origin.text().length();
          name =
              "%s in %s (%s)"
                  .formatted(
                      Utf8.decodeEscaping(share.settled().name()),
                      share.settled().source(),
                      Units.bytes(longest));
        }
      }
    }
    return name;
  }

  /** Merges the pieces into one grammar, which keeps each rule once. Call it once. */
  Corpus merge(Fingerprints fingerprints, long expectedSize) {
    Grammar grammar = new Grammar(fingerprints);
    if (allPieces == largestPiece) {
      grammar.stopMerging();
    }
    grammar.expect(expectedSize / MOST_CHILDREN_PER_RULE);
    Map<Long, Integer> roots = new HashMap<>();
    RuleImport piece = new RuleImport(grammar);
    for (; next != null; next = poll()) {
      if (next.keyNumber(3) == RULES) {
        piece.read(next.value());
        continue;
      }
      for (Input pairs = next.unpack(); pairs.position() < pairs.limit(); ) {
        roots.put(
            textKey(next.keyNumber(1), pairs.readVarInt(true)),
            piece.symbol(pairs.readVarInt(true)));
      }
      piece = new RuleImport(grammar);
    }
    grammar.stopMerging();
    return corpus(grammar, roots);
  }

  /** Joins the chunks of a flat shard's texts. Call it once, in place of {@link #merge}. */
  Corpus gather(Fingerprints fingerprints) {
    ShallowGrammar texts = new ShallowGrammar(fingerprints);
    Map<Long, Integer> roots = new HashMap<>();
    while (next != null) {
      long text = textKey(next.keyNumber(1), next.keyNumber(2));
      texts.write(next.value());
      next = poll();
      if (next == null || next.keyNumber(3) == 0) {
        roots.put(text, texts.endText());
      }
    }
    return corpus(texts.grammar(), roots);
  }

  private Corpus corpus(Grammar grammar, Map<Long, Integer> roots) {
    return new Corpus(
        grammar,
        origins()
            .mapToInt(
                origin ->
                    origin.text().length() == 0
                        ? Grammar.EMPTY
                        : requireNonNull(roots.get(textKey(origin.part(), origin.revision()))))
            .toArray());
  }

  private static long textKey(int part, int revision) {
    return (long) part << Integer.SIZE | revision;
  }
}
