package dev.varve.benchmarks.subjects;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Sheet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the benchmarks use of the file that {@code varve build --report} writes. */
public record BuildReport(
    double secondsAfterStart, Map<String, Double> stageSeconds, List<String> warnings) {
  static BuildReport read(Path file) throws IOException {
    Map<String, Double> stages = new LinkedHashMap<>();
    List<String> warnings = new ArrayList<>();
    String stage = "";
    double startup = Double.NaN;
    double total = Double.NaN;
    try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        String place =
            token.isScalarValue() ? json.getParsingContext().pathAsPointer().toString() : "";
        switch (place.replaceFirst("/\\d+", "")) {
          case "/stages/name" -> stage = json.getText();
          case "/stages/seconds" -> stages.merge(stage, json.getDoubleValue(), Double::sum);
          case "/startup_seconds" -> startup = json.getDoubleValue();
          case "/total_seconds" -> total = json.getDoubleValue();
          case "/warnings" -> warnings.add(json.getText());
          default -> {}
        }
      }
    }
    if (Double.isNaN(total - startup)) {
      throw new IOException(file + " lacks startup_seconds or total_seconds");
    }
    return new BuildReport(total - startup, stages, warnings);
  }

  /** Records the time of each stage, under its name and a suffix. */
  public void putStages(String suffix, Sheet sheet) throws IOException {
    for (Map.Entry<String, Double> stage : stageSeconds.entrySet()) {
      sheet.put(Metrics.stage(stage.getKey() + suffix), stage.getValue());
    }
  }

  /** Whether the build said that the index exceeds the text. */
  public boolean warnedOfSize() {
    return warnings.stream().anyMatch(warning -> warning.contains("larger than"));
  }
}
