/**
 * A shard's grammar while it is assembled: flattened, numbered, and with both axes of its grid
 * sorted. May use {@code grid}.
 */
@NullMarked
package dev.varve.engine.grammar.sorted;

import org.jspecify.annotations.NullMarked;
