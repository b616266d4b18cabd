/** Runs and times other programs and fresh JVMs, each within a time limit. Uses results. */
@NullMarked
package dev.varve.benchmarks.process;

import org.jspecify.annotations.NullMarked;
