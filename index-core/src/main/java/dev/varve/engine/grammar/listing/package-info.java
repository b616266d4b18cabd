/**
 * The parts of Navarro's "Document Listing on Repetitive Collections with Guaranteed Performance"
 * that know nothing of grammars: lists of documents, and the distinct documents in a range of them.
 * A list is given as increasing bounds, from and to by turns.
 */
@NullMarked
package dev.varve.engine.grammar.listing;

import org.jspecify.annotations.NullMarked;
