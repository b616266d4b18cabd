/** The mediawiki format: XML exports and dumps. Uses the text package and Woodstox. */
@NullMarked
package dev.varve.input.wiki;

import org.jspecify.annotations.NullMarked;
