package dev.varve.serve;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.varve.testing.Corpora;
import dev.varve.testing.Scan;
import dev.varve.testing.TestIndex;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Many clients while generations are published. Each answer must be right for its generation. */
class LoadTest {
  private static final int CLIENTS = 32;
  private static final int GENERATIONS = 4;
  private static final int ADDED_VERSIONS = 12;
  private static final int SECONDS =
      Integer.parseInt(System.getenv().getOrDefault("VARVE_LOAD_SECONDS", "4"));

  private final List<byte[]> versions =
      Corpora.versions(new Random(1), GENERATIONS * ADDED_VERSIONS, 2000, 4);
  private final AtomicBoolean running = new AtomicBoolean(true);

  @Test
  void everyAnswerIsRightAcrossRebuilds(@TempDir Path folder) throws Exception {
    TestIndex index = new TestIndex().shards(3);
    publish(index, 1, folder);
    ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
    try (Served served = new Served(folder)) {
      List<Future<Set<Integer>>> clients = new ArrayList<>();
      for (int client = 0; client < CLIENTS; client++) {
        Random random = new Random(client);
        clients.add(threads.submit(() -> askUntilStopped(served, random)));
      }
      for (int generation = 1; generation <= GENERATIONS; generation++) {
        for (int tries = 0; served.api("stats").get("generation").asInt() < generation; tries++) {
          assertThat(tries).as("polls for generation %d", generation).isLessThan(2000);
          Thread.sleep(10);
        }
        Thread.sleep(1000L * SECONDS / GENERATIONS);
        if (generation < GENERATIONS) {
          publish(index, generation + 1, folder);
        }
      }
      running.set(false);
      Set<Integer> generationsSeen = new HashSet<>();
      for (Future<Set<Integer>> client : clients) {
        generationsSeen.addAll(client.get());
      }
      assertThat(generationsSeen).hasSizeGreaterThan(1);
      assertThat(served.log).allMatch(line -> line.startsWith("now serving"));
    } finally {
      threads.shutdownNow();
    }
  }

  private void publish(TestIndex index, int generation, Path folder) {
    for (int i = (generation - 1) * ADDED_VERSIONS; i < generation * ADDED_VERSIONS; i++) {
      index.add("load", Corpora.bytes("%03d".formatted(i / 5)), null, versions.get(i));
    }
    index.publish(folder);
  }

  private Set<Integer> askUntilStopped(Served served, Random random) throws Exception {
    Set<Integer> generations = new HashSet<>();
    while (running.get()) {
      byte[] text = versions.get(random.nextInt(versions.size()));
      int from = random.nextInt(text.length - 30);
      byte[] pattern = Arrays.copyOfRange(text, from, from + 5 + random.nextInt(25));
      String route = List.of("count", "locate", "docs").get(random.nextInt(3));
      String paging = route.equals("count") ? "" : "&limit=10000";
      JsonNode answer = served.api(route + "?q=" + new String(pattern, UTF_8) + paging);

      int generation = answer.get("generation").asInt();
      generations.add(generation);
      List<Scan.Hit> hits = Scan.hits(versions.subList(0, generation * ADDED_VERSIONS), pattern);
      switch (route) {
        case "count" -> assertThat(answer.at("/result/count").asInt()).isEqualTo(hits.size());
        case "locate" ->
            assertThat(answer.findValuesAsText("offset"))
                .isEqualTo(hits.stream().map(hit -> Long.toString(hit.offset())).toList());
        default ->
            assertThat(answer.get("rows").size())
                .isEqualTo(hits.stream().mapToInt(Scan.Hit::document).distinct().count());
      }
    }
    return generations;
  }
}
