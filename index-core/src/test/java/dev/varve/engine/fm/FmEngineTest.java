package dev.varve.engine.fm;

import dev.varve.engine.Engine;
import dev.varve.engine.EngineConformance;

class FmEngineTest extends EngineConformance {
  @Override
  protected Engine engine() {
    return new FmEngine();
  }
}
