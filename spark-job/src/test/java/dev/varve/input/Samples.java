package dev.varve.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZOutputFile;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** A small clean file of each text format, and ways to save files. */
public final class Samples {
  /** A file's name and text, and its documents as {@link Reading#describe} puts them. */
  public record Sample(String name, String text, List<String> documents) {
    @Override
    public String toString() {
      return name;
    }
  }

  public static final Sample FASTA =
      new Sample(
          "genes.fa",
          """
          >one café > more
          acgtacgtacgtacgtacgtnnRY
          TTGA
          >empty
          >one again
          MKV*-
          """,
          List.of("empty=", "one=ACGTACGTACGTACGTACGTNNRYTTGA", "one=MKV*-"));

  public static final Sample FASTQ =
      new Sample(
          "reads.fq",
          """
          @first café
          acgtn
          +
          @III+
          @second
          GGCC
          TT
          +second
          +III
          @I
          @third
          A
          +
          #
          """,
          List.of("first=ACGTN", "second=GGCCTT", "third=A"));

  public static final Sample WIKI =
      new Sample(
          "wiki.xml",
          """
          <mediawiki xmlns="http://www.mediawiki.org/xml/export-0.11/" version="0.11">
            <siteinfo><sitename>Lakes</sitename></siteinfo>
            <page>
              <title>Café &amp; lake</title>
              <id>1</id>
              <revision>
                <id>10</id>
                <timestamp>2024-01-31T12:00:00Z</timestamp>
                <contributor><username>Silt</username><id>7</id></contributor>
                <comment>start</comment>
                <text bytes="12">&lt;b&gt;café&#33;</text>
              </revision>
              <revision>
                <id>11</id>
                <timestamp>2024-02-15T08:30:00Z</timestamp>
                <contributor deleted="deleted" />
                <text bytes="9" deleted="deleted" />
              </revision>
            </page>
            <page>
              <title>Mud</title>
              <revision>
                <id>12</id>
                <timestamp>2024-03-20T00:00:00Z</timestamp>
                <text bytes="0" />
              </revision>
            </page>
          </mediawiki>
          """,
          List.of(
              "Café & lake@10 2024-01-31T12:00:00Z=<b>café!",
              "Café & lake@11 2024-02-15T08:30:00Z HIDDEN",
              "Mud@12 2024-03-20T00:00:00Z="));

  private static final List<String> ROWS =
      List.of(
          "lake@9 2024-01-31T12:00:00Z=café, \"au lait\"",
          "lake@10 2024-01-31T12:00:00Z=silt",
          "pond@1 2024-02-15T08:30:00Z=mud");

  public static final Sample JSONL =
      new Sample(
          "rows.jsonl",
          """
          {"series": "lake", "version": 10, "time": "2024-01-31T12:00:00Z", "text": "silt"}
          {"series": "pond", "version": 1, "time": "2024-02-15T08:30:00Z", "text": "mud"}
          {"series": "lake", "version": 9, "time": "2024-01-31T12:00:00Z", \
          "text": "café, \\"au lait\\""}
          """,
          ROWS);

  public static final Sample CSV =
      new Sample(
          "rows.csv",
          """
          series,version,time,text
          lake,10,2024-01-31T12:00:00Z,silt
          pond,1,2024-02-15T08:30:00Z,mud
          lake,9,2024-01-31T12:00:00Z,"café, ""au lait\"""
          """,
          ROWS);

  public static final List<Sample> ALL = List.of(FASTA, FASTQ, WIKI, JSONL, CSV);
  public static final List<String> PACKINGS = List.of("gz", "bgz", "bz2", "xz", "zst", "7z");

  private static final byte[] BGZIP_END =
      HexFormat.of().parseHex("1f8b08040000000000ff0600424302001b0003000000000000000000");

  private Samples() {}

  public static Path write(Path file, String text) throws IOException {
    return write(file, text.getBytes(UTF_8));
  }

  public static Path write(Path file, byte[] bytes) throws IOException {
    Files.createDirectories(file.getParent());
    return Files.write(file, bytes);
  }

  private static byte[] bgzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    int blockBytes = Math.min(bytes.length / 2 + 1, 50_000);
    for (int from = 0; from < bytes.length; from += blockBytes) {
      ByteArrayOutputStream member = new ByteArrayOutputStream();
      try (OutputStream out = new GZIPOutputStream(member)) {
        out.write(bytes, from, Math.min(blockBytes, bytes.length - from));
      }
      int lengthLessOne = member.size() + 7;
      packed.write(BGZIP_END, 0, 16);
      packed.write(lengthLessOne);
      packed.write(lengthLessOne >> 8);
      packed.write(member.toByteArray(), 10, member.size() - 10);
    }
    packed.write(BGZIP_END);
    return packed.toByteArray();
  }

  /** Packs in two members where the format has them, as multistream dumps do. */
  public static byte[] pack(String packing, byte[] bytes) throws IOException {
    if (packing.equals("bgz")) {
      return bgzip(bytes);
    }
    if (packing.equals("7z")) {
      SeekableInMemoryByteChannel channel = new SeekableInMemoryByteChannel();
      try (SevenZOutputFile archive = new SevenZOutputFile(channel)) {
        SevenZArchiveEntry entry = new SevenZArchiveEntry();
        entry.setName("content");
        archive.putArchiveEntry(entry);
        archive.write(bytes);
        archive.closeArchiveEntry();
        archive.finish();
        return Arrays.copyOf(channel.array(), (int) channel.size());
      }
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    int[] cuts = {0, bytes.length / 2, bytes.length};
    for (int member = 0; member < 2; member++) {
      try (OutputStream out =
          switch (packing) {
            case "gz" -> new GZIPOutputStream(packed);
            case "bz2" -> new BZip2CompressorOutputStream(packed, 1);
            case "xz" -> new XZOutputStream(packed, new LZMA2Options(0));
            default -> new ZstdOutputStream(packed);
          }) {
        out.write(bytes, cuts[member], cuts[member + 1] - cuts[member]);
      }
    }
    return packed.toByteArray();
  }
}
