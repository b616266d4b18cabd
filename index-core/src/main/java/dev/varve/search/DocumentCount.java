package dev.varve.search;

/** A document and its number of occurrences, which is at least 1. */
public record DocumentCount(Document document, long count) {}
