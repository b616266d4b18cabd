package dev.varve.build.parts;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.Serializable;
import java.util.Collection;
import java.util.stream.LongStream;

/**
 * How much parsed input there is.
 *
 * @param grammarSize the total length of rule bodies; a sum counts shared rules repeatedly
 * @param revisionBytes the revisions' names and other fields, packed
 */
public record Size(long revisions, long textBytes, long grammarSize, long revisionBytes)
    implements Serializable {
  public static final Size ZERO = new Size(0, 0, 0, 0);

  public Size plus(Size other) {
    return new Size(
        revisions + other.revisions,
        textBytes + other.textBytes,
        grammarSize + other.grammarSize,
        revisionBytes + other.revisionBytes);
  }

  /** The parts together, with their rules merged. */
  public static Size of(Collection<Part> parts) {
    return parts.stream()
        .map(Part::size)
        .reduce(ZERO, Size::plus)
        .withGrammarSize(GrammarSketch.mergedSize(parts));
  }

  void writeTo(Output output) {
    LongStream.of(revisions, textBytes, grammarSize, revisionBytes).forEach(output::writeLong);
  }

  static Size read(Input input) {
    return new Size(input.readLong(), input.readLong(), input.readLong(), input.readLong());
  }

  public Size withGrammarSize(long size) {
    return new Size(revisions, textBytes, size, revisionBytes);
  }

  /** Leaves out the one measure that depends on how the input was split. */
  public Size withoutRevisionBytes() {
    return new Size(revisions, textBytes, grammarSize, 0);
  }

  public Size times(double factor) {
    return new Size(
        (long) (revisions * factor),
        (long) (textBytes * factor),
        (long) (grammarSize * factor),
        (long) (revisionBytes * factor));
  }
}
