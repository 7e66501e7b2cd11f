package org.twinline.gis;

import java.awt.Point;
import java.awt.image.DataBuffer;
import java.awt.image.RenderedImage;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import javax.media.jai.PlanarImage;
import javax.media.jai.RasterFactory;
import javax.media.jai.TiledImage;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.datum.PixelInCell;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.referencing.operation.transform.AffineTransform2D;

/** Builds small coverages for tests. */
public final class Coverages {
  private Coverages() {}

  /** 40 by 30 cells of 100 m in UTM zone 19, from 300000,4600000 to 304000,4603000. */
  public static GridCoverage2D utm(ToDoubleBiFunction<Integer, Integer> cost) {
    return northUp(crs("EPSG:32619"), 300_000, 4_603_000, 100, floats(40, 30, cost));
  }

  public static CoordinateReferenceSystem crs(String code) {
    return Crss.parse("crs", code);
  }

  public static RenderedImage floats(
      int width, int height, ToDoubleBiFunction<Integer, Integer> cost) {
    return image(DataBuffer.TYPE_FLOAT, new Point(), width, height, cost);
  }

  /** An image in tiles of 16 by 8, whose second band is twice the first. */
  public static TiledImage image(
      int type, Point origin, int width, int height, ToDoubleBiFunction<Integer, Integer> value) {
    var model = RasterFactory.createBandedSampleModel(type, 16, 8, 2);
    TiledImage image =
        new TiledImage(
            origin.x, origin.y, width, height, 3, 5, model, PlanarImage.createColorModel(model));
    for (int row = 0; row < height; row++) {
      for (int col = 0; col < width; col++) {
        image.setSample(origin.x + col, origin.y + row, 0, value.applyAsDouble(col, row));
        image.setSample(origin.x + col, origin.y + row, 1, 2 * value.applyAsDouble(col, row));
      }
    }
    return image;
  }

  public static GridCoverage2D northUp(
      CoordinateReferenceSystem crs, double west, double north, double cell, RenderedImage image) {
    return of(crs, new AffineTransform2D(cell, 0, 0, -cell, west, north), image, Map.of());
  }

  public static GridCoverage2D of(
      CoordinateReferenceSystem crs,
      AffineTransform2D cornerToWorld,
      RenderedImage image,
      Map<String, Object> properties) {
    var range =
        new GridEnvelope2D(image.getMinX(), image.getMinY(), image.getWidth(), image.getHeight());
    var geometry = new GridGeometry2D(range, PixelInCell.CELL_CORNER, cornerToWorld, crs, null);
    return new GridCoverageFactory().create("cost", image, geometry, null, null, properties);
  }

  /** Returns inputs for two routes across {@link #utm}, with some added or replaced. */
  public static Map<String, Object> inputs(GridCoverage2D cost, Object... namesAndValues) {
    Map<String, Object> inputs =
        new HashMap<>(
            Map.of(
                "cost",
                cost,
                "start",
                "300250,4601550",
                "end",
                "303750,4601550",
                "separation",
                "500"));
    for (int i = 0; i < namesAndValues.length; i += 2) {
      inputs.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return inputs;
  }
}
