package org.twinline.gis.crs;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;

/**
 * A horizontal CRS, whichever way it was written. It is geographic if it has no grid.
 *
 * @param code the EPSG code that it claims, or 0
 * @param unit the metres in one unit of its coordinates, or the degrees if it is geographic
 */
record CrsDefinition(
    String name, int code, DatumDefinition datum, Optional<MapGrid> grid, double unit) {
  CrsDefinition {
    if (!(unit > 0 && Double.isFinite(unit))) {
      throw new UnusableCrsException("has no usable unit");
    }
  }

  /** Reduces a name to what all its spellings share. */
  static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFD)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^a-z0-9+]", "");
  }

  static String quoted(String name) {
    return '"' + name.replaceAll("[\"\\p{C}]", " ") + '"';
  }

  CrsDefinition on(DatumDefinition other) {
    return new CrsDefinition(name, code, other, grid, unit);
  }

  /** Makes exactly this CRS, with no look-up. */
  CoordinateReferenceSystem build() {
    if (grid.filter(one -> one.method() == ProjectionMethod.SPHERICAL_EQUAL_AREA).isPresent()
        && datum.inverseFlattening() != 0) {
      // Versions of PROJ differ on it by kilometres.
      throw MapGrid.unsupported("spherical Lambert azimuthal, on an ellipsoid");
    }
    CoordinateReferenceSystem crs;
    try {
      crs = CRS.parseWKT(grid.map(this::wkt).orElseGet(() -> datum.wkt(unit)));
    } catch (FactoryException | RuntimeException e) {
      throw new UnusableCrsException("has numbers that its projection cannot take");
    }
    return grid.map(one -> CorrectedProjections.in(crs, one, datum)).orElse(crs);
  }

  /** Writes the one dialect that GeoTools is known to read rightly, and that GDAL reads too. */
  private String wkt(MapGrid grid) {
    StringBuilder wkt = new StringBuilder("PROJCS[" + quoted(name) + "," + datum.wkt(1));
    wkt.append(",PROJECTION[\"").append(grid.method().libraryName()).append("\"]");
    for (ProjectionParameter parameter : grid.values().keySet()) {
      double value = grid.value(parameter) / (parameter.isLength() ? unit : 1);
      wkt.append(
          String.format(",PARAMETER[\"%s\",%s]", grid.method().libraryName(parameter), value));
    }
    wkt.append(String.format(",UNIT[\"%s\",%s]", unit == 1 ? "metre" : "unit", unit));
    for (String axis : grid.axes()) {
      wkt.append(",AXIS[\"" + axis.toLowerCase(Locale.ROOT) + "ing\"," + axis + "]");
    }
    return wkt + "]";
  }
}
