package dev.varve.distribution;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.store.Area;
import dev.varve.store.IndexStore;
import dev.varve.testing.Corpora;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** A small seeded corpus of files, and what a scan finds in it. */
final class Sample {
  private final Map<String, byte[]> files = new TreeMap<>();
  private final List<String> patterns = new ArrayList<>(List.of("a", "abc", "absent"));

  Sample() {
    add("first");
  }

  Sample add(String name) {
    Random random = new Random(name.hashCode());
    for (byte[] text : Corpora.versions(random, 12, 3000, 4)) {
      files.put(name + "-" + files.size() + ".txt", text);
      patterns.add(new String(text, random.nextInt(2000), 1 + random.nextInt(100), UTF_8));
    }
    return this;
  }

  /** Adds the files that a folder lacks. */
  Path writeTo(Path folder) throws IOException {
    Files.createDirectories(folder);
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      if (!Files.exists(folder.resolve(file.getKey()))) {
        Files.write(folder.resolve(file.getKey()), file.getValue());
      }
    }
    return folder;
  }

  /** Puts the files into a store, and returns the location of their folder. */
  String writeTo(IndexStore store) {
    files.forEach(
        (name, text) ->
            store.writeFile(
                Area.PARTS,
                out -> {
                  out.write(text);
                  return name;
                }));
    return store.locate(Area.PARTS.folder());
  }

  long count(String pattern) {
    long count = 0;
    for (byte[] file : files.values()) {
      String text = new String(file, UTF_8);
      for (int at = text.indexOf(pattern); at >= 0; at = text.indexOf(pattern, at + 1)) {
        count++;
      }
    }
    return count;
  }

  /** Checks the counts that a launcher gives for an index of this sample. */
  Shell.Result check(Shell shell, Path varve, Object index)
      throws IOException, InterruptedException {
    Path list = Files.write(Files.createTempFile("patterns", ".txt"), patterns);
    try {
      Shell.Result result = shell.run(varve, "count", index, "--patterns", list, "--json");
      assertThat(result.out().lines().map(line -> line.replaceAll(".*\"count\": ?(\\d+).*", "$1")))
          .containsExactlyElementsOf(patterns.stream().map(text -> "" + count(text)).toList());
      return result;
    } finally {
      Files.delete(list);
    }
  }
}
