package dev.varve.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the scripts do around a build, with a spark-submit that only prints its arguments. */
class ScriptsIT {
  @TempDir Path folder;

  @Test
  void eachClusterManagerGetsItsSettingsBeforeTheUsers() throws Exception {
    Shell shell = withPrintingSparkSubmit().set("HADOOP_CONF_DIR", folder);
    String jar = Shell.LAYOUT.toRealPath().resolve("lib/varve-spark.jar").toString();

    assertThat(
            shell
                .run(Shell.script("standalone.sh"), "spark://master:7077", "--input", "a b")
                .out()
                .lines())
        .startsWith("--master", "spark://master:7077")
        .contains("spark.cores.max=16")
        .noneMatch(word -> word.contains("fs.s3a"))
        .endsWith(jar, "build", "--input", "a b");
    assertThat(
            shell
                .run(Shell.script("yarn.sh"), "--queue", "night", "--", "--index=s3://b/i")
                .out()
                .lines())
        .startsWith("--master", "yarn")
        .contains("spark.yarn.maxAppAttempts=2", "spark.hadoop.fs.s3a.fast.upload.buffer=disk")
        .endsWith("--queue", "night", jar, "build", "--index=s3://b/i");
    assertThat(
            shell
                .run(
                    Shell.script("kubernetes.sh"),
                    "https://api",
                    "image:1",
                    "--deploy-mode=client",
                    "--",
                    "--input",
                    "x")
                .out()
                .lines())
        .startsWith("--master", "k8s://https://api")
        .contains("spark.kubernetes.container.image=image:1")
        .endsWith(
            "--deploy-mode=client",
            "local:///opt/varve/lib/varve-spark.jar",
            "build",
            "--input",
            "x");
  }

  @Test
  void badUsageEndsWithStatus2() throws Exception {
    for (String script :
        List.of("submit.sh", "standalone.sh", "yarn.sh", "kubernetes.sh", "rebuild.sh")) {
      assertThat(new Shell(folder).attempt(Shell.script(script), "x").expect(2).err())
          .contains("usage: ");
    }
  }

  @Test
  void aSecondRebuildGivesWayAndAFailedOneTellsWhy() throws Exception {
    Shell shell = new Shell(folder);
    List<Object> rebuild =
        List.of(
            Shell.script("rebuild.sh"), "--state", "state", "--index", "index", "--", "sh", "-c");
    try (Shell.Running first =
        shell.start(
            rebuild, "touch started; until [ -e done ]; do sleep 0.1; done; echo why; exit 3")) {
      first.await(() -> Files.exists(folder.resolve("started")));
      assertThat(shell.attempt(rebuild, "true").expect(75).err()).contains("another run");
      Files.createFile(folder.resolve("done"));
      assertThat(first.result().expect(3).err()).contains("why");
    }
    assertThat(folder.resolve("state/report.json"))
        .hasContent("{\"status\": \"unreported\", \"exit_status\": 3}");
    shell.run(rebuild, "true");
  }

  private Shell withPrintingSparkSubmit() throws IOException {
    Path program = Files.createDirectory(folder.resolve("bin")).resolve("spark-submit");
    Files.writeString(program, "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
    assertThat(program.toFile().setExecutable(true)).isTrue();
    return new Shell(folder).set("SPARK_HOME", folder);
  }
}
