package dev.varve.build.parts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.zip.CRC32C;

/**
 * Sends a series to its shard: the CRC-32C of the source in UTF-8, a zero byte and the series,
 * mixed, then scaled to the number of shards. Rebuilds rely on this never changing.
 */
public final class Routing {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private Routing() {}

  public static int shardOf(String source, byte[] series, int shards) {
    if (shards == 1) {
      return 0;
    }
    CRC32C checksum = new CRC32C();
    checksum.update(source.getBytes(UTF_8));
    checksum.update(0);
    checksum.update(series);
    // A CRC is linear, so similar names would otherwise fall into a few shards.
    long mixed = (checksum.getValue() * GOLDEN_RATIO) >>> Integer.SIZE;
    return (int) ((mixed * shards) >>> Integer.SIZE);
  }
}
