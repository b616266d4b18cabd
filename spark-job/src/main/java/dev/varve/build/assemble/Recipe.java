package dev.varve.build.assemble;

import dev.varve.engine.Engine;
import dev.varve.engine.registry.Engines;
import dev.varve.grammar.Fingerprints;
import java.io.Serializable;

/** All that decides a shard's bytes, apart from its documents. */
public record Recipe(String engineName, String listing, Fingerprints fingerprints)
    implements Serializable {

  public Engine engine() {
    return Engines.named(engineName);
  }
}
