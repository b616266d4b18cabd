package dev.varve.input;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import org.apache.hadoop.fs.FSDataInputStream;

/** A Hadoop stream as a read-only channel, so that readers treat remote and local files alike. */
final class HadoopChannel implements ReadOnlyChannel {
  private final FSDataInputStream stream;
  private final ReadableByteChannel reader;
  private final long size;

  HadoopChannel(FSDataInputStream stream, long size) {
    this.stream = stream;
    this.reader = Channels.newChannel(stream);
    this.size = size;
  }

  @Override
  public int read(ByteBuffer target) throws IOException {
    if (!target.hasArray()) {
      return reader.read(target);
    }
    int start = target.position();
    int count = stream.read(target.array(), target.arrayOffset() + start, target.remaining());
    target.position(start + Math.max(count, 0));
    return count;
  }

  @Override
  public long position() throws IOException {
    return stream.getPos();
  }

  @Override
  public SeekableByteChannel position(long position) throws IOException {
    stream.seek(Math.min(position, size));
    return this;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public boolean isOpen() {
    return reader.isOpen();
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
