package dev.varve.job;

import com.fasterxml.jackson.core.JsonEncoding;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.varve.build.BuildOutcome;
import dev.varve.build.assemble.Recipe;
import dev.varve.build.runtime.Failures;
import dev.varve.build.runtime.Progress;
import dev.varve.store.Locations;
import dev.varve.store.Manifest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JSON object that {@code --report} asks for; docs/building.md lists its fields. */
final class BuildReport {
  private final @Nullable ReportFile file;
  private final @Nullable String run;
  private final String index;
  private final Progress progress;

  private interface Fields {
    void write(JsonGenerator json) throws IOException;
  }

  BuildReport(@Nullable ReportFile file, @Nullable String run, String index, Progress progress) {
    this.file = file;
    this.run = run;
    this.index = index;
    this.progress = progress;
  }

  /** Call it first, which also finds a bad path before hours of work. */
  void running() {
    if (file != null) {
      try {
        write(file, "running", json -> {});
      } catch (IOException e) {
        throw file.failure("write", e);
      }
    }
  }

  void succeeded(BuildOutcome outcome) {
    succeeded(outcome, json -> {});
  }

  /** Adds how gc ended, after a build that succeeded. */
  void collected(BuildOutcome outcome, @Nullable Throwable failure) {
    succeeded(
        outcome,
        json -> {
          json.writeNumberField("gc_exit_status", failure == null ? 0 : Failures.status(failure));
          if (failure != null) {
            json.writeStringField("gc_error", Failures.message(failure));
          }
        });
  }

  private void succeeded(BuildOutcome outcome, Fields more) {
    finish(
        outcome.published() ? "published" : "unchanged",
        json -> {
          describe(outcome, json);
          more.write(json);
        });
  }

  void failed(Throwable failure) {
    finish(
        "failed",
        json -> {
          json.writeNumberField("exit_status", Failures.status(failure));
          json.writeStringField("error", Failures.message(failure));
        });
  }

  private void finish(String status, Fields fields) {
    if (file != null) {
      try {
        write(file, status, fields);
      } catch (IOException e) {
        // What happened to the index is settled, and the exit status must go on telling that.
        progress.warn(Failures.message(file.failure("write", e)));
      }
    }
  }

  private void write(ReportFile target, String status, Fields fields) throws IOException {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    try (JsonGenerator json = new JsonFactory().createGenerator(content, JsonEncoding.UTF8)) {
      json.useDefaultPrettyPrinter().writeStartObject();
      json.writeStringField("status", status);
      json.writeStringField("index", Locations.withoutSecrets(index));
      if (run != null) {
        json.writeStringField("run_id", run);
      }
      fields.write(json);
      writeTimes(json);
      writeTexts("notes", progress.remarks(), json);
      writeTexts("warnings", progress.warnings(), json);
      json.writeEndObject();
      json.writeRaw('\n');
    }
    if (run != null) {
      // A script puts the report into the index, which may be new.
      target.createFolder();
    }
    target.write(content.toByteArray());
  }

  private static void describe(BuildOutcome outcome, JsonGenerator json) throws IOException {
    Manifest manifest = outcome.manifest();
    json.writeNumberField("exit_status", 0);
    json.writeNumberField("generation", manifest.generation());
    json.writeStringField("engine", manifest.engine());
    json.writeObjectFieldStart("engines");
    for (Map.Entry<String, Integer> engine : manifest.engines().entrySet()) {
      json.writeNumberField(engine.getKey(), engine.getValue());
    }
    json.writeEndObject();
    json.writeStringField("listing", Recipe.of(manifest).forEngine(manifest.engine()).listing());
    json.writeStringField("tune", manifest.settings().tune());
    json.writeNumberField("documents", manifest.documents());
    json.writeNumberField("text_bytes", manifest.textBytes());
    json.writeNumberField("index_bytes", manifest.indexBytes());
    json.writeNumberField("shards", manifest.shards().size());
    json.writeNumberField("layers", manifest.layout().layers().size());
    json.writeNumberField("total_bytes", manifest.totalBytes());
    json.writeNumberField("shards_written", outcome.writtenShards());
    json.writeNumberField("shards_reused", outcome.reusedShards());
    json.writeNumberField("parts_parsed", outcome.parsedParts());
    json.writeNumberField("parts_reused", outcome.reusedParts());
    json.writeStringField(
        "assembled_on",
        outcome.assembly() == null ? null : outcome.assembly().name().toLowerCase(Locale.ROOT));
    writeTexts("skipped", manifest.skipped(), json);
  }

  /** Start-up is all the time outside the stages that work: the JVM's start and Spark's. */
  private void writeTimes(JsonGenerator json) throws IOException {
    double total = Summary.secondsSinceLaunch();
    double working = 0;
    json.writeArrayFieldStart("stages");
    for (Progress.Timing timing : progress.timings()) {
      json.writeStartObject();
      json.writeStringField("name", timing.stage());
      json.writeNumberField("seconds", rounded(timing.seconds()));
      json.writeNumberField("text_bytes", timing.bytes());
      json.writeEndObject();
      working += timing.stage().equals(Progress.START) ? 0 : timing.seconds();
    }
    json.writeEndArray();
    json.writeNumberField("startup_seconds", rounded(total - working));
    json.writeNumberField("total_seconds", total);
  }

  private static double rounded(double seconds) {
    return Math.round(seconds * 1000) / 1000.0;
  }

  private static void writeTexts(String field, List<String> texts, JsonGenerator json)
      throws IOException {
    json.writeFieldName(field);
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }
}
