/**
 * The engine for text that hardly repeats: an FM-index whose Burrows-Wheeler transform is stored in
 * blocks, each a Huffman-shaped wavelet tree of degree four.
 *
 * <p>A <em>row</em> is a suffix's place in sorted order, and a <em>position</em> its start in the
 * text. A <em>step</em> goes from a position's row to the row of the position before.
 */
@NullMarked
package dev.varve.engine.fm;

import org.jspecify.annotations.NullMarked;
