package dev.varve.build.assemble;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.varve.documents.CommitHistory;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/** Packs commit histories for executors. Refs stay behind, since no shard depends on them. */
final class Histories {
  private Histories() {}

  static byte[] pack(List<CommitHistory> histories) {
    Output output = new Output(1 << 10, -1);
    for (CommitHistory history : histories) {
      output.writeString(history.source());
      output.writeInt(history.commits().size());
      for (CommitHistory.Commit commit : history.commits()) {
        output.writeString(commit.id());
        output.writeString(commit.firstParent());
      }
    }
    return output.toBytes();
  }

  static List<CommitHistory> unpack(byte[] packed) {
    // Tasks share the array, and Kryo changes a string's last byte while it reads it.
    Input input = new Input(packed.clone());
    List<CommitHistory> histories = new ArrayList<>();
    while (input.position() < packed.length) {
      String source = input.readString();
      List<CommitHistory.Commit> commits = new ArrayList<>();
      for (int left = input.readInt(); left > 0; left--) {
        commits.add(new CommitHistory.Commit(input.readString(), input.readString()));
      }
      histories.add(new CommitHistory(source, commits, new TreeMap<>(), null));
    }
    return histories;
  }
}
