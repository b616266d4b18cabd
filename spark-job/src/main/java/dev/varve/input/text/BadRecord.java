package dev.varve.input.text;

/** What is wrong with one record. Whoever catches it knows the file and the place. */
public final class BadRecord extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int QUOTED_CHARACTERS = 80;

  public BadRecord(String cause) {
    super(cause, null, false, false);
  }

  public String reason() {
    return String.valueOf(getMessage());
  }

  /** Makes a value from a file fit for a message: short, in quotes, and harmless to a terminal. */
  public static String quote(String value) {
    return "'" + printable(value, QUOTED_CHARACTERS) + "'";
  }

  /** The first line of a library's message, which may hold bytes from the file. */
  public static String detail(Throwable failure) {
    String message = failure.getMessage();
    return printable(
        message == null ? "no detail" : message.lines().findFirst().orElse(""),
        3 * QUOTED_CHARACTERS);
  }

  private static String printable(String text, int most) {
    String start = text.length() > most ? text.substring(0, most) + "..." : text;
    return start.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }
}
