/**
 * The public API for queries: open a {@link dev.varve.search.VarveIndex} and give it a {@link
 * dev.varve.search.Query}. May use every other package, but shows none of their types.
 */
@NullMarked
package dev.varve.search;

import org.jspecify.annotations.NullMarked;
