/** Varve under test, as a command and as a library. Uses results, process and workload. */
@NullMarked
package dev.varve.benchmarks.subjects;

import org.jspecify.annotations.NullMarked;
