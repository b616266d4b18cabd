/**
 * The grammar self-index (Christiansen et al., sections 6 and 7; Claude and Navarro): rules, a grid
 * of the boundaries inside them, and the climb from a boundary to the documents. It works on any
 * run-length grammar; the default engine gives it the locally consistent one.
 */
@NullMarked
package dev.varve.engine.grammar;

import org.jspecify.annotations.NullMarked;
