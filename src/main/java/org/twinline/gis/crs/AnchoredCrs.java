package org.twinline.gis.crs;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.referencing.AbstractIdentifiedObject;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.datum.DefaultGeodeticDatum;
import org.geotools.referencing.util.CRSUtilities;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.gis.text.Literals;

/**
 * A CRS whose way to WGS 84 suits one place.
 *
 * <p>GeoTools has one shift for each datum, so it moves NAD27 in Texas as in Cuba. Where it has
 * none it still converts between the ellipsoids, which moves a sphere's latitudes by up to 20 km.
 * The remedy goes into the CRS itself, because GeoServer reprojects our outputs by it.
 *
 * @param doubt says so if the shift is needed and unknown
 */
public record AnchoredCrs(CoordinateReferenceSystem crs, Optional<String> doubt) {
  /** Ends the name of a datum whose shift was chosen here. */
  static final String RENAMED = " near the raster";

  private static final DatumDefinition WGS_84 = DatumDefinition.of(DefaultGeodeticDatum.WGS84);

  /** Within these limits the host's own shift stays: it may come from a grid file. */
  private static final double LEAST_METRES = 2;

  private static final double MOST_METRES = 10;

  /** Coasts and seas lie a little outside most areas of use. */
  private static final double NEAR_DEGREES = 3;

  /** Chooses the datum shift that suits one of the CRS's own points. */
  public static AnchoredCrs at(CoordinateReferenceSystem crs, Coordinate point) {
    return near(crs, () -> Geodesy.apply(Geodesy.transform("cost", crs, Geodesy.LON_LAT), point));
  }

  /** Chooses the shift for a longitude and latitude, which is asked for only if it matters. */
  public static AnchoredCrs near(CoordinateReferenceSystem given, Supplier<Coordinate> place) {
    CoordinateReferenceSystem crs =
        CorrectedProjections.needsCorrection(given) ? CrsReader.rebuilt(given) : given;
    if (isWgs84OrNoEarth(crs)) {
      return new AnchoredCrs(crs, Optional.empty());
    }
    Coordinate lonLat = place.get();
    GeodeticDatum datum = (GeodeticDatum) CRSUtilities.getDatum(crs);
    DatumDefinition defined = DatumDefinition.of(datum);
    Optional<EpsgShifts.Choice> published = new EpsgShifts(lonLat, 0).of(defined.code());
    if (published.isPresent()) {
      return new AnchoredCrs(shifted(crs, defined, published.get(), lonLat), Optional.empty());
    }
    Optional<Helmert> declared = Helmert.declaredBy(datum);
    if (declared.isPresent() && defined.code() == 0) {
      return new AnchoredCrs(crs, Optional.empty());
    }
    Optional<EpsgShifts.Choice> nearby = new EpsgShifts(lonLat, NEAR_DEGREES).of(defined.code());
    Optional<Helmert> borrowed = nearby.map(EpsgShifts.Choice::shift).or(() -> declared);
    boolean harmless =
        borrowed
            .map(shift -> shift.metres() < LEAST_METRES && defined.hasEllipsoidOf(WGS_84))
            .orElseGet(() -> needsNoShift(defined));
    DatumDefinition unshifted =
        new DatumDefinition(
            defined.names(),
            0,
            WGS_84.semiMajor(),
            WGS_84.inverseFlattening(),
            defined.meridian(),
            Helmert.NONE.terms());
    String doubt =
        "No shift from the datum "
            + Literals.quote(defined.names().get(0))
            + " to WGS 84 is known at this place, so "
            + (borrowed.isPresent() ? "that of another area" : "none")
            + " was used. Longitudes and latitudes may be some hundreds of metres off.";
    return new AnchoredCrs(
        nearby
            .map(choice -> shifted(crs, defined, choice, lonLat))
            .orElseGet(
                () ->
                    declared.isPresent() || defined.hasEllipsoidOf(WGS_84)
                        ? crs
                        : on(crs, unshifted)),
        harmless ? Optional.empty() : Optional.of(doubt));
  }

  /**
   * A sphere is a convenience of the projection, and its latitudes are those of WGS 84 by custom.
   * On the ellipsoid of GPS, a datum is within two metres unless it has a name and a shift of its
   * own.
   */
  private static boolean needsNoShift(DatumDefinition datum) {
    boolean nameless =
        CrsDefinition.key(datum.names().get(0))
            .matches(
                "d?(|un(known|named|defined|specified).*|notspecified.*|user.*|custom.*|(grs|wgs|itrf).*)");
    return datum.inverseFlattening() == 0
        || (datum.hasEllipsoidOf(WGS_84) && (nameless || datum.code() != 0));
  }

  private static CoordinateReferenceSystem shifted(
      CoordinateReferenceSystem crs,
      DatumDefinition datum,
      EpsgShifts.Choice choice,
      Coordinate lonLat) {
    CoordinateReferenceSystem shifted = on(crs, datum.shiftedBy(choice.shift().terms()));
    double allowed = Math.max(LEAST_METRES, Math.min(MOST_METRES, choice.accuracy()));
    return metresBetween(crs, shifted, lonLat) <= allowed ? crs : shifted;
  }

  private static boolean isWgs84OrNoEarth(CoordinateReferenceSystem crs) {
    return !(CRSUtilities.getDatum(crs) instanceof GeodeticDatum datum)
        || Authority.epsgCode(datum) == 6326
        || CRS.equalsIgnoreMetadata(datum, DefaultGeodeticDatum.WGS84)
        || Math.abs(DatumDefinition.of(datum).semiMajor() / WGS_84.semiMajor() - 1) > 0.01;
  }

  private static double metresBetween(
      CoordinateReferenceSystem one, CoordinateReferenceSystem other, Coordinate lonLat) {
    Coordinate own = Geodesy.apply(Geodesy.transform("cost", Geodesy.LON_LAT, base(one)), lonLat);
    Coordinate back = Geodesy.apply(Geodesy.transform("cost", base(other), Geodesy.LON_LAT), own);
    return Math.toRadians(
            Math.hypot(
                Math.IEEEremainder(back.x - lonLat.x, 360) * Math.cos(Math.toRadians(lonLat.y)),
                back.y - lonLat.y))
        * WGS_84.semiMajor();
  }

  private static GeographicCRS base(CoordinateReferenceSystem crs) {
    return crs instanceof ProjectedCRS projected ? projected.getBaseCRS() : (GeographicCRS) crs;
  }

  /** Swaps the datum. The projection keeps its own ellipsoid, and the CRS its code and its name. */
  private static CoordinateReferenceSystem on(
      CoordinateReferenceSystem crs, DatumDefinition datum) {
    // GeoTools takes two datums of one name for the same.
    DatumDefinition renamed = datum.renamed(datum.names().get(0) + RENAMED);
    GeodeticDatum built = renamed.build();
    Map<String, Object> properties = new HashMap<>(AbstractIdentifiedObject.getProperties(crs));
    properties.put(IdentifiedObject.REMARKS_KEY, Authority.DEFINED_AS + Authority.name(crs));
    if (!(crs instanceof ProjectedCRS projected)) {
      return new DefaultGeographicCRS(properties, built, base(crs).getCoordinateSystem());
    }
    return Geodesy.projected(
        properties,
        projected,
        new DefaultGeographicCRS(renamed.names().get(0), built, base(crs).getCoordinateSystem()));
  }
}
