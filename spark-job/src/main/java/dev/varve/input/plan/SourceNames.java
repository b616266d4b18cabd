package dev.varve.input.plan;

import dev.varve.input.InputFile;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Names each source by the shortest end of its path that no other source shares. */
final class SourceNames {
  private final Map<String, String> byUri = new HashMap<>();

  SourceNames(Collection<InputFile> sources) {
    Map<String, InputFile> distinct = new HashMap<>();
    sources.forEach(source -> distinct.put(source.uri(), source));
    name(distinct.values(), 1);
  }

  String of(InputFile source) {
    return Objects.requireNonNull(byUri.get(source.uri()));
  }

  private void name(Collection<InputFile> sources, int parts) {
    Map<String, List<InputFile>> byEnd = new HashMap<>();
    for (InputFile source : sources) {
      byEnd.computeIfAbsent(end(source, parts), first -> new ArrayList<>()).add(source);
    }
    byEnd.forEach(
        (end, sharers) -> {
          if (sharers.size() == 1) {
            byUri.put(sharers.get(0).uri(), end);
          } else if (sharers.stream().allMatch(source -> end(source, parts + 1).equals(end))) {
            // The paths differ only in bytes that are not UTF-8, which their URIs spell out.
            sharers.forEach(source -> byUri.put(source.uri(), source.path().toUri().getRawPath()));
          } else {
            name(sharers, parts + 1);
          }
        });
  }

  private static String end(InputFile source, int parts) {
    String path = source.display().replaceFirst("(?<=.)/\\.git$", "");
    int slash = path.length();
    for (int part = 0; part < parts && slash >= 0; part++) {
      slash = path.lastIndexOf('/', slash - 1);
    }
    return path.isEmpty() ? "/" : path.substring(slash + 1);
  }
}
