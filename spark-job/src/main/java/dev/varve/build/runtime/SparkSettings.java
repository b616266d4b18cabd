package dev.varve.build.runtime;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.KryoSerializer;
import org.jspecify.annotations.Nullable;

/** Varve's defaults for Spark. Whatever the user or spark-submit has set comes first. */
public final class SparkSettings {
  private static final Map<String, String> EVERYWHERE =
      Map.of(
          "spark.serializer",
          KryoSerializer.class.getName(),
          "spark.kryo.registrationRequired",
          "true",
          "spark.kryo.registrator",
          KryoClasses.class.getName(),
          "spark.ui.showConsoleProgress",
          "false");

  private static final Map<String, String> EMBEDDED =
      Map.of(
          "spark.driver.host", "localhost",
          "spark.driver.bindAddress", "127.0.0.1",
          "spark.ui.enabled", "false",
          "spark.metrics.staticSources.enabled", "false",
          "spark.metrics.executorMetricsSource.enabled", "false",
          // Loading a codec's native library costs more than it saves within one process.
          "spark.broadcast.compress", "false",
          // One process cannot lose its executor, however long a collection or a suspend lasts.
          "spark.network.timeout", "30d",
          "spark.executor.heartbeatInterval", "1h");

  /** Grammars live outside the memory that Spark manages, which holds only a shuffle's blocks. */
  private static final String MANAGED_MEMORY_FRACTION = "0.2";

  private SparkSettings() {}

  /**
   * Returns the settings of a command.
   *
   * @param master null for that of spark-submit or, without one, all cores of this machine
   */
  public static SparkConf of(String name, @Nullable String master, Map<String, String> overrides) {
    SparkConf conf = new SparkConf();
    overrides.forEach(conf::set);
    if (master != null) {
      conf.setMaster(master);
    }
    conf.setIfMissing("spark.master", "local[*]");
    conf.setIfMissing("spark.app.name", name);
    conf.setIfMissing("spark.memory.fraction", MANAGED_MEMORY_FRACTION);
    EVERYWHERE.forEach(conf::setIfMissing);
    if (isEmbedded(conf)) {
      EMBEDDED.forEach(conf::setIfMissing);
    } else if (!isSubmitted()) {
      List<String> jars =
          new ArrayList<>(List.of(JavaSparkContext.jarOfClass(SparkSettings.class)));
      jars.add(conf.get("spark.jars", ""));
      conf.setJars(jars.stream().filter(jar -> !jar.isEmpty()).toArray(String[]::new));
    }
    return conf;
  }

  /** Whether spark-submit started this process, and so has sent the jar and set up the logs. */
  public static boolean isSubmitted() {
    return Boolean.getBoolean("SPARK_SUBMIT")
        || System.getProperty("spark.submit.deployMode") != null;
  }

  /** Whether tasks run in the driver's own process. */
  public static boolean isEmbedded(SparkConf conf) {
    String master = conf.get("spark.master");
    return master.equals("local") || master.startsWith("local[");
  }
}
