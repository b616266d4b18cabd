package dev.varve.benchmarks.results;

/** What is measured. Each name is a row heading of the report, and ends with its unit. */
public final class Metrics {
  public static final String FAILED = "Failed";
  public static final String NOT_RUN = "Not run";

  public static final String TEXT_SIZE = "Text, MB";
  public static final String DOCUMENTS = "Documents";
  public static final String SHARDS = "Shards";
  public static final String SIZE = "Size, MB";
  public static final String SIZE_OVER_TEXT = "Index over text";
  public static final String BUILD = "Build on two cores, s";
  public static final String BUILD_ONE_CORE = "Build on one core, s";
  public static final String BUILD_AFTER_START = "Build after start-up, s";
  public static final String BUILD_AFTER_START_ONE_CORE = "Build after start-up, one core, s";
  public static final String BUILD_MEMORY = "Build's peak resident memory, MB";
  public static final String BUILD_HEAP = "Build's heap limit, GB";
  public static final String SIZE_WARNING = "Build warned of the size (1 for yes)";
  public static final String PARSE = "Parse alone as a process on one core, s";
  public static final String OPEN_HEAP = "Heap of the warm open index, MB";
  public static final String EXTRACT = "Extract, MB/s";
  public static final String EXPORT_PROCESS = "Export as a process, s";
  public static final String COUNT_PROCESS = "Count as a process, ms";
  public static final String HISTORY_PROCESS = "History as a process, ms";
  public static final String IGNORE_CASE = "Ignoring case as a process, ms";
  public static final String REGEX_WITH_LITERAL = "Regex with a literal as a process, ms";
  public static final String REGEX_WITHOUT_LITERAL = "Regex without a literal as a process, ms";
  public static final String LIST_RARE = "List, 1 occurrence a document, µs a pattern";
  public static final String LIST_FREQUENT =
      "List, in 100 different lines a document, µs a pattern";
  public static final String LIST_COPIED = "List, in 100 copies of a line a document, µs a pattern";
  public static final String MARKED_BLOCKS = "Gamma-tree's marked blocks";
  public static final String BLOCK_BOUND = "Gamma-tree's bound";
  public static final String LARGEST_COUNT = "Largest count that was checked and right";
  public static final String WRITTEN = "Written, MB";
  public static final String MOST_LAYERS = "Most layers";
  public static final String REBUILDS = "Rebuilds";
  public static final String MEAN_REBUILD = "Mean rebuild, s";
  public static final String COMMITS = "Commits added";
  public static final String REPOSITORIES = "Repositories";
  public static final String DRIVER_HEAP = "Driver's peak live heap, MB";
  public static final String FILLED_SHARDS = "Shards that hold text";
  public static final String MAPPING_LIMIT = "vm.max_map_count";
  public static final String QUERIES = "Queries";
  public static final String REQUESTS = "Requests";
  public static final String MOST_REQUESTS = "Most requests";
  public static final String FETCHED = "Fetched, % of the index";
  public static final String MOST_FETCHED = "Most fetched, % of the index";
  public static final String HOLDING_SHARDS = "Shards that hold it";
  public static final String OTHER_SHARDS = "Other shards fetched";

  private Metrics() {}

  /** Whether a metric comes from a clock, and so varies with the machine's load. */
  public static boolean isTimed(String metric) {
    return metric.matches(".*, (s|ms|µs|ns|MB/s)( .*)?");
  }

  public static String checked(int length) {
    return "Counts that agree with a scan, " + length + " bytes";
  }

  public static String count(int length) {
    return "Count, " + length + " bytes, µs";
  }

  public static String countAbsent(int length) {
    return "Count, " + length + " bytes, absent, µs";
  }

  public static String countPerByte(int length) {
    return "Count, " + length / 1024 + " KiB, ns a byte";
  }

  public static String located(int length) {
    return "Patterns located and listed, " + length + " bytes";
  }

  public static String locate(int length) {
    return "Locate, " + length + " bytes, ns an occurrence";
  }

  public static String locatePerPattern(int length) {
    return "Locate, " + length + " bytes, µs a pattern";
  }

  public static String list(int length) {
    return "List, " + length + " bytes, ns a document";
  }

  public static String listPerPattern(int length) {
    return "List, " + length + " bytes, µs a pattern";
  }

  public static String works(String command) {
    return "varve " + command + " works (1 for yes)";
  }

  public static String wholeProcess(String command) {
    return "varve " + command + ", s";
  }

  public static String stage(String stage) {
    return "Stage " + stage + ", s";
  }
}
