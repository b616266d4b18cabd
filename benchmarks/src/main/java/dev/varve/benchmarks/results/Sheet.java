package dev.varve.benchmarks.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The figures of one step, in the file CORPUS/SUBJECT/STEP.tsv: a UTF-8 line for each value, with
 * metric, value, note and turns between tabs. A metric that is put again gains a round. A value is
 * on disk as soon as it is put, so a crash loses none.
 *
 * @param turns as in {@link Figure}, for the values that are put
 */
public record Sheet(Path file, String turns) {
  private static final int FIELDS = 4;

  public void put(String metric, double value) throws IOException {
    put(metric, value, "");
  }

  public void put(String metric, double value, String note) throws IOException {
    String line =
        String.join(
            "\t", metric, Double.toString(value), note.replaceAll("\\s+", " ").strip(), turns);
    Files.createDirectories(file.getParent());
    Files.writeString(file, line + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  public void clear() throws IOException {
    Files.deleteIfExists(file);
  }

  public List<Figure> read() throws IOException {
    Map<String, List<List<String>>> byMetric = new LinkedHashMap<>();
    for (String line : Files.exists(file) ? Files.readAllLines(file) : List.<String>of()) {
      List<String> fields = List.of(line.split("\t", -1));
      if (fields.size() != FIELDS) {
        throw new IOException(file + " is damaged or of another version; use an empty work folder");
      }
      byMetric.computeIfAbsent(fields.get(0), metric -> new ArrayList<>()).add(fields);
    }
    return byMetric.values().stream().map(this::figure).toList();
  }

  public Optional<Figure> find(String metric) throws IOException {
    return read().stream().filter(figure -> figure.metric().equals(metric)).findFirst();
  }

  String corpus() {
    return file.getName(file.getNameCount() - 3).toString();
  }

  String subject() {
    return file.getName(file.getNameCount() - 2).toString();
  }

  private Figure figure(List<List<String>> lines) {
    Rounds rounds = new Rounds(lines.stream().map(line -> Double.valueOf(line.get(1))).toList());
    String note =
        lines.stream()
            .map(line -> line.get(2))
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("");
    return new Figure(corpus(), subject(), lines.get(0).get(0), rounds, note, lines.get(0).get(3));
  }
}
