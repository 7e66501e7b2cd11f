package org.twinline.surface;

/** Says where grid points lie on the Earth. */
@FunctionalInterface
public interface Georeference {
  /** Replaces each x, y pair of grid coordinates by its longitude and latitude in degrees. */
  void toLonLat(double[] coordinates);
}
