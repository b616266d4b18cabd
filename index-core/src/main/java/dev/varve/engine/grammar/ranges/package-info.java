/**
 * Range queries on the grid in logarithmic time, for {@code --tune fast}. May use {@code grid} and
 * {@code count}.
 */
@NullMarked
package dev.varve.engine.grammar.ranges;

import org.jspecify.annotations.NullMarked;
