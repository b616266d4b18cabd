/** JMH benchmarks of the parser, rank, the grid and each query. Uses index-core's internals. */
@NullMarked
package dev.varve.benchmarks.micro;

import org.jspecify.annotations.NullMarked;
