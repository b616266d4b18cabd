package dev.varve.engine.fm;

import dev.varve.engine.Engine;
import dev.varve.engine.TextIndex;
import dev.varve.engine.flat.DocumentBounds;
import dev.varve.engine.flat.FlatText;
import dev.varve.engine.flat.SeparatedText;
import dev.varve.engine.flat.SuffixSorter;
import dev.varve.grammar.Corpus;
import dev.varve.store.Area;
import dev.varve.store.FileFormat;
import dev.varve.store.section.SectionReader;
import dev.varve.store.section.SectionWriter;
import java.util.List;

/**
 * The engine whose size follows the text's entropy, not its repetitions. It stores the sections of
 * {@link TransformWriter}, and one each for {@link DocumentBounds}, {@link PositionSamples}, {@link
 * Extractor}, {@link NewlineSamples} and, if asked, {@link IlcpTreeWriter}.
 */
public final class FmEngine implements Engine {
  static final String DOCUMENTS = "fm.documents";
  static final String POSITIONS = "fm.positions";
  static final String ROWS = "fm.rows";
  static final String NEWLINES = "fm.newlines";
  static final String ILCP = "fm.ilcp";

  private static final int POSITION_DISTANCE = 48;
  private static final int ROW_DISTANCE = 128;

  @Override
  public String name() {
    return "fm";
  }

  @Override
  public FileFormat format() {
    return new FileFormat(Area.SHARDS, 1);
  }

  @Override
  public List<String> listings() {
    return List.of("brute", "ilcp");
  }

  @Override
  public long maxTextBytes() {
    return FlatText.MAX_BYTES;
  }

  @Override
  public long heapBytes(long textBytes, long grammarSize, String listing) {
    return (listing.equals("ilcp") ? 17 : 8) * textBytes;
  }

  @Override
  public void write(Corpus corpus, String listing, int threads, SectionWriter shard) {
    if (!listings().contains(listing)) {
      throw new IllegalArgumentException("fm has no listing '" + listing + "'");
    }
    SeparatedText text = new SeparatedText(corpus);
    int[] suffixes = SuffixSorter.sort(text);
    shard.section(DOCUMENTS, sink -> DocumentBounds.write(sink, text.flat()));
    new TransformWriter(text, suffixes).writeTo(shard, threads);
    shard.section(POSITIONS, sink -> PositionSamples.write(sink, suffixes, POSITION_DISTANCE));
    shard.section(ROWS, sink -> Extractor.write(sink, suffixes, ROW_DISTANCE));
    shard.section(NEWLINES, sink -> NewlineSamples.write(sink, text));
    if (listing.equals("ilcp")) {
      shard.section(ILCP, new IlcpTreeWriter(text.flat(), suffixes)::writeTo);
    }
  }

  @Override
  public TextIndex open(SectionReader shard) {
    return new FmIndex(shard);
  }
}
