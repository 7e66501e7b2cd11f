package org.twinline.app.export;

import java.util.Optional;
import java.util.regex.Pattern;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.InvalidInputException;
import org.twinline.gis.Crss;
import org.twinline.gis.crs.AnchoredCrs;
import org.twinline.gis.crs.Authority;
import org.twinline.gis.crs.CrsReader;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.crs.UnusableCrsException;

/** A CRS as the WKT that a .prj file and a GeoPackage hold. */
final class CrsText {
  private static final double MOST_DEGREES_OFF = 1e-6;

  /** GeoTools gives a known datum one shift for all the world, and GDAL would use it. */
  private static final Pattern DEFAULT_SHIFT = Pattern.compile("TOWGS84\\[[^]]*], (?=AUTHORITY)");

  /** The projections that GDAL reads rightly in the words of GeoTools. */
  private static final Pattern PLAIN =
      Pattern.compile(
          "GEOGCS.*|.*PROJECTION\\[\"(Transverse_Mercator|Lambert_Conformal_Conic_[12]SP|Albers_Conic_Equal_Area|Lambert_Azimuthal_Equal_Area"
              + "|Oblique_Stereographic|Mercator_[12]SP|Popular Visualisation Pseudo Mercator|Cassini_Soldner|Hotine_Oblique_Mercator)\"(?!.*(WEST|SOUTH)]).*");

  private CrsText() {}

  /** Returns a CRS's code in the EPSG dataset, if it has one. */
  static Optional<Integer> epsgCode(CoordinateReferenceSystem crs) {
    return Authority.code(crs)
        .map(code -> code.replace("CRS:84", "EPSG:4326"))
        .filter(code -> code.startsWith("EPSG:"))
        .map(code -> Integer.valueOf(code.substring("EPSG:".length())));
  }

  /** Returns nothing for a bare plane. */
  static Optional<String> of(CoordinateReferenceSystem crs) {
    return Optional.of(crs)
        .filter(Crss::isOnEarth)
        .map(
            known ->
                Geodesy.ordered(CrsReader.read(Crss.name(known)), false)
                    .toString()
                    .replaceAll("\\s*\\R\\s*", " "))
        .map(wkt -> DEFAULT_SHIFT.matcher(wkt).replaceAll(""));
  }

  /** Tells whether the text, read back by its definition alone, puts a point where the CRS does. */
  static boolean isFaithful(CoordinateReferenceSystem crs, Coordinate point) {
    try {
      Coordinate eastFirst = Crss.isNorthFirst(crs) ? new Coordinate(point.y, point.x) : point;
      return !Crss.isOnEarth(crs)
          || of(crs)
              .filter(PLAIN.asMatchPredicate())
              .map(wkt -> CrsReader.read(wkt.replaceFirst(", AUTHORITY\\[[^]]*]]$", "]")))
              .filter(read -> agree(Geodesy.ordered(crs, false), eastFirst, read, eastFirst))
              .isPresent();
    } catch (UnusableCrsException | InvalidInputException e) {
      return false;
    }
  }

  /** Tells whether two points, each in its CRS, are one place on the Earth. */
  static boolean agree(
      CoordinateReferenceSystem one,
      Coordinate inOne,
      CoordinateReferenceSystem other,
      Coordinate inOther) {
    return Crss.isOnEarth(other)
        && lonLat(one, inOne).distance(lonLat(other, inOther)) < MOST_DEGREES_OFF;
  }

  private static Coordinate lonLat(CoordinateReferenceSystem crs, Coordinate point) {
    return Geodesy.apply(
        Geodesy.transform("outCrs", AnchoredCrs.at(crs, point).crs(), Crss.LON_LAT), point);
  }
}
