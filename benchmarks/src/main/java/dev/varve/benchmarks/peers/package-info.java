/** The programs that Varve is compared with. Uses results, process and workload. */
@NullMarked
package dev.varve.benchmarks.peers;

import org.jspecify.annotations.NullMarked;
