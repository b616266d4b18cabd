/** How a query ends when its thread is interrupted. Uses nothing else of the library. */
@NullMarked
package dev.varve.cancel;

import org.jspecify.annotations.NullMarked;
