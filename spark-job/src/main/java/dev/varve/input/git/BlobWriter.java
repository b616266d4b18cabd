package dev.varve.input.git;

import dev.varve.documents.Revision;
import dev.varve.input.DocumentSink;
import dev.varve.input.InputException;
import dev.varve.input.text.RawContent;
import java.util.Arrays;
import org.eclipse.jgit.lib.Constants;

/** Passes blobs on to a sink, and warns of those whose bytes are not what a search expects. */
final class BlobWriter implements DocumentSink {
  private static final String IN_HISTORY =
      " (in git each version counts, and `git show COMMIT:PATH` saves one as a file)";
  private static final byte[] LFS_START =
      Constants.encodeASCII("version https://git-lfs.github.com/spec/");
  private static final String LFS =
      "{count} Git LFS pointer{s} indexed in place of the file{s}, such as {example}; check the"
          + " files out and index them apart with --format files";

  private final DocumentSink sink;
  private final byte[] head = new byte[RawContent.HEAD_BYTES];
  private int headLength;

  BlobWriter(DocumentSink sink) {
    this.sink = sink;
  }

  /** Counts one version that has the open text. The name ends with its path. */
  void inspect(String name) {
    if (headLength >= LFS_START.length
        && Arrays.equals(head, 0, LFS_START.length, LFS_START, 0, LFS_START.length)) {
      sink.notice(LFS, name);
    } else {
      RawContent.notice(head, headLength, name, this);
    }
  }

  @Override
  public void write(byte[] bytes, int offset, int count) {
    int kept = Math.min(count, head.length - headLength);
    System.arraycopy(bytes, offset, head, headLength, kept);
    headLength += kept;
    sink.write(bytes, offset, count);
  }

  @Override
  public int endText() {
    headLength = 0;
    return sink.endText();
  }

  @Override
  public void add(Revision revision, int text) {
    sink.add(revision, text);
  }

  @Override
  public void skip(InputException problem) {
    sink.skip(problem);
  }

  /** Most repositories hold some archives and data. */
  @Override
  public void notice(String sentence, String example) {
    sink.notice(
        (RawContent.isOfWideText(sentence) ? "" : ORDINARY) + sentence + IN_HISTORY, example);
  }
}
