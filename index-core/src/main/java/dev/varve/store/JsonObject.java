package dev.varve.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A parsed JSON object with typed fields. Data binding would cost a query most of its start-up. */
final class JsonObject {
  private final Map<String, Object> fields = new HashMap<>();

  static JsonObject parse(byte[] bytes) throws IOException {
    try (JsonParser json = new JsonFactory().createParser(bytes)) {
      json.nextToken();
      return typed("the file", value(json), JsonObject.class);
    }
  }

  private static Object value(JsonParser json) throws IOException {
    JsonToken token = json.currentToken();
    if (token == JsonToken.START_OBJECT) {
      JsonObject object = new JsonObject();
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        if (json.nextToken() != JsonToken.VALUE_NULL) {
          object.fields.put(name, value(json));
        }
      }
      return object;
    }
    if (token == JsonToken.START_ARRAY) {
      List<Object> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(json));
      }
      return items;
    }
    if (token == JsonToken.VALUE_NUMBER_INT) {
      return json.getLongValue();
    }
    if (token == null) {
      throw new JsonParseException(json, "no value");
    }
    return token.isBoolean() ? json.getBooleanValue() : json.getText();
  }

  boolean has(String field) {
    return fields.containsKey(field);
  }

  <T> T get(String field, Class<T> type) throws IOException {
    Object value = fields.get(field);
    if (value == null) {
      throw new IOException("no field " + field);
    }
    return typed(field, value, type);
  }

  String text(String field) throws IOException {
    return get(field, String.class);
  }

  long number(String field) throws IOException {
    return get(field, Long.class);
  }

  <T> List<T> list(String field, Class<T> type) throws IOException {
    List<T> items = new ArrayList<>();
    for (Object item : get(field, List.class)) {
      items.add(typed(field, item, type));
    }
    return items;
  }

  private static <T> T typed(String field, Object value, Class<T> type) throws IOException {
    if (!type.isInstance(value)) {
      throw new IOException("a value of the wrong type in " + field);
    }
    return type.cast(value);
  }
}
