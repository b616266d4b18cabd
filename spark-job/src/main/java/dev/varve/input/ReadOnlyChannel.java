package dev.varve.input;

import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** A channel that refuses to be written to. */
public interface ReadOnlyChannel extends SeekableByteChannel {
  @Override
  default int write(ByteBuffer source) {
    throw new NonWritableChannelException();
  }

  @Override
  default SeekableByteChannel truncate(long length) {
    throw new NonWritableChannelException();
  }
}
