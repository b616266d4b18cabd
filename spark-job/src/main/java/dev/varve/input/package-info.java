/**
 * What corpus readers and the build agree on: a format cuts an input into splits, and a split
 * writes documents to a sink. Uses Hadoop's file systems and the document types of index-core.
 */
@NullMarked
package dev.varve.input;

import org.jspecify.annotations.NullMarked;
