package dev.varve.benchmarks.results;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/**
 * The figures of one step, in the file CORPUS/SUBJECT/STEP.tsv: a UTF-8 line for each, with metric,
 * value and note between tabs. A figure is on disk as soon as it is put, so a crash loses none.
 */
public record Sheet(Path file) {
  public void put(String metric, double value) throws IOException {
    put(metric, value, "");
  }

  public void put(String metric, double value, String note) throws IOException {
    String line = metric + '\t' + value + '\t' + note.replaceAll("\\s+", " ").strip() + '\n';
    Files.createDirectories(file.getParent());
    Files.writeString(file, line, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  public void clear() throws IOException {
    Files.deleteIfExists(file);
  }

  /** Replaces the note of one figure. */
  public void annotate(String metric, String note) throws IOException {
    List<Figure> figures = read();
    clear();
    for (Figure figure : figures) {
      put(figure.metric(), figure.value(), figure.metric().equals(metric) ? note : figure.note());
    }
  }

  public List<Figure> read() throws IOException {
    List<Figure> figures = new ArrayList<>();
    if (Files.exists(file)) {
      String subject = file.getName(file.getNameCount() - 2).toString();
      String corpus = file.getName(file.getNameCount() - 3).toString();
      for (String line : Files.readAllLines(file)) {
        String[] fields = line.split("\t", -1);
        figures.add(
            new Figure(corpus, subject, fields[0], Double.parseDouble(fields[1]), fields[2]));
      }
    }
    return figures;
  }
}
