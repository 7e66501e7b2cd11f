package org.twinline.gis.crs;

import java.util.Map;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.datum.DefaultGeodeticDatum;
import org.geotools.referencing.util.CRSUtilities;

/**
 * Two CRSs on one datum need no shift between them, whichever way to WGS 84 each of them names.
 * GeoTools would go there by one way and come back by the other, which moves points by the
 * difference.
 */
final class SharedDatum {
  private SharedDatum() {}

  /** Returns a CRS on the very datum of another if both mean the same one, and else as it is. */
  static CoordinateReferenceSystem align(
      CoordinateReferenceSystem crs, CoordinateReferenceSystem other) {
    if (!(CRSUtilities.getDatum(crs) instanceof GeodeticDatum own
        && CRSUtilities.getDatum(other) instanceof GeodeticDatum shared
        && !CRS.equalsIgnoreMetadata(own, shared)
        && (Geodesy.areSame(crs, other) || areSame(own, shared)))) {
      return crs;
    }
    if (crs instanceof ProjectedCRS projected) {
      return Geodesy.projected(
          Map.of(IdentifiedObject.NAME_KEY, crs.getName().getCode()),
          projected,
          on(shared, projected.getBaseCRS()));
    }
    return crs instanceof GeographicCRS geographic ? on(shared, geographic) : crs;
  }

  private static GeographicCRS on(GeodeticDatum datum, GeographicCRS crs) {
    return new DefaultGeographicCRS(crs.getName().getCode(), datum, crs.getCoordinateSystem());
  }

  /** The cheap tests come first, since the last may have to load the names of all datums. */
  private static boolean areSame(GeodeticDatum one, GeodeticDatum other) {
    if (CRS.equalsIgnoreMetadata(one, DefaultGeodeticDatum.WGS84)
        || CRS.equalsIgnoreMetadata(other, DefaultGeodeticDatum.WGS84)) {
      return false;
    }
    DatumDefinition first = DatumDefinition.of(one);
    DatumDefinition second = DatumDefinition.of(other);
    return first.hasFigureOf(second) && code(first) != 0 && code(first) == code(second);
  }

  private static int code(DatumDefinition datum) {
    if (datum.code() != 0) {
      return datum.code();
    }
    String name = datum.names().get(0).replace(AnchoredCrs.RENAMED, "");
    return EpsgMatch.datum(datum.renamed(name)).map(DatumDefinition::code).orElse(0);
  }
}
