package dev.varve.benchmarks.workload;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;

/** Makes a text from documents given as Latin-1 strings. */
public final class Texts {
  private Texts() {}

  public static Text of(Path folder, String... documents) throws IOException {
    Path file = folder.resolve("text");
    long[] lengths = Arrays.stream(documents).mapToLong(String::length).toArray();
    Text.write(new ByteArrayInputStream(bytes(String.join("", documents))), lengths, file);
    return new Text(file);
  }

  public static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }
}
