package dev.varve.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.varve.input.InputException;
import dev.varve.search.VarveIndex;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** Answers one partition of patterns, a row at a time. */
record SearchTask(
    PinnedIndex pinned, int position, BatchSearch.QueryMaker queries, Answers answers, long limit)
    implements MapPartitionsFunction<Row, Row> {

  private static final int SHOWN_CHARACTERS = 60;

  @Override
  public Iterator<Row> call(Iterator<Row> patterns) {
    VarveIndex index = pinned.forTask();
    // Not Stream.flatMap, whose iterator holds all of one pattern's rows at once.
    return new Iterator<>() {
      private Iterator<Row> rows = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (!rows.hasNext() && patterns.hasNext()) {
          rows = answer(index, patterns.next());
        }
        return rows.hasNext();
      }

      @Override
      public Row next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return rows.next();
      }
    };
  }

  private Iterator<Row> answer(VarveIndex index, Row row) {
    Object cell = row.get(position);
    if (cell == null) {
      throw new InputException("patterns", null, "a pattern is null");
    }
    byte[] pattern = cell instanceof String text ? text.getBytes(UTF_8) : (byte[]) cell;
    try {
      return answers
          .of(index, queries.queryFor(pattern))
          .limit(limit)
          .map(cells -> joined(row, cells))
          .iterator();
    } catch (IllegalArgumentException refusal) {
      String shown = StringUtils.abbreviate(new String(pattern, UTF_8), SHOWN_CHARACTERS);
      throw new InputException(
          "pattern '" + shown + "'", null, String.valueOf(refusal.getMessage()));
    }
  }

  private static Row joined(Row pattern, List<@Nullable Object> added) {
    @Nullable Object[] cells = new Object[pattern.size() + added.size()];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = i < pattern.size() ? pattern.get(i) : added.get(i - pattern.size());
    }
    return RowFactory.create(cells);
  }
}
