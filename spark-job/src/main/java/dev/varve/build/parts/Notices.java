package dev.varve.build.parts;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.varve.build.runtime.Progress;
import dev.varve.input.DocumentSink;
import dev.varve.store.Locations;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/** What readers gave to {@link DocumentSink#notice}: a count and an example for each sentence. */
public final class Notices implements Serializable {
  private static final long serialVersionUID = 1;

  private final SortedMap<String, Tally> tallies = new TreeMap<>();

  /** The least example is kept, which does not depend on how the input was split. */
  private record Tally(long count, String example) implements Serializable {
    Tally plus(Tally other) {
      return new Tally(
          count + other.count, example.compareTo(other.example) <= 0 ? example : other.example);
    }
  }

  /** Keeps a line for the summary for each sentence that any of the parts has. */
  public static void report(Collection<Part> parts, Progress progress) {
    for (String line : of(parts)) {
      if (line.startsWith(DocumentSink.ORDINARY)) {
        progress.remark(line.substring(DocumentSink.ORDINARY.length()));
      } else {
        progress.warn(line);
      }
    }
  }

  static List<String> of(Collection<Part> parts) {
    Notices all = new Notices();
    parts.forEach(part -> all.addAll(part.notices()));
    List<String> lines = new ArrayList<>();
    all.tallies.forEach(
        (sentence, tally) ->
            lines.add(
                sentence
                    .replace("{count}", Long.toString(tally.count))
                    .replace("{s}", tally.count == 1 ? "" : "s")
                    .replace("{example}", tally.example)));
    return lines;
  }

  void add(String sentence, String example) {
    tallies.merge(sentence, new Tally(1, Locations.withoutSecrets(example)), Tally::plus);
  }

  void addAll(Notices other) {
    other.tallies.forEach((sentence, tally) -> tallies.merge(sentence, tally, Tally::plus));
  }

  void writeTo(Output output) {
    output.writeInt(tallies.size());
    tallies.forEach(
        (sentence, tally) -> {
          output.writeString(sentence);
          output.writeLong(tally.count);
          output.writeString(tally.example);
        });
  }

  static Notices read(Input input) {
    Notices notices = new Notices();
    for (int left = input.readInt(); left > 0; left--) {
      notices.tallies.put(input.readString(), new Tally(input.readLong(), input.readString()));
    }
    return notices;
  }
}
