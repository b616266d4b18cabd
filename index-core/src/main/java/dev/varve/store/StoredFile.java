package dev.varve.store;

import java.io.Serializable;

/** A file in an index: its name, such as {@code shards/HASH.varve}, and its size. */
public record StoredFile(String name, long bytes) implements Serializable {
  static final String EXTENSION = ".varve";

  /** The name without its folder, which the content alone decides. */
  String baseName() {
    return name.substring(name.lastIndexOf('/') + 1);
  }
}
