package dev.varve.engine.rlcsa;

/** The alphabet of the sorted text: two marks, then the 256 bytes. */
final class Symbols {
  /** Stands before the first position. */
  static final int START = 0;

  static final int SEPARATOR = 1;
  static final int FIRST_BYTE = 2;
  static final int COUNT = FIRST_BYTE + 256;

  private Symbols() {}

  static int of(byte value) {
    return FIRST_BYTE + Byte.toUnsignedInt(value);
  }
}
