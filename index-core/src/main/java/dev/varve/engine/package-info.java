/**
 * What an engine is: a way to index the texts of one shard. Each sub-package is one engine. May use
 * {@code bits}, {@code store} and {@code grammar}.
 */
@NullMarked
package dev.varve.engine;

import org.jspecify.annotations.NullMarked;
