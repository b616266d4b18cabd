/** Bit-packed structures, each a writer and a reader that works in place. Uses no other package. */
@NullMarked
package dev.varve.bits;

import org.jspecify.annotations.NullMarked;
