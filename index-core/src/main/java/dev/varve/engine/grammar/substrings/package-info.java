/**
 * The counts of all substrings up to a length, for {@code --tune fast}. Uses no other part of the
 * engine.
 */
@NullMarked
package dev.varve.engine.grammar.substrings;

import org.jspecify.annotations.NullMarked;
