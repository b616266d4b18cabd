package dev.varve.build.runtime;

import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;

/** Keeps the logs of Spark, Hadoop and Parquet off the terminal. */
public final class Logs {
  private Logs() {}

  /** Silences them, unless the user has named a Log4j configuration. Call it before any logs. */
  public static void silence() {
    if (System.getProperty("log4j2.configurationFile") != null
        || System.getProperty("log4j.configurationFile") != null) {
      return;
    }
    if (SparkSettings.isSubmitted()) {
      // Spark loads its default configuration on first use, which would undo the levels.
      new SparkConf(false).initializeLogIfNecessary(/* isInterpreter= */ false, /* silent= */ true);
      Configurator.setAllLevels("", Level.OFF);
    } else {
      // Log4j takes long to start, so it is never started.
      System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
      System.setProperty("slf4j.internal.verbosity", "WARN");
      System.setProperty(
          "log4j2.loggerContextFactory",
          "org.apache.logging.log4j.simple.SimpleLoggerContextFactory");
      System.setProperty("log4j2.simplelogLevel", "OFF");
    }
  }
}
