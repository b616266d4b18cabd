/** Texts, sampled patterns, and the answers that a scan gives for them. Uses results. */
@NullMarked
package dev.varve.benchmarks.workload;

import org.jspecify.annotations.NullMarked;
