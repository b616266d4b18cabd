package dev.varve.engine.registry;

import dev.varve.engine.Engine;
import java.util.List;

/** Finds an engine by name. Adding one takes a line in {@link #ALL}. */
public final class Engines {
  /** The engine for text that repeats. */
  public static final String GRAMMAR = "grammar";

  /** Classes are given by name, so that a query loads no engine but its own. */
  private static final List<Entry> ALL =
      List.of(
          new Entry(GRAMMAR, "dev.varve.engine.grammar.GrammarEngine"),
          new Entry("fm", "dev.varve.engine.fm.FmEngine"),
          new Entry("repair", "dev.varve.engine.repair.RePairEngine"),
          new Entry("rlcsa", "dev.varve.engine.rlcsa.RlcsaEngine"),
          new Entry("attractor", "dev.varve.engine.attractor.AttractorEngine"));

  private record Entry(String name, String className) {}

  private Engines() {}

  /** The names, {@link #GRAMMAR} first. */
  public static List<String> names() {
    return ALL.stream().map(Entry::name).toList();
  }

  /**
   * Returns the engine of a name.
   *
   * @throws IllegalArgumentException if there is none, with a message that lists the names
   */
  public static Engine named(String name) {
    for (Entry entry : ALL) {
      if (entry.name().equals(name)) {
        return load(entry.className());
      }
    }
    throw new IllegalArgumentException(
        "unknown engine '" + name + "'; the engines are " + String.join(", ", names()));
  }

  private static Engine load(String className) {
    try {
      return Class.forName(className).asSubclass(Engine.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot load " + className, e);
    }
  }
}
