package dev.varve.match;

/**
 * The strings that a pattern matches, none of which is empty.
 *
 * @param maxLength the most bytes that one can have; {@link Integer#MAX_VALUE} for no limit
 */
record Language(Nfa automaton, int maxLength, Literals literals) {}
