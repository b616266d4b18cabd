package dev.varve.build.parts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.varve.build.MemoryInput;
import dev.varve.build.MemoryInput.Text;
import dev.varve.documents.Revision;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.RuleExport;
import dev.varve.input.DocumentSink;
import dev.varve.store.IndexException;
import dev.varve.store.IndexStore;
import dev.varve.store.Storage;
import dev.varve.store.StoreSettings;
import dev.varve.testing.Corpora;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PartStoreTest {
  private static final long AMPLE = 1L << 28;
  private static final long TIGHT = 60_000;

  private final List<Text> texts = MemoryInput.versions(1, 12);

  @TempDir Path folder;
  private IndexStore store;
  private PartStore parts;

  @BeforeEach
  void open() {
    store = IndexStore.open(folder.toString(), Map.of());
    parts = new PartStore(store, Fingerprints.DEFAULT);
  }

  private Part parse(String key, List<Text> some, int partitions, long budget) {
    return parse(key, some, partitions, budget, Form.RULES);
  }

  private Part parse(String key, List<Text> some, int partitions, long budget, Form form) {
    return parts.parse(
        key,
        partitions,
        budget,
        form,
        bytes -> {},
        sink -> new MemoryInput.Texts(some).read(null, sink));
  }

  private static String describe(Revision revision, byte[] text) {
    HexFormat hex = HexFormat.of();
    return hex.formatHex(revision.series()) + hex.formatHex(revision.order()) + hex.formatHex(text);
  }

  private static List<String> described(List<Text> texts) {
    return texts.stream().map(text -> describe(text.revision(), text.bytes())).sorted().toList();
  }

  /** Joins what the readers of pieces and of revisions give. */
  private List<String> contents(Part part) {
    List<byte[]> read = new ArrayList<>();
    List<TextSummary> summaries = new ArrayList<>();
    Piece.forEach(
        store,
        part,
        piece -> {
          Corpus corpus = piece.load(Fingerprints.DEFAULT);
          assertThat(piece.firstRevision()).isEqualTo(read.size());
          assertThat(piece.rules().stream().mapToLong(RuleExport::grammarSize).sum())
              .isEqualTo(corpus.grammarSize());
          ContentDigest digests = new ContentDigest(corpus.grammar());
          for (int document = 0; document < corpus.documentCount(); document++) {
            read.add(new byte[(int) corpus.length(document)]);
            corpus.expand(document, read.get(read.size() - 1), 0);
            summaries.add(digests.of(corpus.root(document)));
          }
        });
    List<String> contents = new ArrayList<>();
    PartRevisions.forEach(
        store,
        part,
        (revision, text) -> {
          assertThat(text).isEqualTo(summaries.get(contents.size()));
          contents.add(describe(revision, read.get(contents.size())));
        });
    return contents.stream().sorted().toList();
  }

  @Test
  void textsGiveTheSameRulesInLessRoom() throws IOException {
    List<Text> some = new ArrayList<>(texts);
    some.add(new Text("empty", 0, new byte[0]));
    some.add(new Text("copy", 0, texts.get(3).bytes()));
    some.add(new Text("noise", 0, Corpora.randomBytes(new Random(1), 50_000, 16)));
    Part rules = parse("rules", some, 1, AMPLE, Form.RULES);
    Part packed = parse("texts", some, 1, AMPLE, Form.TEXTS);
    assertThat(contents(packed)).isEqualTo(described(some));
    assertThat(packed.size()).isEqualTo(rules.size());
    assertThat(Files.size(folder.resolve(packed.file())))
        .isLessThan(Files.size(folder.resolve(rules.file())) / 2);
  }

  @Test
  void onePartHoldsSmallPiecesAsTextAndLargeOnesAsRules() {
    Random random = new Random(1);
    List<Text> some =
        List.of(
            new Text("small", 0, Corpora.randomBytes(random, 5_000, 256)),
            new Text("large", 0, Corpora.randomBytes(random, 50_000, 256)),
            new Text("small", 1, Corpora.randomBytes(random, 5_000, 256)));
    Part part = parse("key", some, 1, TIGHT, Form.TEXTS);
    assertThat(part.digests()).containsKeys(PartBlock.Kind.RULES.code, PartBlock.Kind.TEXTS.code);
    assertThat(contents(part)).isEqualTo(described(some));
  }

  @ParameterizedTest
  @EnumSource
  void aHandleOutlivesFlushes(Form form) {
    List<Text> again =
        texts.stream().map(text -> new Text("copy " + text.order(), 0, text.bytes())).toList();
    Part part =
        parts.parse(
            "key",
            3,
            TIGHT,
            form,
            bytes -> {},
            sink -> {
              List<Integer> handles = new ArrayList<>();
              for (Text text : texts) {
                sink.write(text.bytes(), 0, text.bytes().length);
                handles.add(sink.endText());
                sink.add(text.revision(), handles.get(text.order()));
              }
              texts.forEach(
                  text -> sink.add(again.get(text.order()).revision(), handles.get(text.order())));
            });
    List<Text> all = new ArrayList<>(texts);
    all.addAll(again);
    List<Piece> pieces = new ArrayList<>();
    Piece.forEach(store, part, pieces::add);
    assertThat(pieces).hasSizeGreaterThan(2);
    assertThat(contents(part)).isEqualTo(described(all));
  }

  @Test
  void aFailedReadIsTriedAgainAndIsNoDamage() throws IOException {
    Part part = parse("key", texts, 1, AMPLE);
    AtomicInteger failures = new AtomicInteger();
    Storage local = store.storage();
    Storage flaky =
        (Storage)
            Proxy.newProxyInstance(
                Storage.class.getClassLoader(),
                new Class<?>[] {Storage.class},
                (self, method, arguments) -> {
                  if (method.getName().equals("read") && failures.getAndDecrement() > 0) {
                    throw new IOException("connection reset");
                  }
                  return method.getName().equals("localPath")
                      ? null
                      : method.invoke(local, arguments);
                });
    PartStore remote =
        new PartStore(
            new IndexStore(
                flaky, Map.of(StoreSettings.RETRY_ATTEMPTS, "3", StoreSettings.RETRY_MILLIS, "0")),
            Fingerprints.DEFAULT);
    failures.set(2);
    assertThat(remote.deleteIfDamaged(part)).isFalse();
    failures.set(100);
    assertThatThrownBy(() -> remote.deleteIfDamaged(part))
        .isInstanceOf(IndexException.class)
        .hasMessageContaining("connection reset");
    assertThatThrownBy(remote::list).isInstanceOf(IndexException.class);
    assertThat(contents(part)).isEqualTo(described(texts));
  }

  @Test
  void aLargePartSpansBlocksAndRowGroups() {
    Random random = new Random(1);
    List<Text> noise =
        IntStream.range(0, 8)
            .mapToObj(i -> new Text("noise " + i, 0, Corpora.randomBytes(random, 150_000, 256)))
            .toList();
    assertThat(contents(parse("key", noise, 3, AMPLE))).isEqualTo(described(noise));
  }

  @Test
  void theSketchIsCloseAndDoesNotDependOnSplits() {
    Part whole = parse("whole", texts, 1, AMPLE);
    List<Part> halves =
        List.of(
            parse("first", texts.subList(0, 32), 4, TIGHT),
            parse("second", texts.subList(32, texts.size()), 2, AMPLE));
    assertThat(GrammarSketch.mergedSize(halves))
        .isEqualTo(GrammarSketch.mergedSize(List.of(whole)))
        .isCloseTo(whole.size().grammarSize(), Percentage.withPercentage(10));
  }

  @ParameterizedTest
  @EnumSource
  void damageAnywhereIsNoticedOrHarmless(Form form) throws IOException {
    List<Text> few = texts.subList(0, 6);
    Path file = folder.resolve(parse("key", few, 2, AMPLE, form).file());
    byte[] sound = Files.readAllBytes(file);
    Random random = new Random(1);
    int noticed = 0;
    for (int trial = 0; trial < 200; trial++) {
      byte[] damaged = sound.clone();
      damaged[random.nextInt(damaged.length)] ^= (byte) (1 << random.nextInt(8));
      Files.write(file, damaged);
      List<Part> listed = parts.list();
      if (listed.isEmpty() || parts.deleteIfDamaged(listed.get(0))) {
        noticed++;
      } else {
        assertThat(contents(listed.get(0))).isEqualTo(described(few));
      }
    }
    assertThat(noticed).isGreaterThan(150);
  }

  @Test
  void revisionsKeepEveryField() {
    List<Revision> revisions = new ArrayList<>();
    for (int i = 0; i < 12_000; i++) {
      revisions.add(
          new Revision(
              "söurce " + i / 100,
              new byte[] {(byte) i, 0, -1},
              i % 3 == 0 ? null : "v" + i / 2,
              new byte[i % 5],
              i % 4 == 0 ? null : Instant.ofEpochSecond(1000L * i - 9999, i),
              List.of(Revision.Kind.values()).get(i % 4),
              List.of(Revision.Lineage.values()).get(i % 3),
              i % 2 == 0,
              i % 7 < 3 ? null : "😀",
              i % 5 == 0 ? "" : "a subject that takes up room, " + i,
              i % 9 == 0 ? "c" : null,
              i % 11 == 0 ? "wiki" : null));
    }
    Part part =
        parts.parse(
            "key",
            1,
            AMPLE,
            Form.TEXTS,
            bytes -> {},
            sink -> revisions.forEach(revision -> sink.add(revision, DocumentSink.EMPTY_TEXT)));
    List<Revision> read = new ArrayList<>();
    PartRevisions.forEach(store, part, (revision, text) -> read.add(revision));
    assertThat(part.size().revisionBytes()).isGreaterThan(PartBlock.TARGET_BYTES);
    assertThat(read.stream().map(PartStoreTest::fields).toList())
        .isEqualTo(revisions.stream().map(PartStoreTest::fields).toList());
  }

  private static String fields(Revision revision) {
    return describe(revision, new byte[0]) + revision.toString().replaceAll("\\[B@\\w+", "");
  }
}
