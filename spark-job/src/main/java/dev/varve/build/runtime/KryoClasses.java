package dev.varve.build.runtime;

import com.esotericsoftware.kryo.Kryo;
import org.apache.spark.serializer.KryoRegistrator;

/**
 * Registers what Spark's own list lacks. Varve's records travel as bounded byte arrays, so none of
 * its classes is here, and a session with any other serializer works too.
 */
public final class KryoClasses implements KryoRegistrator {
  @Override
  public void registerClasses(Kryo kryo) {
    kryo.register(Object[].class);
    kryo.register(byte[][].class);
  }
}
