/**
 * Varve's public API for Spark programs: {@link dev.varve.spark.DatasetIndexer} indexes a Dataset,
 * {@link dev.varve.spark.BatchSearch} searches for many patterns, and {@link
 * dev.varve.spark.IndexCatalog} lists the documents. They work with any session's serializer, and
 * reach storage with its Hadoop configuration.
 */
@NullMarked
package dev.varve.spark;

import org.jspecify.annotations.NullMarked;
