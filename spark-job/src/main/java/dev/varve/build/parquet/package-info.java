/**
 * Flat Parquet files on an index's storage, without Spark SQL, whose start would cost a small build
 * as much as all its work. Keeps to the API that Parquet 1.13 and 1.17 share.
 */
@NullMarked
package dev.varve.build.parquet;

import org.jspecify.annotations.NullMarked;
