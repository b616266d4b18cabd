package dev.varve.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.varve.bits.Capacity;
import dev.varve.cancel.Cancellation;
import dev.varve.documents.DocumentTable;
import dev.varve.documents.Revision;
import dev.varve.documents.Utf8;
import dev.varve.generation.Place;
import dev.varve.generation.Shard;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One version of one thing. A light handle: names and text are read when asked for, from the
 * generation that it was found in. Ordered by source, series and version. Thread-safe.
 */
public final class Document implements Comparable<Document> {
  private static final int CHUNK_BYTES = 1 << 20;

  /** What orders documents. The arrays are shared, and must not be changed. */
  @SuppressWarnings("ArrayRecordComponent") // Only ever ordered.
  record Key(byte[] source, byte[] series, int position) implements Comparable<Key> {
    @Override
    public int compareTo(Key other) {
      int bySource = Arrays.compareUnsigned(source, other.source);
      int bySeries = bySource != 0 ? bySource : Arrays.compareUnsigned(series, other.series);
      return bySeries != 0 ? bySeries : Integer.compare(position, other.position);
    }
  }

  private final Shard shard;
  private final int number;

  Document(Shard shard, int number) {
    this.shard = shard;
    this.number = number;
    // Read now, so that the position outlasts the directory's file as the text outlasts the
    // shard's.
    shard.shares();
  }

  Document(Place place) {
    this(place.shard(), place.document());
  }

  /** The input file or repository. */
  public String source() {
    return table().sourceName(table().sourceOf(table().seriesOf(number)));
  }

  /** The series' name, with {@code \xNN} for each byte that is not UTF-8. */
  public String series() {
    return Utf8.decodeEscaping(storedSeries());
  }

  /** The series' name as it was read. */
  public byte[] seriesBytes() {
    return storedSeries().clone();
  }

  /** Whether {@link #series} is the name itself, with nothing escaped. */
  public boolean hasUtf8Series() {
    return Arrays.equals(series().getBytes(UTF_8), storedSeries());
  }

  /** Whether both documents are versions of the same series of the same source. */
  public boolean isSameSeries(Document other) {
    return shard.isSameAs(other.shard)
        ? table().seriesOf(number) == table().seriesOf(other.number)
        : Arrays.equals(storedSeries(), other.storedSeries())
            && Arrays.equals(storedSource(), other.storedSource());
  }

  public String version() {
    return table().version(number);
  }

  /** How many versions of the series come before this one. */
  public int position() {
    return shard.position(number);
  }

  public Optional<Instant> time() {
    return Optional.ofNullable(table().time(number));
  }

  public Optional<String> author() {
    return Optional.ofNullable(table().author(number));
  }

  /** A commit's subject, a revision's comment, or a sequence's header if it is more than the id. */
  public Optional<String> subject() {
    return Optional.ofNullable(table().subject(number));
  }

  /** Whether this empty document marks its series' deletion. */
  public boolean isDeleted() {
    return table().kind(number) == Revision.Kind.DELETED;
  }

  /** Whether the input withheld this version's text, so that the document is empty. */
  public boolean isHidden() {
    return table().kind(number) == Revision.Kind.HIDDEN;
  }

  /** The version that this one follows; for git, the path in the commit's first parent. */
  public Optional<Document> follows() {
    return Optional.ofNullable(shard.follows(number)).map(Document::new);
  }

  /** The text's length in bytes. */
  public long length() {
    return shard.text().length(number);
  }

  /** The bytes from one offset up to another, which must lie in the text and under 2 GiB apart. */
  public byte[] read(long from, long to) {
    checkRange(from, to);
    if (to - from > Capacity.MAX) {
      throw new IllegalArgumentException((to - from) + " bytes do not fit an array; use writeTo");
    }
    byte[] bytes = new byte[(int) (to - from)];
    if (bytes.length > 0) {
      shard.text().extract(number, from, bytes, 0, bytes.length);
    }
    return bytes;
  }

  /** Streams the bytes from one offset up to another, which must lie in the text. */
  public void writeTo(OutputStream target, long from, long to) throws IOException {
    checkRange(from, to);
    byte[] chunk = new byte[(int) Math.min(CHUNK_BYTES, to - from)];
    for (long offset = from; offset < to; offset += chunk.length) {
      Cancellation.check();
      int count = (int) Math.min(chunk.length, to - offset);
      shard.text().extract(number, offset, chunk, 0, count);
      target.write(chunk, 0, count);
    }
  }

  private void checkRange(long from, long to) {
    if (from < 0 || from > to || to > length()) {
      throw new IllegalArgumentException(
          "the range " + from + ":" + to + " is not within the " + length() + " bytes of " + this);
    }
  }

  @Override
  public int compareTo(Document other) {
    return shard.isSameAs(other.shard)
        ? Integer.compare(number, other.number)
        : key().compareTo(other.key());
  }

  /** Documents are equal if they have the same source, series and position. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Document document && compareTo(document) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(storedSeries()) + position();
  }

  @Override
  public String toString() {
    return source() + ":" + series() + "@" + version();
  }

  int number() {
    return number;
  }

  Shard shard() {
    return shard;
  }

  Key key() {
    return new Key(storedSource(), storedSeries(), position());
  }

  private byte[] storedSource() {
    return table().sourceBytes(table().sourceOf(table().seriesOf(number)));
  }

  private byte[] storedSeries() {
    return table().seriesName(table().seriesOf(number));
  }

  private DocumentTable table() {
    return shard.documents();
  }
}
