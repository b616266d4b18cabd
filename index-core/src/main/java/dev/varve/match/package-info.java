/**
 * What a pattern means: literals, case folding, regular expressions, strands and mismatches, each
 * answered from one shard, and the lines around the answers. May use {@code bits}, {@code grammar}
 * and {@code engine}.
 */
@NullMarked
package dev.varve.match;

import org.jspecify.annotations.NullMarked;
