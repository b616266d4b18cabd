/**
 * What the readers of text formats share: unpacking, decoding, scanning bytes and dividing a file
 * among tasks. Uses no reader.
 */
@NullMarked
package dev.varve.input.text;

import org.jspecify.annotations.NullMarked;
