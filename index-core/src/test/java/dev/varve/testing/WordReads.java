package dev.varve.testing;

import static net.bytebuddy.matcher.ElementMatchers.namedOneOf;

import dev.varve.bits.Bytes;
import java.io.IOException;
import java.io.UncheckedIOException;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.dynamic.ClassFileLocator;

/**
 * Counts the steps of a query as its reads from a shard. It loads the library a second time, with a
 * counter in {@link Bytes}, so the product needs none.
 */
public final class WordReads {
  /** The reads so far. Only the copy that {@link #newInstance} loads ever counts. */
  public static long count;

  private WordReads() {}

  @Advice.OnMethodEnter
  public static void add() {
    count++;
  }

  /** Makes an object of the counting copy, seen through a type of the JDK. */
  public static <T> T newInstance(Class<? extends T> type, Class<T> seenAs)
      throws ReflectiveOperationException {
    return seenAs.cast(new Loader().loadClass(type.getName()).getConstructor().newInstance());
  }

  private static final class Loader extends ClassLoader {
    Loader() {
      super(WordReads.class.getClassLoader());
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve)
        throws ClassNotFoundException {
      if (!name.startsWith("dev.varve.")) {
        return super.loadClass(name, resolve);
      }
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      byte[] code = name.equals(Bytes.class.getName()) ? countingBytes() : original(name);
      return defineClass(name, code, 0, code.length);
    }

    private static byte[] countingBytes() {
      return new ByteBuddy()
          .redefine(Bytes.class)
          .visit(Advice.to(WordReads.class).on(namedOneOf("getLong", "getByte")))
          .make()
          .getBytes();
    }

    private byte[] original(String name) {
      try {
        return ClassFileLocator.ForClassLoader.of(getParent()).locate(name).resolve();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
