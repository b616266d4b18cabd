package dev.varve.store;

import dev.varve.bits.ByteSource;
import java.util.Map;

/** A remote container's local copy, which is fetched again if a section proves damaged. */
final class CachedContainer implements Container {
  private final ContainerCache cache;
  private final StoredFile file;
  private volatile Container copy;

  CachedContainer(ContainerCache cache, StoredFile file) {
    this.cache = cache;
    this.file = file;
    this.copy = cache.open(file);
  }

  @Override
  public boolean has(String name) {
    return copy.has(name);
  }

  @Override
  public ByteSource section(String name) {
    Container tried = copy;
    try {
      return tried.section(name);
    } catch (IndexException damaged) {
      return replace(tried).section(name);
    }
  }

  @Override
  public Map<String, Long> sectionSizes() {
    return copy.sectionSizes();
  }

  @Override
  public void verify() {
    replace(copy);
  }

  private synchronized Container replace(Container suspect) {
    if (copy == suspect) {
      copy = cache.fetch(file);
    }
    return copy;
  }
}
