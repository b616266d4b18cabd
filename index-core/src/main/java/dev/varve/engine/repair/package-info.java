/**
 * The smallest engine: Claude and Navarro's index over a Re-Pair grammar. The grid, the weighted
 * sums and the climbing are those of {@code engine.grammar}.
 */
@NullMarked
package dev.varve.engine.repair;

import org.jspecify.annotations.NullMarked;
