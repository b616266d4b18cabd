package dev.varve.benchmarks.workload;

import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The patterns that every subject gets for one corpus, by length. */
public record Workload(List<Group> groups) implements Serializable {
  /**
   * Counts of 8 bytes are often stored, so 12 and 16 show what a short search costs. No target
   * names 64, which would show an index that is fitted to the others.
   */
  public static final List<Integer> LENGTHS = List.of(8, 12, 16, 32, 64, 256, 4096);

  /** The length for what is measured at one length only. */
  public static final int USUAL_LENGTH = 32;

  /** The longest patterns that are located and listed as well as counted. */
  public static final int LONGEST_LOCATED = 256;

  private static final long LOCATE_BUDGET = 5_000_000;
  private static final int MUTATIONS = 3;

  /** Patterns of one length that occur, and near misses that do not. Either list may be empty. */
  public record Group(
      int length, List<ScannedPattern> present, List<ScannedPattern> absent, boolean onlyCounted)
      implements Serializable {
    public Group(int length, List<ScannedPattern> present, List<ScannedPattern> absent) {
      this(length, present, absent, false);
    }

    /**
     * The patterns to locate and list: in order, as many as have 5 million occurrences in all,
     * leaving out any that would take a quarter of those alone.
     */
    public List<ScannedPattern> located() {
      List<ScannedPattern> located = new ArrayList<>();
      long total = 0;
      if (onlyCounted || length > LONGEST_LOCATED) {
        return located;
      }
      for (ScannedPattern scanned : present) {
        if (scanned.occurrencesInText() <= LOCATE_BUDGET / 4) {
          total += scanned.occurrencesInText();
          if (total > LOCATE_BUDGET) {
            break;
          }
          located.add(scanned);
        }
      }
      return located;
    }
  }

  /** The patterns that occur, to be counted at every length but located only at the usual one. */
  public Workload brief() {
    return new Workload(
        groups.stream()
            .map(
                group ->
                    new Group(
                        group.length(), group.present(), List.of(), group.length() != USUAL_LENGTH))
            .toList());
  }

  public Workload upTo(int length) {
    return new Workload(groups.stream().filter(group -> group.length() <= length).toList());
  }

  /** Samples the patterns and scans the text for their answers. */
  public static Workload sample(Text text) {
    return new Workload(
        LENGTHS.parallelStream()
            .map(length -> sample(text, length, length <= LONGEST_LOCATED ? 1000 : 200))
            .toList());
  }

  public static Workload read(Path file) throws IOException {
    try (ObjectInputStream input = new ObjectInputStream(Files.newInputStream(file))) {
      return (Workload) input.readObject();
    } catch (ClassNotFoundException unknown) {
      throw new IOException(file + " was written by another version; delete it", unknown);
    }
  }

  public void write(Path file) throws IOException {
    try (ObjectOutputStream output = new ObjectOutputStream(Files.newOutputStream(file))) {
      output.writeObject(this);
    }
  }

  private static Group sample(Text text, int length, int count) {
    Sampler sampler = new Sampler(text);
    List<byte[]> patterns = new ArrayList<>(sampler.present(length, count));
    int present = patterns.size();
    for (int i = 0; i < MUTATIONS * present; i++) {
      patterns.add(sampler.mutate(patterns.get(i % present)));
    }
    List<ScannedPattern> scannedPatterns = Scanner.scan(text, patterns);
    Set<String> seen = new HashSet<>();
    List<ScannedPattern> absent = new ArrayList<>();
    for (ScannedPattern scanned : scannedPatterns) {
      if (scanned.occurrencesInText() == 0
          && absent.size() < count
          && seen.add(Arrays.toString(scanned.pattern()))) {
        absent.add(scanned);
      }
    }
    return new Group(length, List.copyOf(scannedPatterns.subList(0, present)), absent);
  }
}
