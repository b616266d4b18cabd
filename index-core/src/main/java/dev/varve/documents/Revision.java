package dev.varve.documents;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a reader knows about one document, apart from its text. Readers see only part of a series,
 * so numbering and the link to the version before are settled when a shard is assembled.
 *
 * @param source the input file or repository
 * @param series the name of the thing that has versions, as bytes, which need not be UTF-8
 * @param version null to number the series' versions 1, 2... in order
 * @param order sorts a series' versions, as unsigned bytes; distinct within a series, and the same
 *     however the input is split
 * @param upperCased whether the reader upper-cased the text, so that patterns must be too
 * @param inheritedFrom for {@link Kind#INHERITED}, the parent commit whose file the merge took
 */
@SuppressWarnings("ArrayRecordComponent") // Millions pass through a build; none is compared.
public record Revision(
    String source,
    byte[] series,
    @Nullable String version,
    byte[] order,
    @Nullable Instant time,
    Kind kind,
    Lineage lineage,
    boolean upperCased,
    @Nullable String author,
    @Nullable String subject,
    @Nullable String inheritedFrom) {

  /** What a revision holds. All but {@code TEXT} have no bytes. */
  public enum Kind {
    TEXT,
    DELETED,
    /** The text exists but was withheld, so it says nothing about what changed. */
    HIDDEN,
    /** No document: a merge whose file differs from its first parent's and equals another's. */
    INHERITED
  }

  /** Which version a document follows. */
  public enum Lineage {
    NONE,
    /** The one before it in its series. */
    PREVIOUS,
    /** The path in the first parent of its commit, by the source's commit graph. */
    FIRST_PARENT
  }
}
