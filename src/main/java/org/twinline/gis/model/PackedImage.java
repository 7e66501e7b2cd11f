package org.twinline.gis.model;

import java.awt.Image;
import java.awt.Rectangle;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.geom.AffineTransform;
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
import java.util.HashMap;
import java.util.Map;
import java.util.Vector;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.LongConsumer;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.Inflater;
import org.geotools.api.referencing.datum.PixelInCell;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.util.CoverageUtilities;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.jspecify.annotations.Nullable;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.surface.Window;

/**
 * An image of floats in deflated tiles. A model's costs take few values, so they pack many times
 * smaller.
 */
public final class PackedImage implements RenderedImage {
  /** The side of a tile. */
  public static final int TILE = 128;

  private static final int MOST_UNPACKED = 512;
  private static final String ITSELF = "twinline.packed";

  private final int bands;
  private final ColorModel colours;
  private final SampleModel layout;
  private final Rectangle bounds;
  private final byte[][] tiles;

  /** The last tile of each column. TIFF writers ask for one row of cells at a time. */
  private final AtomicReferenceArray<Raster> unpacked = new AtomicReferenceArray<>(MOST_UNPACKED);

  private long bytes;
  private volatile LongConsumer account = nanos -> {};

  public PackedImage(int width, int height) {
    this(width, height, 1);
  }

  public PackedImage(int width, int height, int bands) {
    this.bands = bands;
    colours =
        new ComponentColorModel(
            bands == 1 ? ColorSpace.getInstance(ColorSpace.CS_GRAY) : new BandColourSpace(bands),
            false,
            false,
            Transparency.OPAQUE,
            DataBuffer.TYPE_FLOAT);
    layout = colours.createCompatibleSampleModel(TILE, TILE);
    bounds = new Rectangle(width, height);
    tiles = new byte[getNumXTiles() * getNumYTiles()][];
  }

  /** Stores one row of tiles, or a run of them. The values of a cell's bands follow each other. */
  public void put(Window window, float[] values) {
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    byte[] packed = new byte[2 * Float.BYTES * bands * TILE * TILE];
    for (int left = 0; left < window.width(); left += TILE) {
      ByteBuffer plain = ByteBuffer.allocate(Float.BYTES * bands * TILE * TILE);
      for (int row = 0; row < window.height(); row++) {
        plain
            .asFloatBuffer()
            .put(
                bands * row * TILE,
                values,
                bands * (row * window.width() + left),
                bands * Math.min(TILE, window.width() - left));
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

  /**
   * Returns this image as a raster whose first cell is a given one of a grid. {@link Model#NO_DATA}
   * marks its NoData.
   */
  public GridCoverage2D placed(String name, RasterFrame grid, int col, int row) {
    Map<String, Object> properties = new HashMap<>();
    CoverageUtilities.setNoDataProperty(properties, (double) Model.NO_DATA);
    AffineTransform placement = grid.placement();
    placement.translate(col, row);
    var geometry =
        new GridGeometry2D(
            new GridEnvelope2D(0, 0, bounds.width, bounds.height),
            PixelInCell.CELL_CORNER,
            new AffineTransform2D(placement),
            grid.label(),
            null);
    return new GridCoverageFactory().create(name, this, geometry, null, null, properties);
  }

  /**
   * Has each later unpacking of a tile charged, in nanoseconds, to an account that may refuse it.
   */
  public void chargeUnpacking(LongConsumer to) {
    account = to;
  }

  /** Returns the image behind a raster that a job has made. GeoTools wraps it in one of its own. */
  public static PackedImage of(GridCoverage2D raster) {
    return (PackedImage) raster.getRenderedImage().getProperty(ITSELF);
  }

  /** Returns the heap that the tiles take, with those that are kept unpacked. */
  public long bytes() {
    return bytes
        + (long) Math.min(MOST_UNPACKED, getNumXTiles()) * Float.BYTES * bands * TILE * TILE;
  }

  @Override
  public Raster getTile(int tileX, int tileY) {
    Raster tile = unpacked.get(tileX % MOST_UNPACKED);
    if (tile == null || tile.getMinX() != tileX * TILE || tile.getMinY() != tileY * TILE) {
      long began = System.nanoTime();
      tile = unpack(tileX, tileY);
      account.accept(System.nanoTime() - began);
      unpacked.set(tileX % MOST_UNPACKED, tile);
    }
    return tile;
  }

  private Raster unpack(int tileX, int tileY) {
    ByteBuffer plain = ByteBuffer.allocate(Float.BYTES * bands * TILE * TILE);
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(tiles[tileY * getNumXTiles() + tileX]);
      inflater.inflate(plain);
    } catch (DataFormatException e) {
      throw new IllegalStateException(e);
    } finally {
      inflater.end();
    }
    float[] values = new float[bands * TILE * TILE];
    plain.flip().asFloatBuffer().get(values);
    return Raster.createWritableRaster(
        layout,
        new DataBufferFloat(values, values.length),
        new java.awt.Point(tileX * TILE, tileY * TILE));
  }

  @Override
  public Raster getData() {
    return getData(bounds);
  }

  @Override
  public Raster getData(Rectangle area) {
    float[] values = new float[bands * area.width * area.height];
    Rectangle inside = area.intersection(bounds);
    for (int y = inside.y / TILE; y * TILE < inside.y + inside.height; y++) {
      for (int x = inside.x / TILE; x * TILE < inside.x + inside.width; x++) {
        Raster tile = getTile(x, y);
        float[] cells = ((DataBufferFloat) tile.getDataBuffer()).getData();
        Rectangle part = inside.intersection(tile.getBounds());
        for (int row = part.y; row < part.y + part.height; row++) {
          System.arraycopy(
              cells,
              bands * ((row - y * TILE) * TILE + part.x - x * TILE),
              values,
              bands * ((row - area.y) * area.width + part.x - area.x),
              bands * part.width);
        }
      }
    }
    return Raster.createWritableRaster(
        colours.createCompatibleSampleModel(area.width, area.height),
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
    return ITSELF.equalsIgnoreCase(name) ? this : Image.UndefinedProperty;
  }

  @Override
  public String @Nullable [] getPropertyNames() {
    return null;
  }

  @Override
  public ColorModel getColorModel() {
    return colours;
  }

  @Override
  public SampleModel getSampleModel() {
    return layout;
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
