package dev.varve.input.git;

import org.eclipse.jgit.lib.AnyObjectId;
import org.eclipse.jgit.lib.Constants;

/** A missing or damaged object. Whoever catches this knows the commit and path to name with it. */
final class UnreadableObjectException extends Exception {
  private static final long serialVersionUID = 1;

  UnreadableObjectException(int type, AnyObjectId id, String state) {
    super(
        (type == Constants.OBJ_BAD ? "object" : Constants.typeString(type))
            + " "
            + id.name()
            + " "
            + state,
        null,
        false,
        false);
  }

  String cause() {
    return String.valueOf(getMessage());
  }
}
