package dev.varve.build.assemble;

import dev.varve.store.Manifest;
import java.io.Serializable;

/**
 * A shard that this build stored.
 *
 * @param openColumn whether its layer's filter lets every pattern through to it
 */
record Written(Manifest.Shard shard, boolean openColumn) implements Serializable {}
