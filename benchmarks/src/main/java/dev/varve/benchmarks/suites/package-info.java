/** The suites that can be chosen, each a list of steps. Uses every package but report. */
@NullMarked
package dev.varve.benchmarks.suites;

import org.jspecify.annotations.NullMarked;
