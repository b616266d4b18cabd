/**
 * What the engines share that see a shard as one flat text: its expansion, suffix sorting, and
 * answers from positions in it. Not an engine, and uses none.
 */
@NullMarked
package dev.varve.engine.flat;

import org.jspecify.annotations.NullMarked;
