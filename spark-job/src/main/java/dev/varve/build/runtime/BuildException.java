package dev.varve.build.runtime;

/** A job cannot go on, and trying again would not help. The message says what to change. */
public class BuildException extends RuntimeException {
  /** The exit status of a job that failed through no fault of its input or its index. */
  public static final int FAILED = 1;

  /** The exit status for bad usage or input. */
  public static final int REFUSED = 2;

  private static final long serialVersionUID = 1;

  private final int status;

  public BuildException(int status, String message) {
    super(message);
    this.status = status;
  }

  /** Describes running out of heap in this process. */
  public static BuildException outOfMemory(boolean onExecutor) {
    return new BuildException(
        FAILED,
        "%s ran out of its %s of heap. Give it more (%s), or use more --shards; what was parsed is kept"
            .formatted(
                onExecutor ? "an executor" : "the driver",
                Units.bytes(Runtime.getRuntime().maxMemory()),
                onExecutor
                    ? "--conf spark.executor.memory=8g"
                    : "VARVE_JAVA_OPTS=-Xmx8g, or spark-submit's --driver-memory"));
  }

  public int status() {
    return status;
  }
}
