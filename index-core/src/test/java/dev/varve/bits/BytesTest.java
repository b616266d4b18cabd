package dev.varve.bits;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.SPARSE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BytesTest {
  @Test
  void readsAcrossWindowsPastTwoGibibytes(@TempDir Path folder) throws IOException {
    byte[] marker = {1, 2, 3, 4, 5, 6, 7, 8};
    long[] places = {0, (1L << 30) - 3, (1L << 31) - 5, (1L << 32) - 1};
    try (FileChannel file =
        FileChannel.open(folder.resolve("sparse"), CREATE_NEW, SPARSE, READ, WRITE)) {
      for (long place : places) {
        file.write(ByteBuffer.wrap(marker), 16 + place);
      }
      Bytes bytes = Bytes.map(file, 16, file.size() - 16);
      for (long place : places) {
        byte[] copy = new byte[marker.length];
        bytes.copyTo(place, copy, 0, copy.length);
        assertThat(copy).isEqualTo(marker);
        assertThat(bytes.getLong(place)).isEqualTo(0x0807060504030201L);
        assertThat(bytes.getByte(place + 7)).isEqualTo((byte) 8);
      }
      AtomicLong handedOver = new AtomicLong();
      bytes.forEachBuffer(buffer -> handedOver.addAndGet(buffer.remaining()));
      assertThat(handedOver.get()).isEqualTo(bytes.length());
    }
  }
}
