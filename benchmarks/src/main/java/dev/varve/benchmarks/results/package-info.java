/** Measured figures, saved as they are taken. Uses nothing else of the benchmarks. */
@NullMarked
package dev.varve.benchmarks.results;

import org.jspecify.annotations.NullMarked;
