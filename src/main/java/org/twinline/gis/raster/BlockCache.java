package org.twinline.gis.raster;

import java.awt.Point;
import java.awt.Rectangle;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.twinline.LimitException;

/**
 * The blocks that the last read used. Consecutive strips of a window cut through the same blocks.
 * The reference is soft so that the solver can have the memory back.
 */
public final class BlockCache<B> {
  private static final long MOST_BLOCK_CELLS = 1L << 27;

  /** Is given each block with the part of the area that lies in it. */
  public interface BlockVisitor<B> {
    void visit(B block, Rectangle bounds, Rectangle part);
  }

  private final Rectangle first;
  private final Function<Point, B> decoder;
  private SoftReference<Map<Point, B>> lastRead = new SoftReference<>(Map.of());

  /** The block at column 0 and row 0 has the bounds {@code first}. */
  public BlockCache(Rectangle first, Function<Point, B> decoder) {
    requireDecodable(first.width, first.height, 1);
    this.first = first;
    this.decoder = decoder;
  }

  /** Refuses blocks, with so many samples in each cell, that are too large to hold. */
  public static void requireDecodable(int width, int height, int samples) {
    if ((double) width * height * samples > MOST_BLOCK_CELLS) {
      throw new LimitException(
          String.format(
              "cost: the raster is stored in blocks of %s x %s cells, which are too large to decode. Save it again with tiles, as with gdal_translate -co TILED=YES.",
              width, height));
    }
  }

  public synchronized void read(Rectangle area, BlockVisitor<B> visitor) {
    if (area.isEmpty()) {
      return;
    }
    Map<Point, B> known = Objects.requireNonNullElse(lastRead.get(), Map.of());
    Map<Point, B> used = new HashMap<>();
    Point from = index(area.x, area.y);
    Point to = index(area.x + area.width - 1, area.y + area.height - 1);
    for (int row = from.y; row <= to.y; row++) {
      for (int col = from.x; col <= to.x; col++) {
        Point index = new Point(col, row);
        B block = Objects.requireNonNullElseGet(known.get(index), () -> decoder.apply(index));
        // Only a block at the edge can be cut through again.
        if (row == from.y || row == to.y) {
          used.put(index, block);
        }
        Rectangle bounds = new Rectangle(first);
        bounds.translate(col * first.width, row * first.height);
        visitor.visit(block, bounds, bounds.intersection(area));
      }
    }
    lastRead = new SoftReference<>(used);
  }

  private Point index(int x, int y) {
    return new Point(
        Math.floorDiv(x - first.x, first.width), Math.floorDiv(y - first.y, first.height));
  }
}
