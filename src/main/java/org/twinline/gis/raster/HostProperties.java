package org.twinline.gis.raster;

import java.awt.image.RenderedImage;
import java.util.Optional;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;

/**
 * Reads the coverage properties whose classes belong to the host's image library. Reflection lets
 * one jar link against both JAI and its successor, ImageN.
 */
final class HostProperties {
  private HostProperties() {}

  static Optional<double[]> noData(GridCoverage2D coverage) {
    Object property = coverage.getProperty("GC_NODATA");
    return property instanceof Number number
        ? Optional.of(new double[] {number.doubleValue()})
        : call(property, "getAsArray").map(double[].class::cast);
  }

  /** Returns an image that is zero on masked cells. */
  static Optional<RenderedImage> mask(GridCoverage2D coverage) {
    return call(coverage.getProperty("GC_ROI"), "getAsImage").map(RenderedImage.class::cast);
  }

  private static Optional<Object> call(@Nullable Object property, String getter) {
    // An absent property is a plain Object.
    if (property == null || property.getClass() == Object.class) {
      return Optional.empty();
    }
    try {
      return Optional.ofNullable(property.getClass().getMethod(getter).invoke(property));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot read the raster's " + property.getClass(), e);
    }
  }
}
