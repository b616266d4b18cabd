package dev.varve.input.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.varve.input.Limits;
import dev.varve.input.text.BadRecord;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes a line of JSON apart into columns. Keys of nested objects are joined by dots. */
final class JsonRow {
  private static final String ONE_A_LINE = "; JSON Lines has one whole object on each line";
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          // Python writes NaN for a missing number.
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Limits.DEPTH)
                  .maxStringLength(Limits.RECORD_BYTES)
                  .build())
          .build();

  /** Meets each key, with the parser at the start of its value. */
  interface Visitor {
    void visit(String path, JsonParser value) throws IOException;
  }

  private JsonRow() {}

  /**
   * Returns a row's cells. A key that is spelled just like the column wins over one in other case.
   *
   * @throws BadRecord if the line is no object, or a cell is no plain value
   */
  static Map<Role, Object> cells(String line, Map<Role, String> columns) throws IOException {
    Map<Role, Object> cells = new EnumMap<>(Role.class);
    Set<Role> exact = EnumSet.noneOf(Role.class);
    walk(
        line,
        (path, value) -> {
          for (Map.Entry<Role, String> column : columns.entrySet()) {
            Role role = column.getKey();
            boolean same = column.getValue().equals(path);
            if (same && !exact.add(role)) {
              throw new BadRecord("the key " + BadRecord.quote(path) + " comes twice");
            }
            if (same || (!exact.contains(role) && column.getValue().equalsIgnoreCase(path))) {
              Object cell = cell(role, path, value);
              cells.compute(role, (key, before) -> cell);
            }
          }
        });
    return cells;
  }

  static void walk(String line, Visitor visitor) throws IOException {
    try (JsonParser parser = FACTORY.createParser(line)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new BadRecord("the line is not an object" + ONE_A_LINE);
      }
      walkObject(parser, "", visitor);
      if (parser.nextToken() != null) {
        throw new BadRecord("more follows the object" + ONE_A_LINE);
      }
    } catch (JsonEOFException e) {
      throw new BadRecord("the object is cut off" + ONE_A_LINE);
    } catch (StreamConstraintsException e) {
      throw new BadRecord("the JSON is past a limit: " + detail(e).replaceAll(", from `.*`", ""));
    } catch (JsonProcessingException e) {
      throw new BadRecord("the JSON cannot be read: " + detail(e));
    }
  }

  private static String detail(JsonProcessingException fault) {
    return BadRecord.detail(fault)
        .replaceFirst("( \\((for root|start marker|for \\w+ start).*)", "");
  }

  private static void walkObject(JsonParser parser, String prefix, Visitor visitor)
      throws IOException {
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String path = prefix.concat(parser.currentName());
      JsonToken value = parser.nextToken();
      visitor.visit(path, parser);
      if (value == JsonToken.START_OBJECT) {
        walkObject(parser, path + ".", visitor);
      } else {
        parser.skipChildren();
      }
    }
  }

  private static @Nullable Object cell(Role role, String path, JsonParser value)
      throws IOException {
    JsonToken token = value.currentToken();
    if (token.isStructStart()) {
      throw new BadRecord(role.unfit(path, token == JsonToken.START_ARRAY ? "array" : "object"));
    }
    if (token == JsonToken.VALUE_NULL || (token.isNumeric() && value.getText().equals("NaN"))) {
      return null;
    }
    try {
      CharBuffer text =
          CharBuffer.wrap(value.getTextCharacters(), value.getTextOffset(), value.getTextLength());
      ByteBuffer encoded = StandardCharsets.UTF_8.newEncoder().encode(text);
      byte[] cell = new byte[encoded.remaining()];
      encoded.get(cell);
      return cell;
    } catch (CharacterCodingException e) {
      throw new BadRecord(
          BadRecord.quote(path) + " holds half of a surrogate pair, which UTF-8 cannot spell");
    }
  }
}
