package dev.varve.build.place;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.varve.build.forecast.FlatRate;

/**
 * The version whose {@link FlatRate} speaks for its series: the longest, and of those the oldest,
 * which is the same however the input was split.
 */
record Specimen(long length, int document, double flatRate) {
  static final Specimen NONE = new Specimen(-1, 0, FlatRate.LEAST);

  static Specimen read(Input input) {
    return new Specimen(input.readVarLong(true), input.readVarInt(true), input.readDouble());
  }

  void writeTo(Output output) {
    output.writeVarLong(length, true);
    output.writeVarInt(document, true);
    output.writeDouble(flatRate);
  }

  Specimen or(Specimen other) {
    return other.length > length || (other.length == length && other.document < document)
        ? other
        : this;
  }
}
