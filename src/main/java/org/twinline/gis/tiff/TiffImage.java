package org.twinline.gis.tiff;

import java.awt.Dimension;
import java.awt.Point;
import java.awt.Rectangle;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.DataFormatException;
import org.twinline.gis.raster.BlockCache;
import org.twinline.gis.raster.SampleSource;
import org.twinline.gis.raster.UnsupportedRasterException;

/** One image of a TIFF. Making it checks that its encoding is known and that it is all there. */
public final class TiffImage {
  private static final int WIDTH = 256;
  private static final int HEIGHT = 257;
  private static final int BITS = 258;
  private static final int COMPRESSION = 259;
  private static final int PHOTOMETRIC = 262;
  private static final int FILL_ORDER = 266;
  private static final int STRIP_OFFSETS = 273;
  private static final int SAMPLES = 277;
  private static final int STRIP_ROWS = 278;
  private static final int STRIP_BYTES = 279;
  private static final int PLANAR = 284;
  private static final int PREDICTOR = 317;
  private static final int TILE_WIDTH = 322;
  private static final int TILE_HEIGHT = 323;
  private static final int TILE_OFFSETS = 324;
  private static final int TILE_BYTES = 325;
  private static final int EXTRA_SAMPLES = 338;
  private static final int SAMPLE_FORMAT = 339;

  private static final int MIN_IS_WHITE = 0;
  private static final int TRANSPARENCY_MASK = 4;
  private static final int JPEG = 7;
  private static final Map<Integer, String> COMPRESSIONS =
      Map.of(
          2, "CCITT", 3, "CCITT", 4, "CCITT", 6, "JPEG", 7, "JPEG", 34_887, "LERC", 34_925, "LZMA",
          50_001, "WebP", 50_002, "JPEG XL", 52_546, "JPEG XL");

  private final TiffDirectory tags;
  private final SampleType type;
  private final int interleaved;
  private final int predictor;
  private final Dimension block;
  private final double[] offsets;
  private final double[] sizes;

  public TiffImage(TiffDirectory tags) {
    this.tags = tags;
    type = new SampleType(tags.first(SAMPLE_FORMAT, SampleType.UNSIGNED), tags.first(BITS, 1));
    interleaved = tags.first(PLANAR, 1) == 1 ? bands() : 1;
    predictor =
        codec().filter(Codec::takesPredictor).isPresent()
            ? tags.first(PREDICTOR, Predictor.NONE)
            : Predictor.NONE;
    boolean tiled = tags.has(TILE_WIDTH);
    block =
        tiled
            ? new Dimension(tags.first(TILE_WIDTH, 0), tags.first(TILE_HEIGHT, 0))
            : new Dimension(width(), Math.min(height(), tags.first(STRIP_ROWS, height())));
    offsets = tags.numbers(tags.has(TILE_OFFSETS) ? TILE_OFFSETS : STRIP_OFFSETS);
    sizes = tags.numbers(tags.has(TILE_BYTES) ? TILE_BYTES : STRIP_BYTES);
    if (IntStream.of(width(), height(), bands(), block.width, block.height).anyMatch(n -> n < 1)) {
      throw tags.file().damaged("it has no size");
    }
    requireKnownEncoding();
    BlockCache.requireDecodable(block.width, block.height, interleaved);
    if (offsets.length < (double) across() * down() * bands() / interleaved
        || sizes.length < offsets.length) {
      throw tags.file().damaged("its list of blocks is too short");
    }
    for (int i = 0; i < offsets.length; i++) {
      tags.file().require((long) offsets[i], (long) sizes[i]);
    }
  }

  private void requireKnownEncoding() {
    int compression = tags.first(COMPRESSION, 1);
    if (codec().isEmpty() && !isPicture()) {
      throw new UnsupportedRasterException(
          "is compressed with "
              + COMPRESSIONS.getOrDefault(compression, "method " + compression)
              + ", which Twinline does not read");
    }
    boolean plainOrder = tags.first(FILL_ORDER, 1) == 1;
    boolean oneType =
        Stream.of(BITS, SAMPLE_FORMAT)
            .allMatch(tag -> Arrays.stream(tags.numbers(tag)).distinct().count() <= 1);
    boolean knownPredictor =
        switch (predictor) {
          case Predictor.NONE -> true;
          case Predictor.HORIZONTAL ->
              type.bits() >= Byte.SIZE && Integer.bitCount(type.bits()) == 1;
          case Predictor.FLOATING_POINT -> type.format() == SampleType.FLOATING;
          default -> false;
        };
    if (!plainOrder
        || !oneType
        || !knownPredictor
        || tags.first(PHOTOMETRIC, 1) > TRANSPARENCY_MASK) {
      throw new UnsupportedRasterException(
          "has a colour space, bit order or predictor that Twinline does not read");
    }
  }

  /** Fax and JPEG compression are left to the image library, where it gives the stored numbers. */
  private boolean isPicture() {
    int compression = tags.first(COMPRESSION, 1);
    return !isSparse()
        && !isMinWhite()
        && bands() == 1
        && (compression == JPEG ? type.bits() == Byte.SIZE : compression <= 4);
  }

  public int width() {
    return tags.first(WIDTH, 0);
  }

  public int height() {
    return tags.first(HEIGHT, 0);
  }

  public int bands() {
    return tags.first(SAMPLES, 1);
  }

  public SampleType type() {
    return type;
  }

  public boolean isSparse() {
    return Arrays.stream(sizes).anyMatch(size -> size == 0);
  }

  public boolean isMinWhite() {
    return tags.first(PHOTOMETRIC, 1) == MIN_IS_WHITE;
  }

  /** Tells whether the last band is transparency. */
  public boolean endsInAlpha() {
    double[] extra = tags.numbers(EXTRA_SAMPLES);
    return extra.length > 0 && extra[extra.length - 1] != 0;
  }

  /** Returns a band, from 0. Blocks that the file leaves out hold {@code fill}. */
  public SampleSource band(int band, double fill) {
    if (codec().isEmpty()) {
      return new ImageIoBand(tags.file());
    }
    int plane = interleaved == 1 ? band : 0;
    int rowBytes = (int) (((long) block.width * interleaved * type.bits() + 7) / Byte.SIZE);
    BlockCache<ByteBuffer> blocks =
        new BlockCache<>(new Rectangle(block), index -> decode(plane, index, rowBytes));
    return (area, visitor) -> {
      double[] samples = new double[Math.min(area.width, block.width)];
      blocks.read(
          area,
          (bytes, bounds, part) -> {
            for (int y = part.y; y < part.y + part.height; y++) {
              if (bytes.limit() == 0) {
                Arrays.fill(samples, fill);
              } else {
                type.read(
                    bytes,
                    (y - bounds.y) * rowBytes,
                    (part.x - bounds.x) * interleaved + band - plane,
                    interleaved,
                    samples,
                    part.width);
              }
              visitor.visit(part.x, y, samples, part.width);
            }
          });
    };
  }

  /** Returns this image as the mask of a band of a raster of the given size. */
  public SampleSource asMaskOf(int width, int height, int band) {
    if (width != width() || height != height()) {
      throw tags.file().damaged("the mask is not of the raster's size");
    }
    return band(Math.min(band, bands() - 1), 0);
  }

  /** Returns no bytes for a block that the file leaves out. */
  private ByteBuffer decode(int plane, Point index, int rowBytes) {
    int number = (plane * down() + index.y) * across() + index.x;
    if (sizes[number] == 0) {
      return ByteBuffer.allocate(0);
    }
    byte[] packed = tags.file().read((long) offsets[number], (long) sizes[number]);
    byte[] bytes = new byte[rowBytes * block.height];
    int needed = rowBytes * Math.min(block.height, height() - index.y * block.height);
    int filled;
    try {
      filled = codec().orElseThrow().expand(packed, bytes);
    } catch (DataFormatException | IndexOutOfBoundsException e) {
      filled = 0;
    }
    if (filled < needed) {
      throw tags.file()
          .damaged("the cells from row " + (index.y * block.height + 1) + " cannot be decoded");
    }
    ByteBuffer decoded = ByteBuffer.wrap(bytes, 0, needed).order(tags.order());
    Predictor.undo(predictor, decoded, rowBytes, type.bits() / Byte.SIZE, interleaved);
    return decoded;
  }

  private Optional<Codec> codec() {
    return Codec.numbered(tags.first(COMPRESSION, 1));
  }

  private int across() {
    return (width() - 1) / block.width + 1;
  }

  private int down() {
    return (height() - 1) / block.height + 1;
  }
}
