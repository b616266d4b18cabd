package dev.varve.benchmarks.peers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.varve.benchmarks.workload.Text;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.NumericDocValues;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.Scorer;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.Weight;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.BytesRef;

/**
 * A Lucene index of the byte trigrams in each document, without positions, as code search engines
 * keep. It names the documents that may hold a pattern, and a search of their text decides.
 */
final class TrigramIndex implements Closeable {
  private static final String TRIGRAMS = "trigrams";
  private static final String NUMBER = "number";
  private static final int MOST_CLAUSES = 256;

  private final Text text;
  private final Directory directory;
  private final DirectoryReader reader;
  private final IndexSearcher searcher;

  TrigramIndex(Text text, Path folder) throws IOException {
    this.text = text;
    directory = FSDirectory.open(folder);
    reader = DirectoryReader.open(directory);
    searcher = new IndexSearcher(reader);
    searcher.setQueryCache(null);
  }

  static void write(Text text, Path folder) throws IOException {
    FieldType type = new FieldType();
    type.setIndexOptions(IndexOptions.DOCS);
    type.setOmitNorms(true);
    ThreadLocal<DistinctTrigrams> streams = ThreadLocal.withInitial(DistinctTrigrams::new);
    try (Directory directory = FSDirectory.open(folder);
        IndexWriter writer =
            new IndexWriter(directory, new IndexWriterConfig().setRAMBufferSizeMB(512))) {
      IntStream.range(0, text.documentCount())
          .parallel()
          .forEach(
              document -> {
                Field trigrams =
                    new Field(TRIGRAMS, streams.get().of(text.document(document)), type);
                try {
                  writer.addDocument(
                      List.of(trigrams, new NumericDocValuesField(NUMBER, document)));
                } catch (IOException failure) {
                  throw new UncheckedIOException(failure);
                }
              });
    }
  }

  long count(byte[] pattern) throws IOException {
    String wanted = new String(pattern, ISO_8859_1);
    return sumOverCandidates(
        pattern,
        document -> {
          long count = 0;
          for (int at = document.indexOf(wanted); at >= 0; at = document.indexOf(wanted, at + 1)) {
            count++;
          }
          return count;
        });
  }

  long documents(byte[] pattern) throws IOException {
    String wanted = new String(pattern, ISO_8859_1);
    return sumOverCandidates(pattern, document -> document.contains(wanted) ? 1 : 0);
  }

  @Override
  public void close() throws IOException {
    reader.close();
    directory.close();
  }

  /** Documents are Latin-1 strings here, because the JVM searches those with vector code. */
  private long sumOverCandidates(byte[] pattern, ToLongFunction<String> measure)
      throws IOException {
    BooleanQuery.Builder query = new BooleanQuery.Builder();
    for (int i = 0; i + 3 <= pattern.length; i += 1 + pattern.length / (MOST_CLAUSES + 1)) {
      Term trigram = new Term(TRIGRAMS, new BytesRef(pattern, i, 3));
      query.add(new TermQuery(trigram), BooleanClause.Occur.FILTER);
    }
    Weight weight =
        searcher.createWeight(searcher.rewrite(query.build()), ScoreMode.COMPLETE_NO_SCORES, 1);
    long sum = 0;
    for (LeafReaderContext leaf : reader.leaves()) {
      Scorer scorer = weight.scorer(leaf);
      DocIdSetIterator candidates = scorer == null ? DocIdSetIterator.empty() : scorer.iterator();
      NumericDocValues numbers = DocValues.getNumeric(leaf.reader(), NUMBER);
      while (candidates.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
        numbers.advanceExact(candidates.docID());
        sum +=
            measure.applyAsLong(new String(text.document((int) numbers.longValue()), ISO_8859_1));
      }
    }
    return sum;
  }
}
