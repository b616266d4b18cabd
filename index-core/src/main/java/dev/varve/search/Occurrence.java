package dev.varve.search;

/**
 * A match.
 *
 * @param offset where it starts, in bytes from 0
 * @param length in bytes; for a regular expression, of the longest match at this offset
 * @param reverseStrand whether only the pattern's reverse complement matches here
 */
public record Occurrence(Document document, long offset, long length, boolean reverseStrand) {}
