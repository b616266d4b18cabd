/**
 * The JSON API and the page of {@code varve serve}. May use the query library and {@code render}.
 */
@NullMarked
package dev.varve.serve;

import org.jspecify.annotations.NullMarked;
