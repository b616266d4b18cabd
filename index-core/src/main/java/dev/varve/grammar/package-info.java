/**
 * The locally consistent run-length grammar of Christiansen et al.: parsing texts and patterns, and
 * moving and merging rules. May use {@code bits}.
 */
@NullMarked
package dev.varve.grammar;

import org.jspecify.annotations.NullMarked;
