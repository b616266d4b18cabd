package dev.varve.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.varve.render.SafeText;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** A command's three streams. Text is always UTF-8, whatever the locale. */
public final class Terminal {
  private static final String STANDARD_OUTPUT = "/dev/stdout";
  private static final int FILE_TYPE_BITS = 0xF000;
  private static final int PIPE = 0x1000;

  private final InputStream in;
  private final OutputStream out;
  private final PrintWriter errors;
  private final boolean ofProcess;

  /** Streams that are no terminal. */
  public Terminal(InputStream in, OutputStream out, OutputStream errors) {
    this(in, out, errors, false);
  }

  private Terminal(InputStream in, OutputStream out, OutputStream errors, boolean ofProcess) {
    this.in = in;
    this.out = new BufferedOutputStream(out, 1 << 16);
    this.errors = new PrintWriter(new OutputStreamWriter(errors, UTF_8), true);
    this.ofProcess = ofProcess;
  }

  /** Bypasses {@code System.out}, which would hide a closed pipe or a full disk. */
  static Terminal ofProcess() {
    return new Terminal(System.in, new FileOutputStream(FileDescriptor.out), System.err, true);
  }

  InputStream in() {
    return in;
  }

  /** Standard output, buffered until the command ends. */
  public OutputStream out() {
    return out;
  }

  public void printLine(String line) throws IOException {
    out.write(line.getBytes(UTF_8));
    out.write('\n');
  }

  /** Writes a message to standard error, escaped, since it may quote a name or a pattern. */
  public void warn(String message) {
    errors.println("varve: " + SafeText.of(message));
  }

  PrintWriter errors() {
    return errors;
  }

  /** Whether standard output is a terminal whose user has not turned colour off. */
  boolean wantsColor() {
    String noColor = System.getenv("NO_COLOR");
    if (!ofProcess
        || (noColor != null && !noColor.isEmpty())
        || "dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String device = Path.of(STANDARD_OUTPUT).toRealPath().toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty") || hasConsole(device);
    } catch (IOException notAFile) {
      return false;
    }
  }

  /** Where the link leads no further than the descriptor, as on macOS, the JVM has to tell. */
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal is newer than Java 17.
  private static boolean hasConsole(String device) {
    return device.startsWith("/dev/fd/") && System.console() != null;
  }

  /** Whether a write failed because the reader has gone. The message may be in any language. */
  boolean isClosedPipe(IOException failure) {
    if (String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
      return true;
    }
    try {
      return ofProcess
          && ((int) Files.getAttribute(Path.of(STANDARD_OUTPUT), "unix:mode") & FILE_TYPE_BITS)
              == PIPE;
    } catch (IOException | UnsupportedOperationException unknown) {
      return false;
    }
  }
}
