/**
 * Forecasts the size of a shard under the two engines that {@code --engine auto} chooses between.
 * The fm engine is called <i>flat</i> here, since its size follows the text and not the grammar.
 * Uses no other package of the build.
 */
@NullMarked
package dev.varve.build.forecast;

import org.jspecify.annotations.NullMarked;
