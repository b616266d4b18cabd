package dev.varve.benchmarks.results;

/**
 * One measurement.
 *
 * @param subject the index or program that was measured
 * @param metric one of {@link Metrics}, with its unit
 * @param note what a reader must know besides; often empty
 */
public record Figure(String corpus, String subject, String metric, double value, String note) {}
