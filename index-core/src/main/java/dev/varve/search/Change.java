package dev.varve.search;

/**
 * A version that changed the number of occurrences.
 *
 * @param before the number in the version that it follows, passing over hidden ones; 0 for none
 * @param after the number in this version
 */
public record Change(Document document, long before, long after) {}
