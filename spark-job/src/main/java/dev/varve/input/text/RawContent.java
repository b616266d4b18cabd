package dev.varve.input.text;

import dev.varve.input.DocumentSink;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Warns of a text that is indexed byte for byte, where a search would miss what it holds. */
public final class RawContent {
  /** How many of a text's first bytes are looked at. */
  public static final int HEAD_BYTES = 512;

  private static final String AS_BYTES = " indexed as raw bytes, such as {example}; ";
  private static final String ARCHIVE =
      "{count} archive{s}"
          + AS_BYTES
          + "to search the files in one, give it to --input itself, without --format files";
  private static final String PACKED =
      "{count} packed file{s}"
          + AS_BYTES
          + "give one to --input with the --format of its records, or unpack it first";
  private static final String WIDE =
      "{count} UTF-16 or UTF-32 text{s}"
          + AS_BYTES
          + "a typed pattern will not match: give its bytes with --hex, or convert the text";

  private static final Pattern ARCHIVE_START =
      Pattern.compile("(?s)PK\\x03\\x04|.{257}ustar[\\x00 ]");
  private static final Pattern PACKED_TAR =
      Pattern.compile("(?i)\\.(tar\\.\\w+|t[gx]z|tbz2?|tzst)$");
  private static final Pattern PACKED_ENDING = Pattern.compile("(?i)\\.(br|lz4|lzma|snappy|rar)$");
  private static final Pattern PACKING = Pattern.compile("(?i)\\.(b?gzf?|bz2|xz|zstd?|7z)$");

  /** A mark, or eight Latin letters without one. */
  private static final Pattern WIDE_START =
      Pattern.compile(
          "\\xff\\xfe|(\\x00\\x00)?\\xfe\\xff"
              + "|([\\t\\n\\r -~]\\x00){8}|(\\x00[\\t\\n\\r -~]){8}|([\\t\\n\\r -~]\\x00){3,7}\\z");

  private static final List<Records> RECORDS =
      List.of(
          new Records(
              "fasta", "fa|fasta|fna|faa|ffn|frn|fas|fsa|mfa|mpfa", ">.*\\R[ACGTUNacgtun]{20}"),
          new Records("fastq", "fq|fastq", "@.*\\R[ACGTUNacgtun]+\\R\\+"),
          new Records("genbank", "gb|gbk|gbff|genbank|gpff", "LOCUS {3,}\\S+ +\\d+ (bp|aa)"),
          new Records("mediawiki", "xml-p\\d+p\\d+", "(<\\?xml.*?>)?\\s*<mediawiki[\\s>]"),
          new Records("warc", "warc|wet", "WARC/\\d\\.\\d+\\R"),
          new Records("parquet", "parquet|parq", "PAR1\\x15"),
          new Records("jsonl", "jsonl|ndjson", "\\{\".*\\}\\R\\{\""),
          new Records("csv", "csv|tsv", "(?!)"));

  private record Records(Pattern name, Pattern start, String format) {
    Records(String format, String endings, String start) {
      this(
          Pattern.compile("(?i)\\.(" + endings + ")$"),
          Pattern.compile("(\\xef\\xbb\\xbf)?" + start, Pattern.UNIX_LINES),
          format);
    }

    String sentence(boolean packed) {
      return "{count} %s%s file{s}%sto read the records, give them to --input with --format %s"
          .formatted(packed ? "packed " : "", format, AS_BYTES, format);
    }
  }

  private RawContent() {}

  /**
   * Gives the sink a notice if a text is an archive, is packed, holds records or is UTF-16.
   *
   * @param head starts with the text's first {@code length} bytes, of which {@link #HEAD_BYTES} do
   * @param name ends with the text's file name, and is shown as the example
   */
  public static void notice(byte[] head, int length, String name, DocumentSink sink) {
    if (length > 0) {
      sentenceFor(Arrays.copyOf(head, Math.min(length, HEAD_BYTES)), name)
          .ifPresent(sentence -> sink.notice(sentence, name));
    }
  }

  /** Whether a notice is of text that a reader would have decoded, and not of a file of data. */
  public static boolean isOfWideText(String sentence) {
    return sentence.equals(WIDE);
  }

  private static Optional<String> sentenceFor(byte[] head, String name) {
    String start = new String(head, StandardCharsets.ISO_8859_1);
    byte[] magic = Arrays.copyOf(head, Math.min(head.length, Compression.MAGIC_BYTES));
    boolean packed = Compression.of(magic) != Compression.NONE;
    if (packed ? PACKED_TAR.matcher(name).find() : ARCHIVE_START.matcher(start).lookingAt()) {
      return Optional.of(ARCHIVE);
    }
    if (WIDE_START.matcher(start).lookingAt()) {
      return Optional.of(WIDE);
    }
    String unpackedName = PACKING.matcher(name).replaceFirst("");
    String ending = unpackedName.substring(Math.max(0, unpackedName.lastIndexOf('.')));
    for (Records records : RECORDS) {
      if (records.name().matcher(ending).matches() || records.start().matcher(start).lookingAt()) {
        return Optional.of(records.sentence(packed));
      }
    }
    return packed || PACKED_ENDING.matcher(ending).matches()
        ? Optional.of(PACKED)
        : Optional.empty();
  }
}
