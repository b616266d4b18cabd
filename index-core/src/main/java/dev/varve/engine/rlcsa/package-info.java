/**
 * The {@code rlcsa} engine: a run-length compressed suffix array with the document listing of
 * Gagie, Karhu, Navarro, Puglisi and Sirén. May use {@code engine.flat}.
 *
 * <p>The text is the documents, each followed by a separator that sorts before every byte. A row is
 * a suffix's place in sorted order; a position is where it starts in the text.
 */
@NullMarked
package dev.varve.engine.rlcsa;

import org.jspecify.annotations.NullMarked;
