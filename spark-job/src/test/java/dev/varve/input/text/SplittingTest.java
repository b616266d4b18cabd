package dev.varve.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.Zstd;
import dev.varve.input.CollectingSink;
import dev.varve.input.InputException;
import dev.varve.input.Plan;
import dev.varve.input.Reading;
import dev.varve.input.Samples;
import dev.varve.input.Samples.Sample;
import dev.varve.input.Split;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Documents, their order and what is skipped do not depend on where a file is cut. */
class SplittingTest {
  private static final String SAMPLES = "dev.varve.input.Samples#ALL";

  @TempDir Path folder;

  @ParameterizedTest
  @FieldSource(SAMPLES)
  void everyCutOfASmallFile(Sample sample) throws IOException {
    String text = sample.text().replace("\n", "\r\n").replace("\"series\": \"pond\", ", "");
    TextSplit whole = wholeSplit(Reading.of(Samples.write(folder.resolve(sample.name()), text)));
    List<String> expected = outcome(List.of(whole));
    assertThat(expected).hasSize(3);
    for (int cut = 1; cut <= text.length(); cut++) {
      Share second = new Share(cut, Share.NEVER, 0);
      assertThat(outcome(List.of(part(whole, new Share(0, cut, 0)), part(whole, second))))
          .as("cut at %d", cut)
          .isEqualTo(expected);
    }
  }

  /** Also the proof that no mutation crashes or hangs a reader. */
  @ParameterizedTest
  @FieldSource(SAMPLES)
  void mutatedFilesGiveAResultOrAClearErrorHoweverTheyAreCut(Sample sample) {
    Random random = new Random(sample.name().hashCode());
    byte[] clean = sample.text().getBytes(UTF_8);
    Assertions.assertTimeoutPreemptively(
        Duration.ofMinutes(2),
        () -> {
          for (int round = 0; round < Integer.getInteger("mutations", 150); round++) {
            String packing = Samples.PACKINGS.get(random.nextInt(Samples.PACKINGS.size()));
            byte[] bytes = mutate(round % 5 == 0 ? Samples.pack(packing, clean) : clean, random);
            checkMutant(Samples.write(folder.resolve(sample.name()), bytes), sample, random);
          }
        });
  }

  @Test
  void largeFilesKeepEveryCoreBusyPackedOrNot() throws Exception {
    Random random = new Random(5);
    String text = "ACGT".repeat(250);
    checkLarge("a.fa", "", at -> ">s%d\n%s\n".formatted(random.nextInt(99), text), "");
    checkLarge("a.fq", "", at -> "@r%d\n%s\n+\n%s\n".formatted(at, text, text), "");
    checkLarge("a.csv", "text,other\n", at -> "\"%d\n%s\",x\n".formatted(at, text), "");
    checkLarge("a.jsonl", "", at -> "{\"text\":\"%d%s\"}\n".formatted(at, text), "");
    String page = "<page><title>%d</title><revision><text>%s</text></revision></page>\n";
    checkLarge("a.xml", "<mediawiki>", at -> page.formatted(at % 50, text), "</mediawiki>");
  }

  private void checkLarge(String name, String start, IntFunction<String> record, String end)
      throws Exception {
    int count = 1100;
    byte[] bytes =
        IntStream.range(0, count)
            .mapToObj(record)
            .collect(Collectors.joining("", start, end))
            .getBytes(UTF_8);
    for (byte[] saved :
        List.of(
            bytes, Samples.pack("gz", bytes), Samples.pack("bgz", bytes), Zstd.compress(bytes))) {
      Path file = Samples.write(folder.resolve(name), saved);
      List<Split> splits = new ArrayList<>();
      for (Split planned : Reading.of(file).with("partitions", 4).plan().splits()) {
        Split sent = sendToAnExecutor(planned);
        assertThat(sent.key()).isEqualTo(planned.key());
        assertThat(outcome(List.of(sent)).size()).as(name).isBetween(count / 6, count / 3);
        splits.add(sent);
      }
      assertThat(splits.stream().map(Split::key).distinct()).hasSize(4);
      assertThat(outcome(splits))
          .hasSize(count)
          .isEqualTo(outcome(Reading.of(file).plan().splits()));
    }
  }

  private static Split sendToAnExecutor(Split split) throws Exception {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(split);
    }
    return (Split)
        new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
  }

  private static void checkMutant(Path file, Sample sample, Random random) throws IOException {
    String ending = sample.name().substring(sample.name().indexOf('.') + 1);
    String format =
        Map.of("fa", "fasta", "fq", "fastq", "xml", "mediawiki").getOrDefault(ending, ending);
    Reading reading = Reading.of(file).with("format", format);
    boolean refused = false;
    try {
      reading.read();
    } catch (InputException refusal) {
      refused = true;
      assertThat(refusal.getMessage())
          .startsWith(file.toString())
          .doesNotContain("\n", "Exception");
    }
    assertThat(reading.skippingBad().read().skipped().isEmpty()).isNotEqualTo(refused);
    assertThat(Reading.of(file).skippingBad().plan()).isNotNull();
    if (!reading.plan().splits().isEmpty()) {
      TextSplit whole = wholeSplit(reading);
      long stripe = 1L + random.nextInt(40);
      List<Split> parts =
          IntStream.range(0, 3)
              .mapToObj(at -> part(whole, new Share(at * stripe, (at + 1) * stripe, 3L * stripe)))
              .toList();
      assertThat(outcome(parts))
          .as("stripes of %d in %s", stripe, Arrays.toString(Files.readAllBytes(file)))
          .isEqualTo(outcome(List.of(whole)));
    }
  }

  private static byte[] mutate(byte[] clean, Random random) {
    byte[] special = "\n\r \"',;>@+<&{}[]\\\0é".getBytes(UTF_8);
    byte[] bytes = clean;
    for (int edits = 1 + random.nextInt(3); edits > 0 && bytes.length > 0; edits--) {
      int at = random.nextInt(bytes.length);
      int end = Math.min(bytes.length, at + 1 + random.nextInt(12));
      ByteArrayOutputStream edited = new ByteArrayOutputStream();
      edited.write(bytes, 0, at);
      switch (random.nextInt(6)) {
        case 0 -> end = bytes.length;
        case 1 -> edited.write(bytes, 0, end - at);
        case 2 -> edited.write(bytes[at] ^ (1 << random.nextInt(8)));
        case 3 -> edited.write(bytes, end, 0);
        default -> {
          edited.write(special[random.nextInt(special.length)]);
          end = at + random.nextInt(2);
        }
      }
      edited.write(bytes, end, bytes.length - end);
      bytes = edited.toByteArray();
    }
    return bytes;
  }

  private static TextSplit wholeSplit(Reading reading) throws IOException {
    return (TextSplit) reading.plan().splits().get(0);
  }

  private static Split part(TextSplit whole, Share share) {
    return new TextSplit(whole.text(), whole.reader(), share, 0, whole.skipBad());
  }

  private static List<String> outcome(List<Split> splits) throws IOException {
    CollectingSink sink = CollectingSink.read(Plan.of(splits), Reading.HADOOP);
    List<String> lines = new ArrayList<>(sink.skipped().stream().sorted().toList());
    sink.documents()
        .forEach(
            document ->
                lines.add(
                    HexFormat.of().formatHex(document.revision().order())
                        + Reading.describe(document)));
    return lines;
  }
}
