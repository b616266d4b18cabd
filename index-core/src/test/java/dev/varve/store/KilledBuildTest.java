package dev.varve.store;

import static dev.varve.testing.Stores.answer;
import static dev.varve.testing.Stores.publish;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Halts a real process before and after each write of a publication. */
class KilledBuildTest {
  private static final int KILLED = 137;

  @TempDir Path root;

  @Test
  @EnabledOnOs(value = OS.LINUX, disabledReason = "elsewhere a dead build's lease must lapse first")
  void leavesAWholeGenerationAndNothingThatGcCannotRemove() throws Exception {
    IndexStore store = IndexStore.open(root.toString(), Map.of());
    publish(store, 1);
    List<Boolean> published = new ArrayList<>();
    for (long step = 0, status = KILLED; status == KILLED; step++) {
      List<Long> before = answer(store);
      status = runBuild(step);
      assertThat(status).isIn(0L, (long) KILLED);
      assertThat(answer(store)).isIn(before, List.of(100 + step));
      published.add(!answer(store).equals(before));

      GarbageCollector.collect(store, 1, false);
      assertThat(store.list("shards")).hasSize(1);
      assertThat(store.list(Lease.FOLDER)).isEmpty();
    }
    assertThat(published).hasSizeGreaterThan(10).contains(true, false).isSorted();
  }

  private int runBuild(long step) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder build =
        new ProcessBuilder(
            java, "-XX:TieredStopAtLevel=1", Build.class.getName(), root.toString(), "" + step);
    build.environment().put("CLASSPATH", System.getProperty("java.class.path"));
    return build.start().waitFor();
  }

  static final class Build {
    private Build() {}

    public static void main(String[] arguments) {
      Path root = Path.of(arguments[0]);
      int fatalStep = Integer.parseInt(arguments[1]);
      AtomicInteger steps = new AtomicInteger();
      FaultyStorage storage = new FaultyStorage(root);
      storage.hook =
          step -> {
            if (step.matches("\\w+ (put|create|delete) .*")
                && steps.getAndIncrement() == fatalStep) {
              Runtime.getRuntime().halt(KILLED);
            }
          };
      publish(storage.store(root.resolve("cache")), 100 + fatalStep);
    }
  }
}
