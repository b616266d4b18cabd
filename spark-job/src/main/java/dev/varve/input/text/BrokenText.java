package dev.varve.input.text;

/** A fault after which the rest of a file cannot be read. The message is its cause. */
public final class BrokenText extends RuntimeException {
  private static final long serialVersionUID = 1;

  final long offset;

  /** Describes a fault at an offset in the unpacked text. */
  public BrokenText(long offset, String cause) {
    super(cause);
    this.offset = offset;
  }
}
