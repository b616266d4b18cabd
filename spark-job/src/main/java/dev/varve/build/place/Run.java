package dev.varve.build.place;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.varve.build.flow.Message;
import dev.varve.build.place.partition.Item;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/**
 * Versions of a series that go to one shard; most often all of them.
 *
 * @param identity a hash of the series' key and the first position, the same in every build
 * @param homeTask the task that the series' own message is addressed to
 * @param weight what it takes of a shard, in symbols, with its text counted against the limit
 * @param flatBytes what it would take in a flat index
 */
record Run(
    long identity, int homeTask, int firstPosition, double weight, long flatBytes, Item item) {
  Run with(Item other) {
    return new Run(identity, homeTask, firstPosition, weight, flatBytes, other);
  }

  /** As a flat shard sees it, whose size follows the text. Copies still meet by their anchor. */
  Run flattened() {
    int[] anchor = {item.features()[item.features().length - 1]};
    return with(new Item(anchor, item.ownSize() + item.textBytes(), item.textBytes()));
  }

  void writeTo(Output output) {
    output.writeLong(identity);
    output.writeVarInt(homeTask, true);
    output.writeVarInt(firstPosition, true);
    output.writeDouble(weight);
    output.writeVarLong(flatBytes, true);
    output.writeVarInt(item.features().length, true);
    output.writeInts(item.features());
    output.writeVarLong(item.ownSize(), true);
    output.writeVarLong(item.textBytes(), true);
  }

  private static Run read(Input input) {
    return new Run(
        input.readLong(),
        input.readVarInt(true),
        input.readVarInt(true),
        input.readDouble(),
        input.readVarLong(true),
        new Item(
            input.readInts(input.readVarInt(true)),
            input.readVarLong(true),
            input.readVarLong(true)));
  }

  /** Reads messages that each hold the runs of a series. */
  static void forEach(Iterator<Message> inbox, Consumer<Run> consumer) {
    inbox.forEachRemaining(series -> readAll(series.value()).forEach(consumer));
  }

  static List<Run> readAll(byte[] written) {
    List<Run> runs = new ArrayList<>();
    for (Input input = new Input(written); input.position() < input.limit(); ) {
      runs.add(read(input));
    }
    return runs;
  }
}
