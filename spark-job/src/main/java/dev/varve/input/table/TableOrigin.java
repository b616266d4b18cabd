package dev.varve.input.table;

import dev.varve.input.ReadOptions;
import dev.varve.input.Source;
import dev.varve.input.text.Times;
import java.io.Serializable;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What all the rows of one file have in common.
 *
 * @param numberedSource the source of rows that go by their number, which only holds in their file
 * @param namedSource the source of rows with a series, which may go on in other files of a folder
 * @param part the file's path in that folder, which orders rows that are otherwise level
 * @param constants values from partition folders such as {@code series=a}
 */
record TableOrigin(
    String numberedSource,
    String namedSource,
    String part,
    Map<Role, String> constants,
    @Nullable String timeFormat)
    implements Serializable {

  private static final Pattern PARTITION = Pattern.compile("([^/=]+)=([^/]*)/");
  private static final String NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";

  static TableOrigin of(Source source, ReadOptions options) {
    Map<Role, String> constants = new EnumMap<>(Role.class);
    Matcher partition = PARTITION.matcher(source.pathInFolder());
    while (partition.find()) {
      ColumnNames name = new ColumnNames(List.of(partition.group(1)));
      for (Role role : Role.values()) {
        if (!name.matching(role.wanted(options)).isEmpty()) {
          constants.put(role, partitionValue(partition.group(2)));
        }
      }
    }
    String folder = Objects.requireNonNullElse(source.folderName(), source.name());
    return new TableOrigin(
        source.name(), folder, source.pathInFolder(), constants, options.timeFormat());
  }

  Times times() {
    return Times.forFormat(timeFormat);
  }

  private static String partitionValue(String escaped) {
    String strayEscaped = escaped.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25");
    return escaped.equals(NULL_PARTITION)
        ? ""
        : URLDecoder.decode(strayEscaped, StandardCharsets.UTF_8);
  }
}
