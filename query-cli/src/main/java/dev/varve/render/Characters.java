package dev.varve.render;

/** A pattern of bytes may match part of a character, which is still shown whole. */
public final class Characters {
  private Characters() {}

  /** Steps from an index until it is not in the middle of a UTF-8 sequence. */
  public static int edge(byte[] bytes, int index, int step) {
    int edge = index;
    while (edge > 0 && edge < bytes.length && (bytes[edge] & 0xC0) == 0x80) {
      edge += step;
    }
    return edge;
  }
}
