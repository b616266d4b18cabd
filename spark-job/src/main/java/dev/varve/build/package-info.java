/**
 * The build, from input to a published generation, and the commands of the Spark jar. {@link
 * dev.varve.build.IndexBuild} is the pipeline. Not public API: see {@code dev.varve.spark}.
 */
@NullMarked
package dev.varve.build;

import org.jspecify.annotations.NullMarked;
