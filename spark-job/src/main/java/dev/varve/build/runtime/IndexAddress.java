package dev.varve.build.runtime;

import dev.varve.store.HadoopStorage;
import dev.varve.store.IndexStore;
import dev.varve.store.Locations;
import java.io.Serializable;
import java.nio.file.Path;
import org.apache.hadoop.conf.Configuration;

/** All that a task needs to open an index. */
public record IndexAddress(String location, HadoopSettings hadoop) implements Serializable {

  /** Makes a relative path absolute, since executors work in other folders. */
  public static IndexAddress of(String location, Configuration hadoop) {
    Path folder = Locations.localPath(location);
    return new IndexAddress(
        folder == null ? location : folder.toAbsolutePath().toString(), new HadoopSettings(hadoop));
  }

  /** The caller closes it. */
  public IndexStore open() {
    return HadoopStorage.openIndex(location, hadoop.get());
  }
}
