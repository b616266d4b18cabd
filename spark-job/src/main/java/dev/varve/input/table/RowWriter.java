package dev.varve.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.varve.documents.Revision;
import dev.varve.documents.Revision.Kind;
import dev.varve.documents.Revision.Lineage;
import dev.varve.input.DocumentSink;
import dev.varve.input.Limits;
import dev.varve.input.OrderKey;
import dev.varve.input.text.BadRecord;
import dev.varve.input.text.Times;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Makes a document of a row, in the same way for every kind of table. */
final class RowWriter {
  private static final Set<String> NO_TIME =
      Set.of("", "null", "NULL", "None", "NA", "N/A", "n/a", "NaN", "NaT", "\\N");

  private final TableOrigin origin;
  private final DocumentSink sink;
  private final Times times;
  private final byte[] partOrder;

  RowWriter(TableOrigin origin, DocumentSink sink) {
    this.origin = origin;
    this.sink = sink;
    this.times = origin.times();
    this.partOrder = OrderKey.natural(origin.part());
  }

  /**
   * Writes a row. A null text makes a hidden document, which is not the same as an empty one.
   *
   * @param cells bytes, strings, numbers, booleans or java.time values; nulls are left out
   * @param position increases from row to row of a file
   * @param number the row's number from 1, asked for only if it has no series
   * @throws BadRecord before anything is written
   */
  void write(Map<Role, Object> cells, long position, LongSupplier number) {
    origin.constants().forEach(cells::putIfAbsent);
    byte[] series = name(cells, Role.SERIES);
    byte[] versionBytes = name(cells, Role.VERSION);
    String version = versionBytes == null ? null : new String(versionBytes, UTF_8);
    Instant time = time(cells.get(Role.TIME));
    Object text = cells.get(Role.TEXT);
    Revision revision =
        new Revision(
            series == null ? origin.numberedSource() : origin.namedSource(),
            series == null ? bytes(number.getAsLong()) : series,
            version,
            order(time, version, position),
            time,
            text == null ? Kind.HIDDEN : Kind.TEXT,
            Lineage.PREVIOUS,
            false,
            null,
            null,
            null);
    if (text == null) {
      sink.add(revision, DocumentSink.EMPTY_TEXT);
    } else {
      byte[] content = bytes(text);
      sink.write(content, 0, content.length);
      sink.add(revision, sink.endText());
    }
  }

  /** By time, then version, then place in the input. What is missing comes first. */
  private byte[] order(@Nullable Instant time, @Nullable String version, long position) {
    ByteArrayOutputStream key = new ByteArrayOutputStream();
    key.write(time == null ? 0 : 1);
    if (time != null) {
      key.writeBytes(OrderKey.of(time.getEpochSecond(), time.getNano()));
    }
    key.writeBytes(OrderKey.natural(version == null ? "" : version));
    key.writeBytes(partOrder);
    key.writeBytes(OrderKey.of(position));
    return key.toByteArray();
  }

  /** Empty counts as null, since CSV cannot tell the two apart. */
  private static byte @Nullable [] name(Map<Role, Object> cells, Role role) {
    byte[] name = bytes(cells.getOrDefault(role, ""));
    if (name.length > Limits.NAME_BYTES) {
      throw new BadRecord(Limits.nameTooLong(role.label()));
    }
    return name.length == 0 ? null : name;
  }

  private @Nullable Instant time(@Nullable Object cell) {
    if (cell == null || cell instanceof Instant) {
      return (Instant) cell;
    }
    if (cell instanceof LocalDateTime local) {
      return local.toInstant(ZoneOffset.UTC);
    }
    if (cell instanceof LocalDate day) {
      return day.atStartOfDay().toInstant(ZoneOffset.UTC);
    }
    String spelled = new String(bytes(cell), UTF_8).strip();
    return NO_TIME.contains(spelled) ? null : times.parse(spelled);
  }

  private static byte[] bytes(Object cell) {
    if (cell instanceof byte[] raw) {
      return raw;
    }
    if (cell instanceof BigDecimal decimal) {
      return bytes(decimal.toPlainString());
    }
    if (cell instanceof Double || cell instanceof Float) {
      // Data frames turn a column of whole numbers into floats as soon as it holds a null.
      return Double.isFinite(((Number) cell).doubleValue())
          ? bytes(new BigDecimal(cell.toString()).stripTrailingZeros())
          : new byte[0];
    }
    return cell.toString().getBytes(UTF_8);
  }
}
