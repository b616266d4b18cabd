package dev.varve.engine.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class EnginesTest {
  @Test
  void everyNameLoadsTheEngineOfThatName() {
    assertThat(Engines.names())
        .startsWith(Engines.GRAMMAR)
        .allSatisfy(name -> assertThat(Engines.named(name).name()).isEqualTo(name));
  }

  @Test
  void anUnknownNameIsAnsweredWithTheKnownOnes() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Engines.named("lz78"))
        .withMessageContainingAll("'lz78'", "fm", "grammar", "rlcsa", "attractor");
  }
}
