package dev.varve.cli;

import static dev.varve.testing.Corpora.bytes;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.testing.TestIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandsTest {
  @TempDir static Path index;

  @BeforeAll
  static void build() {
    TestIndex builder = new TestIndex().layers(1, 1).place((series, position) -> position % 2);
    String[] texts = {"cat\n", "cat\ndog\n", "cat cat\ndog\n", null};
    for (int i = 0; i < texts.length; i++) {
      Instant time = Instant.parse("202" + i + "-06-01T12:00:00Z");
      builder.add("wiki", bytes("Pets"), time, texts[i] == null ? null : bytes(texts[i]));
    }
    builder.add("files", new byte[] {'b', (byte) 0xFF, 0x1B}, null, bytes("Grüße -x @y ${z} AACG"));
    builder.add("files", "zoo", "a cat");
    builder.publish(index);
  }

  @Test
  void count() {
    assertThat(Run.of("count", index, "cat")).isEqualTo(new Run(0, "5\n", ""));
    assertThat(Run.of("count", index, "absent", "--json").json())
        .isEqualTo("{'query':0,'count':0}\n");
    assertThat(Run.of("count", index, "--hex", "63 6174", "--threads", 1).out()).isEqualTo("5\n");
    assertThat(Run.of("count", index, "-i", "GRÜ").out()).isEqualTo("1\n");
    assertThat(Run.of("count", index, "--regex", "^[cd]..$").out()).isEqualTo("4\n");
    assertThat(Run.of("count", index, "dig", "--mismatches", 1).out()).isEqualTo("2\n");
    for (String odd : List.of("-x", "@y", "${z}")) {
      assertThat(Run.of("count", index, "--", odd).out()).isEqualTo("1\n");
    }
  }

  @Test
  void filters() {
    assertThat(Run.of("count", index, "cat", "--source", "w*").out()).isEqualTo("4\n");
    assertThat(Run.of("count", index, "cat", "--series", "zoo").out()).isEqualTo("1\n");
    assertThat(Run.of("count", index, "cat", "--since", "2021").out()).isEqualTo("3\n");
    assertThat(Run.of("count", index, "cat", "--until", "2021-06-01").out()).isEqualTo("2\n");
    assertThat(Run.of("count", index, "cat", "--latest").out()).isEqualTo("1\n");
  }

  @Test
  void patternFilesAsPeopleSaveThem() {
    String marked = (char) 0xFEFF + "cat\r\nGrüße\r\n\r\n";
    for (byte[] file :
        List.of(
            bytes("cat\nGrüße"),
            bytes("cat\rGrüße\r"),
            bytes(marked),
            "cat\nGrüße\n".getBytes(UTF_16))) {
      assertThat(Run.withInput(file, "count", index, "--patterns", "-", "--json").json())
          .isEqualTo("{'query':0,'count':5}\n{'query':1,'count':1}\n");
    }
    assertThat(Run.withInput(bytes("cat\ndog\n"), "count", index, "--patterns", "-").out())
        .isEqualTo("5\tcat\n2\tdog\n");
  }

  @Test
  void locate() {
    assertThat(Run.of("locate", index, "dog").out())
        .isEqualTo("wiki: Pets  v2  4:7\nwiki: Pets  v3  8:11\n");
    assertThat(Run.of("locate", index, "cat", "--limit", 3).out()).hasLineCount(3);
    assertThat(Run.of("locate", index, "CGTT", "--both-strands", "--json").json())
        .isEqualTo(
            "{'query':0,'source':'files','series':'b\\\\xff\\u001B','series_hex':'62ff1b',"
                + "'version':'1','time':null,'offset':19,'length':4,'strand':'-'}\n");
    assertThat(Run.of("locate", index, "AACG").out()).isEqualTo("files: b\\xff\\x1b  v1  19:23\n");
  }

  @Test
  void docs() {
    assertThat(Run.of("docs", index, "cat").out())
        .isEqualTo("files: zoo  v1\nwiki: Pets  v1 to v3, 3 versions (2020-06-01 to 2022-06-01)\n");
    assertThat(Run.of("docs", index, "cat", "--counts", "--source", "wiki").out())
        .isEqualTo(
            """
            1\twiki: Pets  v1 to v2, 2 versions (2020-06-01 to 2021-06-01)
            2\twiki: Pets  v3 (2022-06-01)
            """);
    assertThat(Run.of("docs", index, "cat", "--count", "--json").json())
        .isEqualTo("{'query':0,'documents':4}\n");
    String pets = "{'query':0,'source':'wiki','series':'Pets',";
    assertThat(Run.of("docs", index, "cat", "--top", 1, "--json").json())
        .isEqualTo(pets + "'version':'3','time':'2022-06-01T12:00:00Z','count':2}\n");
    assertThat(Run.of("docs", index, "cat", "--and", "dog", "--not", "t c", "--json").json())
        .isEqualTo(pets + "'version':'2','time':'2021-06-01T12:00:00Z'}\n");
  }

  @Test
  void history() {
    assertThat(Run.of("history", index, "cat").out())
        .isEqualTo(
            """
            files: zoo
              v1  0 -> 1

            wiki: Pets
              v1  2020-06-01T12:00:00Z  0 -> 1
              v3  2022-06-01T12:00:00Z  1 -> 2
              v4  2023-06-01T12:00:00Z  2 -> 0  (deleted)
            """);
    assertThat(Run.of("history", index, "dog", "--since", "2023", "--json").json())
        .isEqualTo(
            "{'query':0,'source':'wiki','series':'Pets','version':'4',"
                + "'time':'2023-06-01T12:00:00Z','before':1,'after':0,'author':null,"
                + "'subject':null,'deleted':true}\n");
  }

  @Test
  void extractAndExport() {
    assertThat(Run.of("extract", index, "zoo").out()).isEqualTo("a cat");
    assertThat(Run.of("extract", index, "Pets", "--version", 3, "--range", "4:9").out())
        .isEqualTo("cat\nd");
    assertThat(Run.of("extract", index, "--hex", "62ff1b", "--range", "19:").out())
        .isEqualTo("AACG");
    assertThat(Run.of("extract", index, "Pets"))
        .isEqualTo(new Run(0, "", "varve: wiki:Pets@4 is empty: a deletion\n"));
    assertThat(Run.of("export", index).out())
        .isEqualTo("Grüße -x @y ${z} AACGa catcat\ncat\ndog\ncat cat\ndog\n");
  }

  @Test
  void statsAndVerify() {
    assertThat(Run.of("stats", index, "--json").json())
        .startsWith("{'documents':6,'text_bytes':52,'index_bytes':")
        .contains(
            ",'shards':2,'engine':'grammar','generation':1,", ",'sections':{'documents.names':")
        .containsPattern("'layers':2,'engines':\\{'grammar':2},'total_bytes':\\d+,");
    assertThat(Run.of("stats", index).out())
        .containsPattern("(?s)layers +2\n.*total bytes +[\\d,]+ ");
    assertThat(Run.of("stats", index).out()).containsPattern("documents.names +[\\d,]+ +[\\d.]+%");
    assertThat(Run.of("verify", index)).isEqualTo(new Run(0, "ok: generation 1 is sound\n", ""));
  }

  @Test
  void gcSaysWhyItKeepsEveryPart(@TempDir Path folder) throws IOException {
    new TestIndex().add("source", "series", "text").publish(folder);
    Files.writeString(
        Files.createDirectories(folder.resolve("part-lists")).resolve("000001.txt"), "torn");
    Run run = Run.of("gc", folder);
    assertThat(run.status()).isZero();
    assertThat(run.errors()).contains("000001.txt is damaged", "gc keeps them all");
  }

  @Test
  void gcKeepsTheGenerationsAskedFor(@TempDir Path folder) {
    TestIndex builder = new TestIndex();
    for (int generation = 1; generation <= 3; generation++) {
      builder.add("source", "series", "text").publish(folder);
    }
    assertThat(Run.of("gc", folder, "--keep", 1, "--dry-run").out())
        .startsWith("would remove 4 files")
        .endsWith("generations removed: 1 to 2; kept: 3\n");
    assertThat(Run.of("count", folder, "text", "--generation", 1).out()).isEqualTo("1\n");
    assertThat(Run.of("gc", folder, "--keep", 2, "--json").json()).contains("'removed_files':2");
    assertThat(Run.of("count", folder, "text", "--generation", 1).status()).isEqualTo(3);
    assertThat(Run.of("count", folder, "text", "--generation", 2).out()).isEqualTo("2\n");
  }

  @Test
  void helpVersionAndCompletion() {
    assertThat(Run.of("--help").out()).contains("build", "analyze", "history", "Examples:");
    for (String command : Commands.all().getSubcommands().keySet()) {
      if (Commands.create(command) != null) {
        assertThat(Run.of(command, "--help").out())
            .startsWith("Usage: varve " + command)
            .containsSubsequence("Examples:", "varve " + command);
      }
    }
    assertThat(Run.of("help", "grep")).isEqualTo(Run.of("grep", "-h"));
    assertThat(Run.of("--version").out()).startsWith("varve ").hasLineCount(1);
    assertThat(Run.of("completion").out()).contains("_complete_varve", "--both-strands", "build");
  }
}
