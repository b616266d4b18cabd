/** The FASTA and FASTQ formats. Uses the text package. */
@NullMarked
package dev.varve.input.sequence;

import org.jspecify.annotations.NullMarked;
