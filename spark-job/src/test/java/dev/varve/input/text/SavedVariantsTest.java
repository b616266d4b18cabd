package dev.varve.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.varve.input.InputException;
import dev.varve.input.Reading;
import dev.varve.input.Samples;
import dev.varve.input.Samples.Sample;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** A file gives the same documents however it was saved. */
class SavedVariantsTest {
  private static final String SAMPLES = "dev.varve.input.Samples#ALL";
  private static final Charset LEGACY = Charset.forName("windows-1252");

  @TempDir Path folder;

  @ParameterizedTest
  @FieldSource(SAMPLES)
  void lineEndsAndBlankLines(Sample sample) throws IOException {
    String text = sample.text();
    Map<String, String> variants =
        Map.of(
            "clean", text,
            "CRLF", text.replace("\n", "\r\n"),
            "CR", text.replace("\n", "\r"),
            "mixed", text.replaceFirst("\n", "\r\n"),
            "no final newline", text.stripTrailing(),
            "blank lines", "\n" + text.replace("\n", "\n\n") + "  \n\n");
    for (Map.Entry<String, String> variant : variants.entrySet()) {
      assertThat(reading(sample, variant.getValue().getBytes(UTF_8)).documents())
          .as(variant.getKey())
          .isEqualTo(sample.documents());
    }
  }

  @ParameterizedTest
  @FieldSource(SAMPLES)
  void unicodeEncodings(Sample sample) throws IOException {
    for (String name : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
      for (String mark : name.startsWith("UTF-32") ? List.of("\uFEFF") : List.of("", "\uFEFF")) {
        assertThat(reading(sample, (mark + sample.text()).getBytes(name)).documents())
            .as("%s with a mark of %d", name, mark.length())
            .isEqualTo(sample.documents());
      }
    }
  }

  @ParameterizedTest
  @FieldSource(SAMPLES)
  void aCodePageIsReadWhenNamed(Sample sample) throws IOException {
    Reading reading = reading(sample, sample.text().getBytes(LEGACY));
    assertThat(reading.with("encoding", LEGACY).documents()).isEqualTo(sample.documents());
  }

  @Test
  void aCodePageIsNeverGuessed() {
    for (Sample sample : List.of(Samples.WIKI, Samples.JSONL, Samples.CSV)) {
      assertThatThrownBy(() -> reading(sample, sample.text().getBytes(LEGACY)).read())
          .isInstanceOf(InputException.class)
          .hasMessageContaining(sample.name() + ", line ")
          .hasMessageContaining("--encoding");
    }
  }

  @Test
  void xmlMayDeclareItsEncoding() throws IOException {
    for (String name : List.of("windows-1252", "UTF-16")) {
      String declared = "<?xml version='1.0' encoding='" + name + "'?>\n" + Samples.WIKI.text();
      assertThat(reading(Samples.WIKI, declared.getBytes(name)).documents())
          .isEqualTo(Samples.WIKI.documents());
    }
  }

  @ParameterizedTest
  @FieldSource(SAMPLES)
  void packedAndNamedAnyhow(Sample sample) throws IOException {
    for (String packing : Samples.PACKINGS) {
      byte[] packed = Samples.pack(packing, sample.text().getBytes(UTF_8));
      assertThat(Reading.of(Samples.write(folder.resolve("data"), packed)).documents())
          .as(packing)
          .isEqualTo(sample.documents());
    }
  }

  @ParameterizedTest
  @FieldSource(SAMPLES)
  void aPackedFileThatIsCutOffFails(Sample sample) throws IOException {
    for (String packing : Samples.PACKINGS) {
      byte[] packed = Samples.pack(packing, sample.text().getBytes(UTF_8));
      for (int length :
          new int[] {packed.length - 1, packed.length - 5, packed.length * 3 / 4, 20}) {
        assertThatThrownBy(() -> reading(sample, Arrays.copyOf(packed, length)).read())
            .as("%s cut to %d", packing, length)
            .isInstanceOf(InputException.class)
            .hasMessageContaining(sample.name())
            .hasMessageMatching(".*: the \\w+ data (is cut off|cannot be read.*)");
      }
    }
  }

  @Test
  void bgzipThatIsCutBetweenBlocksFails() throws IOException {
    byte[] packed = Samples.pack("bgz", Samples.FASTA.text().getBytes(UTF_8));
    assertThatThrownBy(
            () -> reading(Samples.FASTA, Arrays.copyOf(packed, packed.length - 28)).read())
        .hasMessageContaining("the bgzip data is cut off");
  }

  private Reading reading(Sample sample, byte[] bytes) throws IOException {
    return Reading.of(Samples.write(folder.resolve(sample.name()), bytes));
  }
}
