package dev.varve.generation;

import dev.varve.bits.ByteSource;
import dev.varve.documents.DocumentTable;
import dev.varve.engine.Engine;
import dev.varve.engine.RuleView;
import dev.varve.engine.TextIndex;
import dev.varve.engine.grammar.rules.Side;
import dev.varve.store.IndexException;
import dev.varve.store.section.Container;
import dev.varve.store.section.SectionReader;
import java.util.Map;
import java.util.Optional;

/**
 * A mapped shard. Holding it keeps the file readable and little else: its readers, with their
 * caches, come and go within the index's budget. Thread-safe.
 */
final class OpenShard implements SectionReader {
  /** The objects that stand for a reader's arrays. */
  private static final int READER_BYTES = 4 << 10;

  /** The tables by which an engine decodes. */
  private static final int TABLE_BYTES = 8 << 10;

  private final IndexContext context;
  private final Container file;
  private final Engine engine;
  private final Slot<DocumentTable> documents;
  private final Slot<TextIndex> text;

  OpenShard(IndexContext context, Container file, Engine engine) {
    this.context = context;
    this.file = file;
    this.engine = engine;
    documents = new Slot<>(context.heap);
    text = new Slot<>(context.heap);
  }

  DocumentTable documents() {
    DocumentTable held = documents.peek();
    return held != null
        ? held
        : documents.get(() -> new DocumentTable(this, documents::grow), unused -> READER_BYTES);
  }

  TextIndex text() {
    TextIndex held = text.peek();
    return held != null ? held : text.get(() -> engine.open(this), OpenShard::heapBytes);
  }

  /** An engine that has rules reads them from both ends. */
  static long heapBytes(TextIndex text) {
    Optional<RuleView> rules = text.rules();
    return READER_BYTES
        + TABLE_BYTES
        + (rules.isEmpty() ? 0 : 2 * Side.heapBytes(rules.get().symbolCount()));
  }

  Map<String, Long> sectionBytes() {
    return file.sectionSizes();
  }

  @Override
  public boolean has(String name) {
    return file.has(name);
  }

  /** An engine may first touch a damaged section in the middle of any query. */
  @Override
  public ByteSource section(String name) {
    try {
      return file.section(name);
    } catch (IndexException e) {
      throw context.translate(e);
    }
  }
}
