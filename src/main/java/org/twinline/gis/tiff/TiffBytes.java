package org.twinline.gis.tiff;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.twinline.InvalidInputException;

/** The bytes of a TIFF, in a stream that a host's reader may be using too. */
public final class TiffBytes {
  private final String name;
  private final ImageInputStream stream;
  private final Object lock;
  private final long length;

  /** Errors call the file {@code name}. Whoever else reads the stream must hold {@code lock}. */
  public TiffBytes(String name, ImageInputStream stream, Object lock) throws IOException {
    this(name, stream, lock, stream.length());
  }

  private TiffBytes(String name, ImageInputStream stream, Object lock, long length) {
    this.name = name;
    this.stream = stream;
    this.lock = lock;
    this.length = length;
  }

  public static TiffBytes of(String name, byte[] bytes) {
    return new TiffBytes(
        name,
        new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes)),
        bytes,
        bytes.length);
  }

  /** Tells whether a file's first bytes, read as Latin-1, are those of a TIFF. */
  public static boolean isTiff(String head) {
    return head.matches("(?s)(II[*+]\\x00|MM\\x00[*+]).*");
  }

  interface StreamUse<T> {
    T apply(ImageInputStream stream) throws IOException;
  }

  <T> T use(StreamUse<T> use) {
    synchronized (lock) {
      try {
        long position = stream.getStreamPosition();
        ByteOrder order = stream.getByteOrder();
        try {
          return use.apply(stream);
        } finally {
          stream.seek(position);
          stream.setByteOrder(order);
        }
      } catch (IOException e) {
        throw damaged("reading it failed");
      }
    }
  }

  byte[] read(long at, long count) {
    require(at, count);
    if (count > Integer.MAX_VALUE - 8) {
      throw damaged("a part of it is impossibly long");
    }
    byte[] bytes = new byte[(int) count];
    return use(
        in -> {
          in.seek(at);
          in.readFully(bytes);
          return bytes;
        });
  }

  void require(long at, long count) {
    if (at < 0 || count < 0 || count > length - at) {
      throw new InvalidInputException(
          name + " is cut short: it ends before its cells do. Copy or save it again.");
    }
  }

  public String name() {
    return name;
  }

  public InvalidInputException damaged(String how) {
    return new InvalidInputException(name + " is damaged: " + how + ". Copy or save it again.");
  }
}
