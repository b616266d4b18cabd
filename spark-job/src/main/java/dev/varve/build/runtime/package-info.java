/**
 * What every Spark command needs: settings, start-up, quiet logs, and failures put in a line. Uses
 * no other part of the build.
 */
@NullMarked
package dev.varve.build.runtime;

import org.jspecify.annotations.NullMarked;
