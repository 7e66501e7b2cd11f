package org.twinline.gis.crs;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.api.referencing.datum.PrimeMeridian;
import org.geotools.referencing.util.CRSUtilities;
import si.uom.NonSI;

/**
 * A geodetic datum as a file describes it.
 *
 * @param names what the file calls it, and its geographic CRS
 * @param code its EPSG code, or 0
 * @param semiMajor in metres
 * @param inverseFlattening 0 for a sphere
 * @param meridian the prime meridian, in degrees east of Greenwich
 * @param toWgs84 the three or seven numbers of a shift that the file gives, or none
 */
record DatumDefinition(
    List<String> names,
    int code,
    double semiMajor,
    double inverseFlattening,
    double meridian,
    List<Double> toWgs84) {
  /** Tells GRS 1980 from any other ellipsoid in use, but not from that of WGS 84. */
  private static final double SAME_METRES = 0.02;

  DatumDefinition {
    if (!(semiMajor > 0
        && Double.isFinite(semiMajor)
        && (inverseFlattening == 0 || inverseFlattening > 1))) {
      throw new UnusableCrsException("has no usable ellipsoid");
    }
  }

  static DatumDefinition of(GeodeticDatum datum) {
    PrimeMeridian prime = datum.getPrimeMeridian();
    double meridian =
        prime
            .getAngularUnit()
            .getConverterTo(NonSI.DEGREE_ANGLE)
            .convert(prime.getGreenwichLongitude());
    return on(List.of(datum.getName().getCode()), datum.getEllipsoid(), meridian)
        .withCode(Authority.epsgCode(datum));
  }

  static DatumDefinition on(List<String> names, Ellipsoid ellipsoid, double meridian) {
    return new DatumDefinition(
        names,
        0,
        ellipsoid.getSemiMajorAxis() * Geodesy.metresIn(ellipsoid.getAxisUnit()),
        ellipsoid.isSphere() ? 0 : ellipsoid.getInverseFlattening(),
        meridian,
        List.of());
  }

  double semiMinor() {
    return inverseFlattening == 0 ? semiMajor : semiMajor * (1 - 1 / inverseFlattening);
  }

  /** Returns the radius of the parallel at a latitude, as a share of the equator's. */
  double parallelRadius(double latitude) {
    double squash = semiMinor() / semiMajor;
    return 1 / Math.hypot(1, squash * Math.tan(Math.toRadians(latitude)));
  }

  boolean hasEllipsoidOf(DatumDefinition other) {
    return Math.abs(semiMajor - other.semiMajor) < SAME_METRES
        && Math.abs(semiMinor() - other.semiMinor()) < SAME_METRES;
  }

  boolean hasFigureOf(DatumDefinition other) {
    return hasEllipsoidOf(other) && Math.abs(meridian - other.meridian) < 1e-6;
  }

  DatumDefinition withCode(int other) {
    return new DatumDefinition(names, other, semiMajor, inverseFlattening, meridian, toWgs84);
  }

  /** Returns this datum under another name, and without its code. */
  DatumDefinition renamed(String name) {
    return new DatumDefinition(List.of(name), 0, semiMajor, inverseFlattening, meridian, toWgs84);
  }

  GeodeticDatum build() {
    return (GeodeticDatum)
        CRSUtilities.getDatum(new CrsDefinition("", 0, this, Optional.empty(), 1).build());
  }

  DatumDefinition shiftedBy(List<Double> shift) {
    return new DatumDefinition(names, code, semiMajor, inverseFlattening, meridian, shift);
  }

  /** Writes a geographic CRS on this datum, with longitude first in a unit of so many degrees. */
  String wkt(double unit) {
    String name = CrsDefinition.quoted(names.get(0));
    return String.format(
        "GEOGCS[%s,DATUM[%s,SPHEROID[\"ellipsoid\",%s,%s]%s%s],PRIMEM[\"%s\",%s],UNIT[\"%s\",%s],AXIS[\"Longitude\",EAST],AXIS[\"Latitude\",NORTH]]",
        CrsDefinition.quoted(names.get(names.size() - 1)),
        name,
        semiMajor,
        inverseFlattening,
        toWgs84.isEmpty()
            ? ""
            : toWgs84.stream()
                .map(Object::toString)
                .collect(Collectors.joining(",", ",TOWGS84[", "]")),
        // A datum with a shift of its own must not be taken for the one in the database.
        code == 0 || !toWgs84.isEmpty() ? "" : ",AUTHORITY[\"EPSG\",\"" + code + "\"]",
        meridian == 0 ? "Greenwich" : "meridian",
        meridian / unit,
        unit == 1 ? "degree" : "unit",
        Math.toRadians(unit));
  }
}
