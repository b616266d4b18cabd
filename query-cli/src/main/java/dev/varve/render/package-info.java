/**
 * Turns results into JSON and text, and typed values into query parts, for the commands and the
 * server alike. May use the query library.
 */
@NullMarked
package dev.varve.render;

import org.jspecify.annotations.NullMarked;
