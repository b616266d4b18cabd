/**
 * Parquet, JSON Lines, CSV and Spark rows, which share one mapping from columns to documents. Uses
 * the text package and the parsers that Spark itself uses.
 */
@NullMarked
package dev.varve.input.table;

import org.jspecify.annotations.NullMarked;
