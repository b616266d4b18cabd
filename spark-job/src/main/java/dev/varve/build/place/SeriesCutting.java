package dev.varve.build.place;

import com.esotericsoftware.kryo.io.Input;
import dev.varve.build.flow.Message;
import dev.varve.build.flow.Step;
import dev.varve.build.flow.Task;
import dev.varve.build.place.partition.Hashes;
import dev.varve.build.place.partition.Item;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The step that merges each series' sketches and cuts it into runs. It sends those on to its own
 * number, in one message under the series' key, and counts them.
 *
 * @param shardSize a larger series is cut, where that helps
 */
record SeriesCutting(Features features, long shardSize, long maxTextBytes)
    implements Step<Iterator<Message>, Census> {

  /** Takes {@link SeriesRequests#OUTLINES}, each followed by its sketches. */
  @Override
  public Census run(Task task, Iterator<Message> inbox) {
    Census census = new Census();
    for (Message next = poll(inbox); next != null; ) {
      Message outline = next;
      Sketch.Union sketches = new Sketch.Union();
      Specimen specimen = Specimen.NONE;
      for (next = poll(inbox); next != null && Runs.follow(outline, next); next = poll(inbox)) {
        Input input = next.unpack();
        specimen = specimen.or(Specimen.read(input));
        sketches.add(Sketch.read(input));
      }
      List<Run> runs = cut(outline, sketches.finish(), specimen.flatRate());
      runs.forEach(census::add);
      byte[] packed = Message.pack(output -> runs.forEach(run -> run.writeTo(output)));
      task.send(0, new Message(task.number(), outline.key(), packed));
    }
    return census;
  }

  private static @Nullable Message poll(Iterator<Message> inbox) {
    return inbox.hasNext() ? inbox.next() : null;
  }

  private List<Run> cut(Message outline, Sketch sketch, double flatRate) {
    Input input = outline.unpack();
    int homeTask = input.readVarInt(true);
    int[] positions = input.readInts(input.readVarInt(true), true);
    RunCutter cutter =
        new RunCutter(sketch, input.readLongs(positions.length, true), features.size());
    int[] starts = cutter.starts(shardSize, maxTextBytes);
    List<Run> runs = new ArrayList<>();
    for (Item item : cutter.items(starts)) {
      int first = runs.isEmpty() ? 0 : positions[starts[runs.size()]];
      double weight =
          item.ownSize()
              + (item.features().length - 1) * features.size()
              + (double) item.textBytes() / maxTextBytes * shardSize;
      runs.add(
          new Run(
              Hashes.mix(Hashes.of(outline.key()) + first),
              homeTask,
              first,
              weight,
              Math.round(flatRate * item.textBytes()),
              item));
    }
    return runs;
  }
}
