/** The Spark jar's commands, the flags that they share, and what they print. */
@NullMarked
package dev.varve.build.command;

import org.jspecify.annotations.NullMarked;
