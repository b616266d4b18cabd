/** The one list of engines. May use every engine; no engine uses it. */
@NullMarked
package dev.varve.engine.registry;

import org.jspecify.annotations.NullMarked;
