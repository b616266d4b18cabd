package dev.varve.input;

import dev.varve.input.CollectingSink.Document;
import java.io.IOException;

/** Prints what the readers make of an input, without Spark: INPUT [option=value]... */
public final class PrintDocuments {
  private PrintDocuments() {}

  public static void main(String[] arguments) throws IOException {
    Reading reading = Reading.of(arguments[0]);
    for (int at = 1; at < arguments.length; at++) {
      String[] option = arguments[at].split("=", 2);
      reading.with(option[0], option[1]);
    }
    try {
      for (Document document : reading.read().documents()) {
        System.out.println(Reading.describe(document).replace("\r", "\\r").replace("\n", "\\n"));
      }
    } catch (InputException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }
}
