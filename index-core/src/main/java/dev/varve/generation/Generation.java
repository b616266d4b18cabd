package dev.varve.generation;

import dev.varve.cancel.Cancellation;
import dev.varve.directory.Directory;
import dev.varve.directory.Share;
import dev.varve.grammar.Fingerprints;
import dev.varve.store.Area;
import dev.varve.store.Manifest;
import dev.varve.store.StoredFile;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One published state of an index. A query keeps to the one it started on. A set of shards is a
 * {@link BitSet} of their numbers. Thread-safe.
 */
public final class Generation {
  private static final int KEPT_SELECTIONS = 16;

  final IndexContext context;
  final List<Manifest.Shard> entries;
  final List<ShardFile> files = new ArrayList<>();
  final Graphs graphs;
  final @Nullable Directory directory;
  private final Manifest manifest;
  private final Fingerprints fingerprints;
  private final PatternSieve sieve;
  private final long[] shardsWithDocuments;
  private final Slots<Integer, Shares> shares;
  private final Slots<Integer, NucleotideDocuments> nucleotides;
  private final Map<Object, Selection> selections = new ConcurrentHashMap<>();
  private final int upperCasedSources;

  /** Opens no file, and takes over those that it shares with the generation before. */
  public Generation(IndexContext context, Manifest manifest, @Nullable Generation previous) {
    this.context = context;
    this.manifest = manifest;
    entries = manifest.shards();
    fingerprints = new Fingerprints(manifest.fingerprintSeed(), manifest.fingerprintBits());
    Map<String, ShardFile> known = previous == null ? Map.of() : previous.filesByName();
    BitSet withDocuments = new BitSet();
    for (Manifest.Shard entry : entries) {
      withDocuments.set(files.size(), entry.documents() > 0);
      ShardFile shared = known.get(entry.file().name());
      files.add(shared != null ? shared : new ShardFile(context, entry.file(), entry.engine()));
    }
    shardsWithDocuments = withDocuments.toLongArray();
    sieve =
        new PatternSieve(
            context, manifest, fingerprints, files, previous == null ? null : previous.sieve);
    List<StoredFile> segments = manifest.layout().directory();
    directory = segments.isEmpty() ? null : new Directory(context.store, segments);
    graphs = new Graphs(context, manifest.sources());
    shares = new Slots<>(context.heap);
    nucleotides = new Slots<>(context.heap);
    int upperCased = 0;
    for (Manifest.Source source : manifest.sources()) {
      upperCased += source.upperCased() ? 1 : 0;
    }
    upperCasedSources = upperCased;
  }

  private Map<String, ShardFile> filesByName() {
    Map<String, ShardFile> byName = new HashMap<>();
    for (int shard = 0; shard < files.size(); shard++) {
      byName.put(entries.get(shard).file().name(), files.get(shard));
    }
    return byName;
  }

  public Manifest manifest() {
    return manifest;
  }

  public Fingerprints fingerprints() {
    return fingerprints;
  }

  public PatternSieve sieve() {
    return sieve;
  }

  public boolean hasDirectory() {
    return directory != null;
  }

  public boolean hasUpperCasedSources() {
    return upperCasedSources > 0;
  }

  public boolean hasVerbatimSources() {
    return upperCasedSources == 0 || upperCasedSources < manifest.sources().size();
  }

  /** What the caches of all shards may take together. */
  public long heapBytes() {
    return context.heap.limit();
  }

  /** A new set of every shard, empty ones included. */
  public BitSet everyShard() {
    BitSet shards = new BitSet();
    shards.set(0, files.size());
    return shards;
  }

  /** A new set of the shards that hold a document. */
  public BitSet shards() {
    return BitSet.valueOf(shardsWithDocuments);
  }

  /** Those that can be read without a fetch: all of a local index, else the ones now open. */
  public BitSet shardsAtHand() {
    BitSet shards = shards();
    if (context.store.storage().localPath("") == null) {
      shards.and(openShards());
    }
    return shards;
  }

  public BitSet openShards() {
    BitSet open = new BitSet();
    for (int shard = 0; shard < files.size(); shard++) {
      open.set(shard, files.get(shard).isOpen());
    }
    return open;
  }

  public Shard open(int shard) {
    return new Shard(this, shard, files.get(shard).open());
  }

  /** Opens some shards and runs a task on each, in parallel. Results are in the shards' order. */
  public <T> List<T> inEach(BitSet shards, Function<Shard, List<T>> task) {
    return context.fanOut.flatMap(shards, shard -> task.apply(open(shard)));
  }

  Shares sharesOf(Shard shard) {
    Directory told = directory;
    return told == null
        ? Shares.EMPTY
        : shares.get(
            shard.number(),
            () -> context.reading(() -> Shares.read(told, shard)),
            Shares::heapBytes);
  }

  /**
   * Of some shards, which stay closed, those with a text that a history compares with a version in
   * one of the targets.
   */
  public BitSet feeding(BitSet targets, BitSet among, @Nullable Selection names) {
    BitSet feeders = new BitSet();
    Directory told = directory;
    if (told == null || targets.isEmpty()) {
      return feeders;
    }
    for (int shard : among.stream().toArray()) {
      Cancellation.check();
      Directory.ShareVisitor visitor =
          (source, series, share) -> {
            if (!feeders.get(shard)
                && new Share(share).successors().stream().anyMatch(it -> targets.get(it.shard()))
                && (names == null || names.acceptsNames(source, series))) {
              feeders.set(shard);
            }
          };
      context.reading(() -> told.forEachShare(shard, visitor));
    }
    return feeders;
  }

  public NucleotideDocuments nucleotidesIn(Shard shard) {
    return nucleotides.get(
        shard.number(),
        () -> NucleotideDocuments.of(shard, fingerprints),
        NucleotideDocuments::heapBytes);
  }

  /** What a filter keeps. The last few are remembered. */
  public Selection select(Object filter, Supplier<Selection> maker) {
    Selection selection = selections.get(filter);
    if (selection == null) {
      selection = maker.get();
      if (selections.size() >= KEPT_SELECTIONS) {
        selections.clear();
      }
      selections.put(filter, selection);
    }
    return selection;
  }

  String locate(int shard) {
    return context.store.locate(entries.get(shard).file().name());
  }

  String disagreement(int shard, String what) {
    return "%s is damaged: it disagrees with %s about %s"
        .formatted(context.store.locate(Area.DIRECTORY.folder()), locate(shard), what);
  }
}
