package dev.varve.build.parts;

import dev.varve.input.DocumentSink;
import dev.varve.input.Split;
import dev.varve.store.Area;
import dev.varve.store.HadoopStorage;
import dev.varve.store.IndexStore;
import java.io.IOException;
import java.io.InputStream;
import java.util.UUID;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.hadoop.conf.Configuration;

/**
 * Stands for a split that lies in the index's staging folder, on its way from the task that planned
 * it to the one that parses it. What a failed build leaves there goes with the next {@code gc}.
 */
record StagedSplit(
    String key, long estimatedBytes, long estimatedWork, String index, String file, String digest)
    implements Split {

  static StagedSplit write(IndexStore store, String index, Split split) {
    byte[] bytes = SerializationUtils.serialize(split);
    String file = Area.STAGING.file(UUID.randomUUID() + ".split");
    store.replace(file, bytes);
    return new StagedSplit(
        split.key(),
        split.estimatedBytes(),
        split.estimatedWork(),
        index,
        file,
        DigestUtils.sha256Hex(bytes));
  }

  @Override
  public void read(Configuration hadoop, DocumentSink sink) throws IOException {
    Split split;
    try (IndexStore store = HadoopStorage.openIndex(index, hadoop)) {
      split = SerializationUtils.deserialize(store.retrying(file, () -> checkedBytes(store)));
    }
    split.read(hadoop, sink);
  }

  private byte[] checkedBytes(IndexStore store) throws IOException {
    try (InputStream in = store.storage().read(file, 0)) {
      byte[] bytes = in.readAllBytes();
      if (!DigestUtils.sha256Hex(bytes).equals(digest)) {
        throw new IOException("it fails its checksum");
      }
      return bytes;
    }
  }
}
