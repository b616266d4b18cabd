package dev.varve.input.folder;

import dev.varve.input.InputFile;
import dev.varve.input.OrderKey;
import dev.varve.input.Split;
import dev.varve.input.SplitKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** A folder seen as FOLDER/VERSION/path: release trees or backups. */
public final class Snapshots {
  /** Such as v2, 7, tool-1.4, tz2024a and db-20240131, but not chapter1 or the partition day=1. */
  private static final Pattern VERSION_NAME =
      Pattern.compile(
          "(?i)(v|r|rev|ver|version|rel|release|build|snap|snapshot|backup|daily)?[-_. ]?\\d[^=]*"
              + "|[^=]*([-_. ]v\\d|\\d[-_.]\\d|\\d{8}|\\d{4}[a-z])[^=]*");

  private final Map<InputFile, Map<String, InputFile>> versions =
      new TreeMap<>(
          Comparator.comparing(
                  (InputFile version) -> OrderKey.natural(version.name()), Arrays::compareUnsigned)
              .thenComparing(InputFile::uri));
  private final List<InputFile> looseFiles = new ArrayList<>();

  /** Sorts all the files under a folder into its direct subfolders. */
  public Snapshots(InputFile folder, List<InputFile> subfolders, List<InputFile> files) {
    Map<String, Map<String, InputFile>> byUri = new HashMap<>();
    for (InputFile subfolder : subfolders) {
      versions.put(subfolder, byUri.computeIfAbsent(subfolder.uri(), uri -> new HashMap<>()));
    }
    for (InputFile file : files) {
      int slash = file.uri().indexOf('/', folder.uri().length() + 1);
      Map<String, InputFile> version = slash < 0 ? null : byUri.get(file.uri().substring(0, slash));
      if (version == null) {
        looseFiles.add(file);
      } else {
        version.put(file.uri().substring(slash), file);
      }
    }
  }

  /** The files that lie in no version. */
  public List<InputFile> looseFiles() {
    return looseFiles;
  }

  /** Whether there are several folders, whose names start alike and go on with a version. */
  public static boolean areNamedAsVersions(List<InputFile> folders) {
    List<String> names = folders.stream().map(InputFile::name).toList();
    return names.size() > 1
        && names.stream().allMatch(name -> VERSION_NAME.matcher(name).matches())
        && names.stream().map(name -> name.replaceFirst("\\d.*", "")).distinct().count() == 1;
  }

  /** Whether some path is in two snapshots that follow each other. */
  public boolean sharePaths() {
    Map<String, InputFile> before = Map.of();
    for (Map<String, InputFile> files : versions.values()) {
      if (!Collections.disjoint(before.keySet(), files.keySet())) {
        return true;
      }
      before = files;
    }
    return false;
  }

  /**
   * Returns a split for each file and deletion. A path's versions are put side by side, where the
   * parser gains most, but only within blocks of about 16 snapshots, so that a new snapshot leaves
   * the earlier blocks as they were.
   */
  public List<Split> splits(String source, boolean skipBad) {
    List<Split> splits = new ArrayList<>();
    Map<String, List<Split>> block = new TreeMap<>();
    Map<String, FileSplit> before = new HashMap<>();
    for (Map.Entry<InputFile, Map<String, InputFile>> version : versions.entrySet()) {
      InputFile root = version.getKey();
      Snapshot snapshot = Snapshot.named(root.name());
      Map<String, FileSplit> present = new HashMap<>();
      version
          .getValue()
          .forEach(
              (path, file) ->
                  present.put(path, new FileSplit(source, root, file, snapshot, false, skipBad)));
      Map<String, FileSplit> documents = new HashMap<>();
      before.forEach(
          (path, last) ->
              documents.put(
                  path, new FileSplit(source, last.root(), last.file(), snapshot, true, skipBad)));
      documents.putAll(present);
      documents.forEach(
          (path, split) -> block.computeIfAbsent(path, first -> new ArrayList<>()).add(split));
      before = present;
      if (SplitKey.of(snapshot.name()).startsWith("0")) {
        block.values().forEach(splits::addAll);
        block.clear();
      }
    }
    block.values().forEach(splits::addAll);
    return splits;
  }
}
