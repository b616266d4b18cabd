package dev.varve.cli;

import static dev.varve.testing.Corpora.bytes;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.documents.CommitHistory;
import dev.varve.documents.CommitHistory.Commit;
import dev.varve.documents.Revision;
import dev.varve.testing.TestIndex;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GrepTest {
  @TempDir Path index;

  private void publish(String... versions) {
    TestIndex builder = new TestIndex();
    for (String version : versions) {
      builder.add("repo", "file", version);
    }
    builder.publish(index);
  }

  @Test
  void anUnchangedLineComesOnceWithItsVersions() {
    publish("key=1\n", "#\nkey=1\nkey=2\n", "#\n#\nkey=1\nkey=1", "none", "key=1\n");
    assertThat(Run.of("grep", index, "key").out())
        .isEqualTo(
            """
            repo: file
              v1 to v3, 3 versions
                3:key=1
              v2
                3:key=2
              v3
                4:key=1
              v5
                1:key=1
            """);
    assertThat(Run.of("grep", index, "key", "--no-fold", "--json").out()).hasLineCount(6);
    assertThat(Run.of("grep", index, "=1", "--json").json())
        .startsWith(
            "{'query':0,'source':'repo','series':'file','version':'3','time':null,'line':3,"
                + "'offset':4,'text':'key=1','cut':false,'count':1,'spans':[[3,5]],"
                + "'context':false,'first_version':'1','first_time':null,'versions':3}\n");
  }

  @Test
  void anotherBranchDoesNotBreakARun() {
    List<String> ids = List.of("a".repeat(40), "b".repeat(40), "c".repeat(40));
    List<String> texts = List.of("key\n", "gone on a branch\n", "#\nkey\n");
    TestIndex builder = new TestIndex();
    List<Commit> commits = new ArrayList<>();
    for (int i = 0; i < ids.size(); i++) {
      commits.add(new Commit(ids.get(i), i == 0 ? null : ids.get(0)));
      builder.add(
          new Revision(
              "repo",
              bytes("file"),
              ids.get(i),
              TestIndex.order(i),
              null,
              Revision.Kind.TEXT,
              Revision.Lineage.FIRST_PARENT,
              false,
              null,
              null,
              null),
          bytes(texts.get(i)));
    }
    TreeMap<String, String> refs = new TreeMap<>(Map.of("refs/heads/topic", ids.get(1)));
    builder.add(new CommitHistory("repo", commits, refs, ids.get(2))).publish(index);

    assertThat(Run.of("grep", index, "key").out())
        .isEqualTo("repo: file\n  aaaaaaaaaa to cccccccccc, 2 versions\n    2:key\n");
    assertThat(Run.of("grep", index, "key", "--at", "topic").status()).isEqualTo(1);
    assertThat(Run.of("grep", index, "key", "--at", "aaaa").out()).endsWith("1:key\n");
  }

  @Test
  void contextComesFromTheLastVersion() {
    publish("a\nx1\nb\nx2\nc\nd\ne\nx3\n", "A\nx1\nb\nx2\nc\nd\ne\nx3\n");
    assertThat(Run.of("grep", index, "x", "-C", 1).out())
        .isEqualTo(
            """
            repo: file
              v1 to v2, 2 versions
                1-A
                2:x1
                3-b
                4:x2
                5-c
                --
                7-e
                8:x3
            """);
    assertThat(Run.of("grep", index, "x2", "-A", 1).out())
        .endsWith("versions\n    4:x2\n    5-c\n");
  }

  @Test
  void noMatchIsStatusOne() {
    publish("text");
    assertThat(Run.of("grep", index, "absent")).isEqualTo(new Run(1, "", ""));
  }

  @Test
  void textCannotSteerTheTerminal() {
    byte[] text = "\033[2J\tkey \377 \303\251 \302\233 \342\200\256\r\n".getBytes(ISO_8859_1);
    new TestIndex().add("repo", bytes("file"), null, text).publish(index);
    assertThat(Run.of("grep", index, "key").out())
        .endsWith("1:\\x1b[2J\tkey \\xff é \\u009b \\u202e\n");
    assertThat(Run.of("grep", index, "--hex", "a9", "--color", "always").out())
        .contains("key \\xff \033[1;31mé\033[0m ");
  }

  @Test
  void aLongLineIsCutAroundTheMatch() {
    publish("a".repeat(50_000) + "key" + "b".repeat(50_000) + "key");
    assertThat(Run.of("grep", index, "key").out())
        .hasSizeLessThan(1200)
        .containsPattern("1:\\.{3}a+keyb+\\.{3} \\[bytes: 100006, matches: 2]\n");
  }

  @Test
  void moreLinesThanAreHeldAtOnceAllCome() {
    publish("key\n".repeat(100_005));
    assertThat(Run.of("grep", index, "key").out().lines().filter(line -> line.endsWith(":key")))
        .hasSize(100_005);
  }
}
