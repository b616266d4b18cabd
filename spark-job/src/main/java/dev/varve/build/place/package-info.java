/**
 * Chooses a shard of the new layer for each document, by its content. May use {@code partition},
 * {@code forecast}, {@code layers} and all that it uses.
 */
@NullMarked
package dev.varve.build.place;

import org.jspecify.annotations.NullMarked;
