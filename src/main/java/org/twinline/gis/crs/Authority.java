package org.twinline.gis.crs;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.CRS;
import org.twinline.gis.text.Literals;

/** Names a CRS after whoever really defined it. GeoTools files ESRI's and its own under EPSG. */
public final class Authority {
  private static final int LAST_EPSG_CODE = 32_767;
  private static final String ESRI_CODES = "(37[0-2]\\d\\d|5[34]\\d{3}|10[2-4]\\d{3})";

  /** Marks the remark in which a CRS that was adapted for GeoTools keeps its true definition. */
  static final String DEFINED_AS = "Defined as ";

  private Authority() {}

  /** Returns a code such as EPSG:32612 or ESRI:102003, if the CRS has one. */
  public static Optional<String> code(CoordinateReferenceSystem crs) {
    return Stream.concat(
            crs.getIdentifiers().stream().map(Object::toString),
            definedAs(crs).filter(text -> !text.contains("[")).stream())
        .map(code -> code.replaceFirst("^EPSG:" + ESRI_CODES + "$", "ESRI:$1"))
        .filter(code -> !code.startsWith("EPSG:") || epsgCode(code) != 0)
        .min(Comparator.comparing((String code) -> !code.startsWith("EPSG:")))
        .or(() -> isPlainLonLat(crs) ? Optional.of("CRS:84") : Optional.empty());
  }

  private static boolean isPlainLonLat(CoordinateReferenceSystem crs) {
    return crs.getRemarks() == null && CRS.equalsIgnoreMetadata(crs, Geodesy.LON_LAT);
  }

  /** Returns the code, or WKT for a CRS that has none. */
  public static String name(CoordinateReferenceSystem crs) {
    return code(crs)
        .or(() -> definedAs(crs))
        .orElseGet(() -> crs.toString().replaceAll("\\s*\\R\\s*", " "));
  }

  private static Optional<String> definedAs(CoordinateReferenceSystem crs) {
    return Optional.of(String.valueOf(crs.getRemarks()))
        .filter(remarks -> remarks.startsWith(DEFINED_AS))
        .map(remarks -> remarks.substring(DEFINED_AS.length()));
  }

  /** Returns the code and the name, for people. */
  public static String title(CoordinateReferenceSystem crs) {
    String name = Literals.quote(crs.getName().getCode());
    return code(crs).map(code -> code + " " + name).orElse(name);
  }

  /** Returns an object's code in the EPSG dataset, or 0. */
  public static int epsgCode(IdentifiedObject object) {
    return object.getIdentifiers().stream().mapToInt(id -> epsgCode(id.toString())).max().orElse(0);
  }

  private static int epsgCode(String code) {
    int number =
        code.matches("EPSG:\\d{1,9}") ? Integer.parseInt(code.substring("EPSG:".length())) : 0;
    return number <= LAST_EPSG_CODE ? number : 0;
  }
}
