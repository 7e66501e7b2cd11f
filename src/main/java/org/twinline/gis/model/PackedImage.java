package org.twinline.gis.model;

import java.awt.Image;
import java.awt.Rectangle;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferFloat;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.awt.image.SampleModel;
import java.awt.image.WritableRaster;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Vector;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;
import org.twinline.surface.Window;

/**
 * An image of floats in deflated tiles. A model's costs take few values, so they pack many times
 * smaller.
 */
public final class PackedImage implements RenderedImage {
  /** The side of a tile. */
  public static final int TILE = 128;

  private static final int MOST_UNPACKED = 512;

  private static final ColorModel GREY =
      new ComponentColorModel(
          ColorSpace.getInstance(ColorSpace.CS_GRAY),
          false,
          false,
          Transparency.OPAQUE,
          DataBuffer.TYPE_FLOAT);
  private static final SampleModel LAYOUT = GREY.createCompatibleSampleModel(TILE, TILE);

  private final Rectangle bounds;
  private final byte[][] tiles;

  /** The last tile of each column. TIFF writers ask for one row of cells at a time. */
  private final AtomicReferenceArray<Raster> unpacked = new AtomicReferenceArray<>(MOST_UNPACKED);

  private long bytes;

  public PackedImage(int width, int height) {
    bounds = new Rectangle(width, height);
    tiles = new byte[getNumXTiles() * getNumYTiles()][];
  }

  /** Stores one row of tiles, or a run of them. */
  public void put(Window window, float[] values) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    byte[] packed = new byte[2 * Float.BYTES * TILE * TILE];
    for (int left = 0; left < window.width(); left += TILE) {
      ByteBuffer plain = ByteBuffer.allocate(Float.BYTES * TILE * TILE);
      for (int row = 0; row < window.height(); row++) {
        plain
            .asFloatBuffer()
            .put(
                row * TILE,
                values,
                row * window.width() + left,
                Math.min(TILE, window.width() - left));
      }
      deflater.reset();
      deflater.setInput(plain);
      deflater.finish();
      int length = deflater.deflate(packed);
      tiles[window.row() / TILE * getNumXTiles() + (window.col() + left) / TILE] =
          Arrays.copyOf(packed, length);
      bytes += length;
    }
    deflater.end();
  }

  /** Returns the heap that the tiles take, with those that are kept unpacked. */
  public long bytes() {
    return bytes + (long) Math.min(MOST_UNPACKED, getNumXTiles()) * Float.BYTES * TILE * TILE;
  }

  @Override
  public Raster getTile(int tileX, int tileY) {
    Raster tile = unpacked.get(tileX % MOST_UNPACKED);
    if (tile == null || tile.getMinX() != tileX * TILE || tile.getMinY() != tileY * TILE) {
      tile = unpack(tileX, tileY);
      unpacked.set(tileX % MOST_UNPACKED, tile);
    }
    return tile;
  }

  private Raster unpack(int tileX, int tileY) {
    ByteBuffer plain = ByteBuffer.allocate(Float.BYTES * TILE * TILE);
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(tiles[tileY * getNumXTiles() + tileX]);
      inflater.inflate(plain);
    } catch (DataFormatException e) {
      throw new IllegalStateException(e);
    } finally {
      inflater.end();
    }
    float[] values = new float[TILE * TILE];
    plain.flip().asFloatBuffer().get(values);
    return Raster.createWritableRaster(
        LAYOUT,
        new DataBufferFloat(values, values.length),
        new java.awt.Point(tileX * TILE, tileY * TILE));
  }

  @Override
  public Raster getData() {
    return getData(bounds);
  }

  @Override
  public Raster getData(Rectangle area) {
    float[] values = new float[area.width * area.height];
    Rectangle inside = area.intersection(bounds);
    for (int y = inside.y / TILE; y * TILE < inside.y + inside.height; y++) {
      for (int x = inside.x / TILE; x * TILE < inside.x + inside.width; x++) {
        Raster tile = getTile(x, y);
        float[] cells = ((DataBufferFloat) tile.getDataBuffer()).getData();
        Rectangle part = inside.intersection(tile.getBounds());
        for (int row = part.y; row < part.y + part.height; row++) {
          System.arraycopy(
              cells,
              (row - y * TILE) * TILE + part.x - x * TILE,
              values,
              (row - area.y) * area.width + part.x - area.x,
              part.width);
        }
      }
    }
    return Raster.createWritableRaster(
        GREY.createCompatibleSampleModel(area.width, area.height),
        new DataBufferFloat(values, values.length),
        area.getLocation());
  }

  @Override
  public WritableRaster copyData(@Nullable WritableRaster into) {
    if (into == null) {
      return (WritableRaster) getData();
    }
    Rectangle area = into.getBounds().intersection(bounds);
    if (!area.isEmpty()) {
      into.setRect(getData(area));
    }
    return into;
  }

  @Override
  @SuppressWarnings("JdkObsolete") // The interface asks for it.
  public @Nullable Vector<RenderedImage> getSources() {
    return null;
  }

  @Override
  public Object getProperty(String name) {
    return Image.UndefinedProperty;
  }

  @Override
  public String @Nullable [] getPropertyNames() {
    return null;
  }

  @Override
  public ColorModel getColorModel() {
    return GREY;
  }

  @Override
  public SampleModel getSampleModel() {
    return LAYOUT;
  }

  @Override
  public int getWidth() {
    return bounds.width;
  }

  @Override
  public int getHeight() {
    return bounds.height;
  }

  @Override
  public int getMinX() {
    return 0;
  }

  @Override
  public int getMinY() {
    return 0;
  }

  @Override
  public int getNumXTiles() {
    return (bounds.width + TILE - 1) / TILE;
  }

  @Override
  public int getNumYTiles() {
    return (bounds.height + TILE - 1) / TILE;
  }

  @Override
  public int getMinTileX() {
    return 0;
  }

  @Override
  public int getMinTileY() {
    return 0;
  }

  @Override
  public int getTileWidth() {
    return TILE;
  }

  @Override
  public int getTileHeight() {
    return TILE;
  }

  @Override
  public int getTileGridXOffset() {
    return 0;
  }

  @Override
  public int getTileGridYOffset() {
    return 0;
  }
}
