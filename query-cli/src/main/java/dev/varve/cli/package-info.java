/**
 * The query commands. May use the query library and {@code render}; only {@code gc} and {@code
 * stats} reach past the library's public API, to the store.
 */
@NullMarked
package dev.varve.cli;

import org.jspecify.annotations.NullMarked;
