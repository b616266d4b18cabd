/**
 * From parts to shards: how many there are, whether they fit, and merging and writing them on the
 * driver or on executors, to the same bytes. May use {@code parts}, {@code parquet} and {@code
 * runtime}.
 */
@NullMarked
package dev.varve.build.assemble;

import org.jspecify.annotations.NullMarked;
