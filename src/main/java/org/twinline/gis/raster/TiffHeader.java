package org.twinline.gis.raster;

import java.awt.image.RenderedImage;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.twinline.gis.text.Literals;

/**
 * What the TIFF behind an image says and the image does not. The image library drops the sign of
 * samples, takes the missing part of a short file for zeros, which would be free land, and leaves
 * the tile offsets out of its metadata. So the few tags that matter are read from the file.
 */
final class TiffHeader {
  private static final int BITS_PER_SAMPLE = 258;
  private static final int STRIP_OFFSETS = 273;
  private static final int STRIP_BYTES = 279;
  private static final int TILE_OFFSETS = 324;
  private static final int TILE_BYTES = 325;
  private static final int EXTRA_SAMPLES = 338;
  private static final int SAMPLE_FORMAT = 339;
  private static final int GDAL_METADATA = 42_112;
  private static final Set<Integer> TAGS =
      Set.of(
          BITS_PER_SAMPLE,
          STRIP_OFFSETS,
          STRIP_BYTES,
          TILE_OFFSETS,
          TILE_BYTES,
          EXTRA_SAMPLES,
          SAMPLE_FORMAT,
          GDAL_METADATA);

  /** The bytes in a value of type ASCII, SHORT, LONG and LONG8. */
  private static final Map<Integer, Integer> TYPE_BYTES = Map.of(2, 1, 3, 2, 4, 4, 16, 8);

  private static final int BIG_TIFF = 43;
  private static final int UNSIGNED_INTEGERS = 1;
  private static final int SIGNED_INTEGERS = 2;
  private static final long[] NONE = {};

  /** Room for every overview and its mask; it also ends a chain that loops. */
  private static final int MOST_DIRECTORIES = 64;

  private final ImageInputStream file;
  private final ByteOrder order;
  private final int pointerBytes;
  private final Map<Integer, long[]> image = new HashMap<>();

  private TiffHeader(ImageInputStream file) throws IOException {
    this.file = file;
    file.seek(0);
    order = file.read() == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    pointerBytes = number(2, 2) == BIG_TIFF ? 8 : 4;
    long at = number(pointerBytes, pointerBytes);
    for (int i = 0; i < MOST_DIRECTORIES && at != 0; i++) {
      Map<Integer, long[]> fields = i == 0 ? image : new HashMap<>();
      at = readDirectory(at, fields);
      requireWhole(fields, STRIP_OFFSETS, STRIP_BYTES);
      requireWhole(fields, TILE_OFFSETS, TILE_BYTES);
    }
  }

  /**
   * Returns the header, if the image still reads from a TIFF.
   *
   * @throws org.twinline.InvalidInputException if the file is cut short
   */
  static Optional<TiffHeader> of(RenderedImage image) {
    if (!(image.getProperty("JAI.ImageReader") instanceof ImageReader reader)
        || !reader.getClass().getSimpleName().startsWith("TIFF")
        || !(reader.getInput() instanceof ImageInputStream file)) {
      return Optional.empty();
    }
    // The image library holds this lock while it decodes a tile.
    synchronized (reader) {
      try {
        if (file.length() < 0 || file.getFlushedPosition() > 0) {
          return Optional.empty();
        }
        long position = file.getStreamPosition();
        try {
          return Optional.of(new TiffHeader(file));
        } finally {
          file.seek(position);
        }
      } catch (EOFException e) {
        throw Tiles.damaged();
      } catch (IOException e) {
        // A host may have closed the file after loading the image.
        return Optional.empty();
      }
    }
  }

  boolean hasSignedBytes() {
    return first(BITS_PER_SAMPLE) == Byte.SIZE && first(SAMPLE_FORMAT) == SIGNED_INTEGERS;
  }

  boolean hasUnsignedInts() {
    return first(BITS_PER_SAMPLE) == Integer.SIZE && first(SAMPLE_FORMAT) == UNSIGNED_INTEGERS;
  }

  /** Returns the number that GDAL stored for a band, from 0, in a role such as scale or offset. */
  Optional<Double> gdalNumber(String role, int band) {
    StringBuilder xml = new StringBuilder();
    LongStream.of(image.getOrDefault(GDAL_METADATA, NONE)).forEach(code -> xml.append((char) code));
    String item =
        "<Item(?=[^<>]* sample=\"" + band + "\")(?=[^<>]* role=\"" + role + "\")[^<>]*>([^<]*)<";
    return Pattern.compile(item)
        .matcher(xml)
        .results()
        .findFirst()
        .map(match -> Literals.number("cost: the " + role, match.group(1).strip()));
  }

  /** Returns the value for the first band; the tags read this way default to 1. */
  private long first(int tag) {
    return LongStream.of(image.getOrDefault(tag, NONE)).findFirst().orElse(1);
  }

  /** Tells whether the last band is transparency, which GDAL takes as a mask. */
  boolean endsInAlpha() {
    long[] extra = image.getOrDefault(EXTRA_SAMPLES, NONE);
    return extra.length > 0 && extra[extra.length - 1] != 0;
  }

  /** Returns where the next directory is. */
  private long readDirectory(long at, Map<Integer, long[]> fields) throws IOException {
    int countBytes = pointerBytes == 8 ? 8 : 2;
    long entry = at + countBytes;
    for (long left = number(at, countBytes); left > 0; left--) {
      int tag = (int) number(entry, 2);
      Integer size = TYPE_BYTES.get((int) number(entry + 2, 2));
      if (size != null && TAGS.contains(tag)) {
        long count = number(entry + 4, pointerBytes);
        long slot = entry + 4 + pointerBytes;
        long first = count * size <= pointerBytes ? slot : number(slot, pointerBytes);
        fields.put(tag, numbers(first, size, count));
      }
      entry += 4 + 2L * pointerBytes;
    }
    return number(entry, pointerBytes);
  }

  private void requireWhole(Map<Integer, long[]> fields, int offsetTag, int sizeTag)
      throws IOException {
    long[] offsets = fields.getOrDefault(offsetTag, NONE);
    long[] sizes = fields.getOrDefault(sizeTag, NONE);
    long length = file.length();
    for (int i = 0; i < Math.min(offsets.length, sizes.length); i++) {
      if (offsets[i] + sizes[i] > length) {
        throw new EOFException();
      }
    }
  }

  private long number(long at, int size) throws IOException {
    return numbers(at, size, 1)[0];
  }

  private long[] numbers(long at, int size, long count) throws IOException {
    if (at < 0 || count < 0 || count > Math.min(file.length() - at, Integer.MAX_VALUE) / size) {
      throw new EOFException();
    }
    byte[] bytes = new byte[(int) count * size];
    file.seek(at);
    file.readFully(bytes);
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(order);
    long[] numbers = new long[(int) count];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] =
          switch (size) {
            case 1 -> Byte.toUnsignedLong(buffer.get());
            case 2 -> Short.toUnsignedLong(buffer.getShort());
            case 4 -> Integer.toUnsignedLong(buffer.getInt());
            default -> buffer.getLong();
          };
    }
    return numbers;
  }
}
