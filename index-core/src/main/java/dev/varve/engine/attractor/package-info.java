/**
 * The {@code attractor} engine: Navarro and Prezza's universal index, a Gamma-tree over a string
 * attractor. May use {@code engine.flat}.
 *
 * <p>The text is the documents end to end. An attractor is a set of its positions such that every
 * substring has an occurrence that covers one.
 */
@NullMarked
package dev.varve.engine.attractor;

import org.jspecify.annotations.NullMarked;
