/**
 * {@code varve analyze}: how repetitive an input is and what its index would take, found without
 * writing one. May use the build's packages.
 */
@NullMarked
package dev.varve.analyze;

import org.jspecify.annotations.NullMarked;
