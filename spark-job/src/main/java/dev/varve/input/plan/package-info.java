/**
 * Turns the user's inputs into a plan: expands globs, lists folders, detects formats and names
 * sources. Runs on the driver and may use every reader.
 */
@NullMarked
package dev.varve.input.plan;

import org.jspecify.annotations.NullMarked;
