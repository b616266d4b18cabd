package dev.varve.build.parts;

import java.io.Serializable;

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

  public Size withGrammarSize(long size) {
    return new Size(revisions, textBytes, size, revisionBytes);
  }

  public Size times(double factor) {
    return new Size(
        (long) (revisions * factor),
        (long) (textBytes * factor),
        (long) (grammarSize * factor),
        (long) (revisionBytes * factor));
  }
}
