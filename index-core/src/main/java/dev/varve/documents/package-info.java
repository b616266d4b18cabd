/**
 * What a shard knows about its documents apart from their texts: names, order, lineage and the
 * commit graphs of git sources. May use {@code bits} and {@code store}.
 */
@NullMarked
package dev.varve.documents;

import org.jspecify.annotations.NullMarked;
