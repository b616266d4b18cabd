package dev.varve.build.parts;

import dev.varve.build.runtime.BuildException;

/** A part cannot be read back as it was written. The build parses its input again. */
public final class DamagedPartException extends BuildException {
  private static final long serialVersionUID = 1;

  DamagedPartException(String file, String reason) {
    super(FAILED, "cannot read the parsed part " + file + ": " + reason);
  }
}
