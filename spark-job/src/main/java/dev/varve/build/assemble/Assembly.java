package dev.varve.build.assemble;

/** Where shards are merged and assembled. The bytes are the same. */
public enum Assembly {
  /** On the driver while the grammar fits there. */
  AUTO,
  DRIVER,
  EXECUTORS
}
