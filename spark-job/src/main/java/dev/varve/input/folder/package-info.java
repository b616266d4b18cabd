/** The files and snapshots formats, which keep bytes as they are. Uses no other reader. */
@NullMarked
package dev.varve.input.folder;

import org.jspecify.annotations.NullMarked;
