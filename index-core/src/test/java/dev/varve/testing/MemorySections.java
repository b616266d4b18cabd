package dev.varve.testing;

import dev.varve.bits.ByteSink;
import dev.varve.bits.ByteSource;
import dev.varve.bits.Bytes;
import dev.varve.store.SectionReader;
import dev.varve.store.SectionWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;

/** A shard's sections, without a file. */
public final class MemorySections implements SectionWriter, SectionReader {
  private final Map<String, Bytes> sections = new LinkedHashMap<>();

  @Override
  public void section(String name, Consumer<ByteSink> content) {
    if (sections.put(name, ByteSink.inMemory(content).bytes()) != null) {
      throw new IllegalStateException("section " + name + " was written twice");
    }
  }

  @Override
  public ByteSource section(String name) {
    return new ByteSource(sections.get(name));
  }

  @Override
  public boolean has(String name) {
    return sections.containsKey(name);
  }

  /** Each section's bytes, in the order written. */
  public Map<String, byte[]> contents() {
    Map<String, byte[]> contents = new LinkedHashMap<>();
    sections.forEach(
        (name, bytes) -> {
          byte[] copy = new byte[(int) bytes.length()];
          bytes.copyTo(0, copy, 0, copy.length);
          contents.put(name, copy);
        });
    return contents;
  }
}
