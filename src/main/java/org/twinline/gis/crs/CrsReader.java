package org.twinline.gis.crs;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.referencing.CRS;
import org.twinline.InvalidInputException;
import org.twinline.gis.text.Literals;

/** Makes CRSs from codes and definitions. What it cannot use is an {@link UnusableCrsException}. */
public final class CrsReader {
  private static final Pattern CODE =
      Pattern.compile("(?i)(?:(EPSG|ESRI):{1,2})?(\\d{1,9})(?:\\+(?:EPSG:)?\\d+)?");

  /** The first part of a compound CRS is the horizontal one. */
  private static final Pattern COMPOUND_URN =
      Pattern.compile("(?i)urn:ogc:def:crs,crs:(\\w+):[^:,]*:(\\w+),.*");

  private static final int WGS_84 = 6326;

  private CrsReader() {}

  /** Reads what a user typed. Plain codes put the easting first, and WKT is taken at its word. */
  public static CoordinateReferenceSystem parse(String input, String text) {
    try {
      CoordinateReferenceSystem crs = read(text);
      return isNorthFirst(text) ? Geodesy.swapped(crs) : crs;
    } catch (UnusableCrsException e) {
      throw new InvalidInputException(
          input
              + " "
              + Literals.quote(text)
              + " "
              + e.getMessage()
              + ". Give a code such as EPSG:4326.");
    }
  }

  /** Reads a code, WKT, or an ArcInfo projection file. Only a URN can put the northing first. */
  public static CoordinateReferenceSystem read(String source) {
    String text = COMPOUND_URN.matcher(source.strip()).replaceFirst("$1:$2");
    Matcher code = CODE.matcher(text);
    if (text.matches("(?i)(OGC:)?CRS:?84h?")) {
      return Geodesy.LON_LAT;
    }
    if (code.matches()) {
      return ofCode(Integer.parseInt(code.group(2)));
    }
    if (ArcInfoPrj.isOne(text)) {
      return of(new ArcInfoPrj(text).definition());
    }
    if (isWkt(text)) {
      WktReader wkt = new WktReader(text);
      return wkt.isLocal() ? Geodesy.plane(wkt.unit()) : of(wkt.definition());
    }
    return rebuilt(decode(text).orElseThrow(() -> new UnusableCrsException("is not a known CRS")));
  }

  /** Tells whether a text is WKT whose axes run north and then east. */
  public static boolean isNorthFirst(String text) {
    return isWkt(text) && new WktReader(text).isNorthFirst();
  }

  private static boolean isWkt(String text) {
    return text.contains("[") && !ArcInfoPrj.isOne(text);
  }

  static CoordinateReferenceSystem ofCode(int code) {
    Optional<CoordinateReferenceSystem> library = decode("EPSG:" + code);
    if (library.filter(CrsReader::isPlain).isPresent()) {
      return library.get();
    }
    return EpsgTables.crs(code)
        .map(defined -> Geodesy.withCode(defined.build(), "EPSG:" + defined.code()))
        .or(() -> library.map(CrsReader::rebuilt))
        .orElseThrow(() -> new UnusableCrsException("is not a known CRS"));
  }

  /** Tells whether GeoTools makes this EPSG CRS rightly, which saves reading the tables. */
  private static boolean isPlain(CoordinateReferenceSystem crs) {
    if (Authority.epsgCode(crs) == 0 || crs.getCoordinateSystem().getDimension() != 2) {
      return false;
    }
    if (!(crs instanceof ProjectedCRS projected)) {
      return crs instanceof GeographicCRS;
    }
    String method = projected.getConversionFromBase().getMethod().getName().getCode();
    return ProjectionMethod.named(method).isPresent()
        && !CorrectedProjections.needsCorrection(crs)
        && !method.matches("(?i).*(south|krovak|spherical).*")
        && !crs.getCoordinateSystem().getAxis(0).getDirection().name().matches("WEST|SOUTH");
  }

  /** Rebuilds from its definition a CRS that GeoTools or the host made, and may compute wrongly. */
  static CoordinateReferenceSystem rebuilt(CoordinateReferenceSystem crs) {
    if (!(crs instanceof ProjectedCRS) || isPlain(crs)) {
      return crs;
    }
    if (Authority.epsgCode(crs) != 0) {
      CoordinateReferenceSystem own = ofCode(Authority.epsgCode(crs));
      return Geodesy.isNorthFirst(crs) ? Geodesy.swapped(own) : own;
    }
    CoordinateReferenceSystem own =
        onKnownDatum(new WktReader(crs.toString()).definition()).build();
    CoordinateReferenceSystem coded =
        crs.getIdentifiers().stream()
            .findFirst()
            .map(id -> Geodesy.withCode(own, id.toString()))
            .orElse(own);
    return Geodesy.isNorthFirst(crs) ? Geodesy.swapped(coded) : coded;
  }

  /** Returns the EPSG CRS that a definition stands for, or else one made from it. */
  static CoordinateReferenceSystem of(CrsDefinition given) {
    CrsDefinition defined = onKnownDatum(given);
    Optional<CrsDefinition> match =
        defined.datum().code() == 0 ? Optional.empty() : EpsgMatch.crs(defined);
    if (match.isEmpty()) {
      return defined.build();
    }
    return defined.datum().toWgs84().isEmpty()
        ? ofCode(match.get().code())
        : Geodesy.withCode(defined.build(), "EPSG:" + match.get().code());
  }

  /** Keeps a shift that the file gives, unless it is only GeoTools' default for the datum. */
  private static CrsDefinition onKnownDatum(CrsDefinition given) {
    List<Double> shift = given.datum().toWgs84();
    Optional<DatumDefinition> known = EpsgMatch.datum(given.datum());
    if (known.isEmpty()) {
      return given.on(given.datum().withCode(0));
    }
    boolean usual =
        known.get().code() == WGS_84 || EpsgTables.isDefaultShift(known.get().code(), shift);
    return given.on(usual ? known.get() : known.get().shiftedBy(shift));
  }

  private static Optional<CoordinateReferenceSystem> decode(String code) {
    try {
      return Optional.of(CRS.decode(code, true))
          .map(
              crs ->
                  crs.getCoordinateSystem().getDimension() == 2 ? crs : CRS.getHorizontalCRS(crs));
    } catch (FactoryException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
