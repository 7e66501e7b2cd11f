package org.twinline.gis.vector;

import java.util.Optional;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.gis.crs.CrsReader;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.text.TypedPoint;

/** A point that has not been placed yet, with whatever it says about its CRS. */
public record GivenPoint(
    Coordinate at, TypedPoint.Form form, Optional<CoordinateReferenceSystem> crs) {
  public static GivenPoint of(Coordinate at, @Nullable CoordinateReferenceSystem crs) {
    return new GivenPoint(at.copy(), TypedPoint.Form.PLAIN, Optional.ofNullable(crs));
  }

  public static GivenPoint typed(String input, String text) {
    TypedPoint point = TypedPoint.parse(input, text);
    return new GivenPoint(
        point.at(),
        point.form(),
        point
            .crs()
            .map(code -> Geodesy.ordered(CrsReader.parse(input + ": the CRS", code), false)));
  }
}
