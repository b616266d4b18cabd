package dev.varve.match.scan;

import dev.varve.cancel.Cancellation;
import dev.varve.engine.Matches;
import dev.varve.engine.TextIndex;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.ParsedPattern;
import dev.varve.match.syntax.Phrase;
import dev.varve.match.syntax.RequiredPhrases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * The spellings of some phrases that occur in one shard. They are grown a letter at a time, and a
 * prefix that the shard lacks is dropped. No anchor is a prefix of another, so no two share an
 * offset.
 */
public final class Anchors {
  /** A spelling and its occurrences, of which there is at least one. */
  public record Anchor(ParsedPattern pattern, Matches matches, long count) {
    byte[] bytes() {
      return pattern.bytes();
    }
  }

  private static final int MAX_SPELLINGS = 256;
  private static final int MAX_BRANCHINGS = 48;

  /** So few prefixes are too likely to occur to be worth a search each. */
  private static final int UNCHECKED_SPELLINGS = 4;

  private final TextIndex text;
  private final Fingerprints fingerprints;
  private final List<Anchor> anchors = new ArrayList<>();
  private final long maxLead;
  private boolean whole = true;

  public Anchors(RequiredPhrases requirement, TextIndex text, Fingerprints fingerprints) {
    this.text = text;
    this.fingerprints = fingerprints;
    maxLead = requirement.maxLead();
    List<Anchor> all = new ArrayList<>();
    requirement.phrases().forEach(phrase -> all.addAll(occurring(spellings(phrase))));
    all.sort(Comparator.comparing(Anchor::bytes, Arrays::compareUnsigned));
    for (Anchor anchor : all) {
      byte[] bytes = anchor.bytes();
      if (anchors.isEmpty() || !anchorAt(anchors.get(anchors.size() - 1), bytes, 0, bytes.length)) {
        anchors.add(anchor);
      }
    }
  }

  public List<Anchor> list() {
    return anchors;
  }

  /** The most bytes that a match can have before its first anchor. */
  long maxLead() {
    return maxLead;
  }

  /** False if a phrase had so many spellings that only their prefixes are anchors. */
  public boolean spellWholePhrases() {
    return whole;
  }

  public long count() {
    return anchors.stream().mapToLong(Anchor::count).sum();
  }

  public BitSet documents() {
    BitSet documents = new BitSet();
    anchors.forEach(anchor -> documents.or(anchor.matches.documents()));
    return documents;
  }

  /** Whether the bytes in a range begin with an anchor. */
  boolean startAt(byte[] bytes, int from, int to) {
    for (Anchor anchor : anchors) {
      if (anchorAt(anchor, bytes, from, to)) {
        return true;
      }
    }
    return false;
  }

  private static boolean anchorAt(Anchor anchor, byte[] bytes, int from, int to) {
    byte[] prefix = anchor.bytes();
    return prefix[0] == bytes[from]
        && prefix.length <= to - from
        && Arrays.equals(prefix, 0, prefix.length, bytes, from, from + prefix.length);
  }

  private List<byte[]> spellings(Phrase phrase) {
    List<byte[]> prefixes = List.of(new byte[0]);
    int done = 0;
    for (int branchings = 0; !prefixes.isEmpty(); branchings++) {
      int fixedEnd = phrase.fixedPartEnd(done);
      prefixes = extend(prefixes, List.of(phrase.part(done, fixedEnd).firstSpelling()));
      if (fixedEnd == phrase.size()) {
        break;
      }
      if (prefixes.size() > UNCHECKED_SPELLINGS) {
        prefixes = occurring(prefixes).stream().map(Anchor::bytes).toList();
      }
      List<byte[]> forms = phrase.letters().get(fixedEnd);
      if (branchings == MAX_BRANCHINGS || prefixes.size() * forms.size() > MAX_SPELLINGS) {
        whole = false;
        break;
      }
      prefixes = extend(prefixes, forms);
      done = fixedEnd + 1;
    }
    return prefixes;
  }

  private static List<byte[]> extend(List<byte[]> prefixes, List<byte[]> endings) {
    List<byte[]> extended = new ArrayList<>();
    for (byte[] prefix : prefixes) {
      for (byte[] ending : endings) {
        byte[] joined = Arrays.copyOf(prefix, prefix.length + ending.length);
        System.arraycopy(ending, 0, joined, prefix.length, ending.length);
        extended.add(joined);
      }
    }
    return extended;
  }

  private List<Anchor> occurring(List<byte[]> spellings) {
    Cancellation.check();
    List<Anchor> found = new ArrayList<>();
    for (byte[] spelling : spellings) {
      ParsedPattern pattern = new ParsedPattern(spelling, fingerprints);
      Matches matches = text.find(pattern);
      long count = matches.count();
      if (count > 0) {
        found.add(new Anchor(pattern, matches, count));
      }
    }
    return found;
  }
}
