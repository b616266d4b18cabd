/** Puts a whole shard together. May use {@code documents}, {@code engine} and what they use. */
@NullMarked
package dev.varve.engine.shard;

import org.jspecify.annotations.NullMarked;
