/** The command that runs Varve and its peers side by side. It may use every package below it. */
@NullMarked
package dev.varve.benchmarks;

import org.jspecify.annotations.NullMarked;
