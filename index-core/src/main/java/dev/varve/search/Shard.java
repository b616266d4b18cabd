package dev.varve.search;

import dev.varve.bits.ByteSource;
import dev.varve.documents.DocumentTable;
import dev.varve.engine.Engine;
import dev.varve.engine.TextIndex;
import dev.varve.store.SectionReader;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** An open shard. Thread-safe. */
final class Shard {
  private final DocumentTable documents;
  private final TextIndex text;

  Shard(SectionReader file, Engine engine) {
    documents = new DocumentTable(file);
    text = engine.open(new Translating(file));
  }

  DocumentTable documents() {
    return documents;
  }

  TextIndex text() {
    return text;
  }

  Cursor<Document> cursor(BitSet chosen) {
    return new Cursor<>() {
      private int next = chosen.nextSetBit(0);

      @Override
      public @Nullable Document next() {
        if (next < 0) {
          return null;
        }
        Document document = new Document(Shard.this, next);
        next = chosen.nextSetBit(next + 1);
        return document;
      }
    };
  }

  /** A new set of all documents. */
  BitSet all() {
    BitSet all = new BitSet();
    all.set(0, documents.size());
    return all;
  }

  /** An engine may first touch a damaged section in the middle of any query. */
  private record Translating(SectionReader file) implements SectionReader {
    @Override
    public boolean has(String name) {
      return file.has(name);
    }

    @Override
    public ByteSource section(String name) {
      return VarveException.translating(() -> file.section(name));
    }
  }
}
