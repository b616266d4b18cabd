package dev.varve.engine.attractor;

/** A pattern read away from its cuts on one side, with the fingerprint of any stretch of it. */
final class Probe {
  private final Side side;
  private final byte[] bytes;
  private final int[] prefixes;

  Probe(byte[] pattern, Side side) {
    this.side = side;
    bytes = new byte[pattern.length];
    prefixes = new int[pattern.length + 1];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = pattern[side == Side.BEFORE ? bytes.length - 1 - i : i];
      prefixes[i + 1] = KarpRabin.append(prefixes[i], bytes[i]);
    }
  }

  /** The length of what lies on this side of a cut, as far as a side's strings reach. */
  int length(int cut) {
    return Math.min(Side.MAX_LENGTH, bytes.length - start(cut));
  }

  byte byteAt(int cut, int distance) {
    return bytes[start(cut) + distance];
  }

  int fingerprint(int cut, int length) {
    return KarpRabin.suffix(prefixes[start(cut) + length], prefixes[start(cut)], length);
  }

  private int start(int cut) {
    return side == Side.BEFORE ? bytes.length - cut : cut;
  }
}
