package org.twinline.app.server;

import java.util.Optional;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.twinline.gis.Crss;
import org.twinline.gis.crs.CrsReader;
import org.twinline.gis.crs.UnusableCrsException;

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
      if (code.matches("(?i)(EPSG|ESRI):\\d+")) {
        return CrsReader.read(code);
      }
      if (code.matches(
          "(?i)(urn:(x-)?ogc:def:crs:|https?://www.opengis.net/def/crs/)(EPSG|ESRI)[\\d.:/]*[:/]\\d+")) {
        return CrsReader.read("urn:ogc:def:crs:EPSG::" + code.replaceFirst(".*[:/]", ""));
      }
    } catch (UnusableCrsException e) {
      throw new IllegalArgumentException(OwsException.brief(name) + " " + e.getMessage());
    }
    throw new IllegalArgumentException(OwsException.brief(name) + " is not a known CRS");
  }

  /** Returns the name of a CRS that has a code. */
  static Optional<String> of(CoordinateReferenceSystem crs) {
    String name = Crss.name(crs).replaceFirst("^CRS:84$", "EPSG:4326");
    return Optional.of(name)
        .filter(code -> code.matches("(EPSG|ESRI):.*"))
        .map(code -> code.replace("ESRI:", "urn:ogc:def:crs:ESRI::"))
        .map(
            code ->
                code.replace(
                    "EPSG:", Crss.isNorthFirst(crs) ? "urn:ogc:def:crs:EPSG::" : EAST_FIRST));
  }
}
