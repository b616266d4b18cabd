/**
 * The files of an index: where they live, how they are checked, published and removed. Start at
 * {@link dev.varve.store.IndexStore}. Uses {@code bits}, and Hadoop for a remote index only.
 */
@NullMarked
package dev.varve.store;

import org.jspecify.annotations.NullMarked;
