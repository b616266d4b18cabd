package dev.varve.engine.flat;

/** The alphabet of the sorted text: two marks, then the 256 bytes. */
public final class Symbols {
  /** Stands before the first position. */
  public static final int START = 0;

  public static final int SEPARATOR = 1;
  public static final int FIRST_BYTE = 2;
  public static final int COUNT = FIRST_BYTE + 256;

  private Symbols() {}

  public static int of(byte value) {
    return FIRST_BYTE + Byte.toUnsignedInt(value);
  }
}
