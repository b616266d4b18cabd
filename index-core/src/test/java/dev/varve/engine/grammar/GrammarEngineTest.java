package dev.varve.engine.grammar;

import dev.varve.engine.Engine;
import dev.varve.engine.EngineConformance;

class GrammarEngineTest extends EngineConformance {
  @Override
  protected Engine engine() {
    return new GrammarEngine();
  }
}
