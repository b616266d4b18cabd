package dev.varve.input.plan;

import dev.varve.input.InputFile;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Tells the files of records in a folder from what lies beside them. */
final class DataFolder {
  /** What tools and people leave beside data files: markers, checksums, indexes, descriptions. */
  private static final Pattern SIDECAR =
      Pattern.compile(
          "(?i)_SUCCESS|_(common_)?metadata|_(started|committed)_\\d+|\\.DS_Store|\\._.*"
              + "|(readme|licen[cs]e|md5sums?|sha\\d+sums?)(\\.md|\\.txt)?"
              + "|.*\\.(crc|fai|gzi|dict|md5|sha\\d+)");

  private static final Pattern MANAGED = Pattern.compile("/(_delta_log|_temporary|\\.hoodie)/");
  private static final Pattern ICEBERG = Pattern.compile("/metadata/[^/]*\\.metadata\\.json$");
  private static final int FILES_A_STEP = 256;

  private DataFolder() {}

  static boolean isSidecar(InputFile file) {
    return SIDECAR.matcher(file.name()).matches();
  }

  /** Detects the formats of files in order, and stops with the first that holds no records. */
  static List<FormatName> formatsOf(List<InputFile> files, Detector detector) {
    List<FormatName> formats = new ArrayList<>();
    for (int from = 0; from < files.size(); from += FILES_A_STEP) {
      List<InputFile> step = files.subList(from, Math.min(from + FILES_A_STEP, files.size()));
      for (FormatName format : Parallel.map(step, detector::formatOf)) {
        formats.add(format);
        if (!format.holdsRecords()) {
          return formats;
        }
      }
    }
    return formats;
  }

  /** Whether the files are those of a table that a log governs, or of an unfinished write. */
  static boolean isManagedTable(InputFile folder, List<InputFile> files) {
    int start = folder.uri().length();
    return files.stream().anyMatch(file -> file.uri().endsWith(".parquet"))
        && files.stream()
            .map(file -> file.uri().substring(start))
            .anyMatch(path -> MANAGED.matcher(path).lookingAt() || ICEBERG.matcher(path).matches());
  }
}
