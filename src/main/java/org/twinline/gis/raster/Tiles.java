package org.twinline.gis.raster;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import org.twinline.InvalidInputException;
import org.twinline.LimitException;

/** Reads one band of an image row by row, decoding only the tiles that are asked for. */
final class Tiles {
  /** Takes the samples of a run of pixels that starts at x, y. */
  interface RowVisitor {
    void visit(int x, int y, double[] samples, int count);
  }

  private static final long MOST_TILE_CELLS = 1L << 27;

  private final RenderedImage image;
  private final int band;

  // Consecutive strips cut through the same tiles, and a row of large tiles overflows the image
  // library's cache. The reference is soft so that the solver can have the memory back.
  private SoftReference<Map<Point, Raster>> lastRead = new SoftReference<>(Map.of());

  Tiles(RenderedImage image, int band) {
    if ((long) image.getTileWidth() * image.getTileHeight() > MOST_TILE_CELLS) {
      throw new LimitException(
          "cost: the raster is stored in blocks of "
              + image.getTileWidth()
              + " x "
              + image.getTileHeight()
              + " cells, which are too large to decode. Save it again with tiles, as with gdal_translate -co TILED=YES.");
    }
    this.image = image;
    this.band = band;
  }

  Rectangle bounds() {
    return new Rectangle(image.getMinX(), image.getMinY(), image.getWidth(), image.getHeight());
  }

  /** Visits every pixel of an area that lies on the image. */
  void read(Rectangle wanted, RowVisitor visitor) {
    Rectangle area = wanted.intersection(bounds());
    if (area.isEmpty()) {
      return;
    }
    Map<Point, Raster> known = lastRead.get();
    Map<Point, Raster> used = new HashMap<>();
    double[] samples = new double[Math.min(area.width, image.getTileWidth())];
    for (int tileY = tileY(area.y); tileY <= tileY(area.y + area.height - 1); tileY++) {
      for (int tileX = tileX(area.x); tileX <= tileX(area.x + area.width - 1); tileX++) {
        Point index = new Point(tileX, tileY);
        Raster tile = known == null ? null : known.get(index);
        if (tile == null) {
          tile = decode(index);
        }
        used.put(index, tile);
        Rectangle part = tile.getBounds().intersection(area);
        for (int y = part.y; y < part.y + part.height; y++) {
          tile.getSamples(part.x, y, part.width, 1, band, samples);
          visitor.visit(part.x, y, samples, part.width);
        }
      }
    }
    lastRead = new SoftReference<>(used);
  }

  private int tileX(int x) {
    return Math.floorDiv(x - image.getTileGridXOffset(), image.getTileWidth());
  }

  private int tileY(int y) {
    return Math.floorDiv(y - image.getTileGridYOffset(), image.getTileHeight());
  }

  private Raster decode(Point index) {
    Raster tile;
    try {
      tile = image.getTile(index.x, index.y);
    } catch (RuntimeException e) {
      throw damaged();
    }
    if (tile == null) {
      throw damaged();
    }
    return tile;
  }

  static InvalidInputException damaged() {
    return new InvalidInputException(
        "cost: the raster's cells cannot be decoded. The file is damaged or cut short, or uses an"
            + " unsupported compression; save it again as a GeoTIFF with DEFLATE.");
  }
}
