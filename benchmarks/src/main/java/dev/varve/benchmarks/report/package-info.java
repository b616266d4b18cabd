/** Turns saved figures into a Markdown page and a plot. Uses results. */
@NullMarked
package dev.varve.benchmarks.report;

import org.jspecify.annotations.NullMarked;
