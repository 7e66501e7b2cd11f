package org.twinline.gis;

import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.twinline.gis.crs.Authority;
import org.twinline.gis.crs.CrsReader;
import org.twinline.gis.crs.Geodesy;

/** Small questions about coordinate reference systems. */
public final class Crss {
  /** WGS 84 with longitude first, which needs no look-up in the EPSG database. */
  public static final CoordinateReferenceSystem LON_LAT = Geodesy.LON_LAT;

  private Crss() {}

  /** Tells whether a CRS is tied to the Earth. A raster saved without one gets a bare plane. */
  public static boolean isOnEarth(CoordinateReferenceSystem crs) {
    return Geodesy.isOnEarth(crs);
  }

  public static boolean isNorthFirst(CoordinateReferenceSystem crs) {
    return Geodesy.isNorthFirst(crs);
  }

  /** Returns a code such as EPSG:32612, or WKT for a CRS that has none. */
  public static String name(CoordinateReferenceSystem crs) {
    return Authority.name(crs);
  }

  /** Reads a code or WKT. Plain EPSG codes put the easting first, as everywhere in GeoServer. */
  public static CoordinateReferenceSystem parse(String input, String text) {
    return CrsReader.parse(input, text);
  }
}
