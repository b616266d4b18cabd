package dev.varve.build.runtime;

import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.config.builder.impl.BuiltConfiguration;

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
      // Spark would replace a configuration that has no appender with its own.
      ConfigurationBuilder<BuiltConfiguration> off =
          ConfigurationBuilderFactory.newConfigurationBuilder();
      off.add(off.newAppender("unused", "Null"));
      off.add(off.newRootLogger(Level.OFF).add(off.newAppenderRef("unused")));
      Configurator.reconfigure(off.build());
    } else {
      // Never starting Log4j saves a small build a tenth of its time.
      System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
      System.setProperty("slf4j.internal.verbosity", "WARN");
      System.setProperty(
          "log4j2.loggerContextFactory",
          "org.apache.logging.log4j.simple.SimpleLoggerContextFactory");
      System.setProperty("log4j2.simplelogLevel", "OFF");
    }
  }
}
