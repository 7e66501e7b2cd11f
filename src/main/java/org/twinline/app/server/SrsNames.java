package org.twinline.app.server;

import java.util.Optional;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.twinline.gis.Crss;

/** CRS names as GML uses them: EPSG:4326 puts the easting first, while a URN follows EPSG. */
final class SrsNames {
  private static final String EAST_FIRST = "http://www.opengis.net/gml/srs/epsg.xml#";

  private SrsNames() {}

  static CoordinateReferenceSystem parse(String name) {
    if (name.matches("(?i).*CRS:?84")) {
      return Crss.LON_LAT;
    }
    String code = name.replace(EAST_FIRST, "EPSG:");
    try {
      if (code.matches("(?i)EPSG:\\d+")) {
        return CRS.decode(code, true);
      }
      if (code.matches(
          "(?i)(urn:(x-)?ogc:def:crs:|https?://www.opengis.net/def/crs/)EPSG[\\d.:/]*[:/]\\d+")) {
        return CRS.decode("urn:ogc:def:crs:EPSG::" + code.replaceFirst(".*[:/]", ""));
      }
    } catch (FactoryException e) {
      throw unknown(name);
    }
    throw unknown(name);
  }

  /** Returns the name of a CRS that has an EPSG code. */
  static Optional<String> of(CoordinateReferenceSystem crs) {
    String name = Crss.name(crs).replaceFirst("^CRS:84$", "EPSG:4326");
    return Optional.of(name)
        .filter(code -> code.startsWith("EPSG:"))
        .map(
            code ->
                code.replace(
                    "EPSG:", Crss.isNorthFirst(crs) ? "urn:ogc:def:crs:EPSG::" : EAST_FIRST));
  }

  private static IllegalArgumentException unknown(String name) {
    return new IllegalArgumentException(OwsException.brief(name) + " is not a known CRS");
  }
}
