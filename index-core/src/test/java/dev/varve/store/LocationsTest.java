package dev.varve.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocationsTest {
  @ParameterizedTest
  @CsvSource({
    "index, index",
    "a:b/c, a:b/c",
    "/x/50% off, /x/50% off",
    "file:/x/a%20b, /x/a b",
    "file:///x/a b, /x/a b",
    "FILE://localhost/x, /x",
    "hdfs://name:8020/x,",
    "s3://bucket,"
  })
  void tellsLocalFromRemote(String location, Path expected) {
    assertThat(Locations.localPath(location)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "s3a://key:secret@bucket/x, s3a://bucket/x",
    "read s3a://key:a/b+c@bucket/x: failed, read s3a://bucket/x: failed",
    "https://token@host/x, https://host/x",
    "hdfs://name:8020/me@home, hdfs://name:8020/me@home",
    "s3a://bucket/icon@2x.png, s3a://bucket/icon@2x.png",
    "file:///x/a@b, file:///x/a@b"
  })
  void removesCredentialsAndNothingElse(String text, String expected) {
    assertThat(Locations.withoutSecrets(text)).isEqualTo(expected);
  }

  @Test
  void s3MeansS3a() {
    assertThat(Locations.forHadoop("s3://bucket/s3:")).isEqualTo("s3a://bucket/s3:");
    assertThat(Locations.forHadoop("s3a://bucket")).isEqualTo("s3a://bucket");
  }

  @Test
  void aRemoteIndexWithoutHadoopSaysWhatIsNeeded() throws Exception {
    URL library = IndexStore.class.getProtectionDomain().getCodeSource().getLocation();
    try (URLClassLoader alone =
        new URLClassLoader(new URL[] {library}, ClassLoader.getPlatformClassLoader())) {
      var open =
          alone.loadClass(IndexStore.class.getName()).getMethod("open", String.class, Map.class);
      assertThat(open.invoke(null, "local", Map.of())).isNotNull();
      assertThatThrownBy(() -> open.invoke(null, "hdfs://me:secret@127.0.0.1:1/x", Map.of()))
          .cause()
          .hasMessageContainingAll("hdfs://127.0.0.1:1/x", "hadoop-client-api");
    }
  }
}
