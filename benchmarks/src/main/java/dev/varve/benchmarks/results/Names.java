package dev.varve.benchmarks.results;

import java.util.List;

/** The subjects and the generated corpora, as the report calls them. */
public final class Names {
  public static final String VARVE = "Varve";
  public static final String R_INDEX = "r-index";
  public static final String MOVE_R = "Move-r";
  public static final String ROPEBWT3 = "ropebwt3";
  public static final String LUCENE = "Lucene";
  public static final String RIPGREP = "ripgrep";
  public static final String GIT = "git";
  public static final String ZSTD = "zstd";
  public static final List<String> PEERS =
      List.of(R_INDEX, MOVE_R, ROPEBWT3, LUCENE, RIPGREP, GIT, ZSTD);

  public static final String SMALL = variant("small");
  public static final String FAST = variant("fast");

  /**
   * An earlier release beside the default index. Beside 16 shards it is {@link #EARLIER_RELEASE}.
   */
  public static final String EARLIER = variant("earlier");

  /** The r-index in its turns with other engines, apart from those with the default one. */
  public static final String R_INDEX_WITH_ENGINES = "r-index with engines";

  public static final String SMALL_SCALE = "versions-1x";
  public static final String LARGE_SCALE = "versions-10x";
  public static final String HUGE_DOCUMENT = "huge-document";
  public static final String SMALL_DOCUMENTS = "small-documents";
  public static final String MARKERS = "markers";
  public static final String RANDOM = "random";
  public static final String DISTINCT = "distinct";

  public static final String CHROMOSOME = "chromosome";
  public static final String THOUSANDS = "thousands";

  public static final String EARLIER_RELEASE = "earlier release";
  public static final String ABSENT_PATTERN = "absent pattern";
  public static final String RARE_IDENTIFIER = "rare identifier";
  public static final String EXTRACT = "extract";
  public static final String ONE_SERIES = "search in one series";
  public static final String FULL_BUILD = "full build";
  public static final String TEN_COMMITS = "last ten commits";
  public static final String FRESH = "fresh";
  public static final String GROWN = "grown";
  public static final String ON_EXECUTORS = "on executors";
  public static final String ON_DRIVER = "in one process";

  private Names() {}

  /** Whether a subject is one of the suites on shards and rebuilds, which have no peers. */
  public static boolean isOfLayouts(String subject) {
    return !subject.startsWith(VARVE) && PEERS.stream().noneMatch(subject::startsWith);
  }

  public static String shards(int count) {
    return count == 1 ? "1 shard" : count + " shards";
  }

  public static String repositories(int count) {
    return "repositories-" + count;
  }

  /** Varve built with a tune, with {@code ENGINE} or with {@code ENGINE:LISTING}. */
  public static String variant(String variant) {
    return VARVE + " " + variant.replace(':', ' ');
  }

  /** The smaller size of a corpus that does not repeat. */
  public static String quarterOf(String corpus) {
    return corpus + "-quarter";
  }
}
