package org.twinline.app.server;

import java.util.List;
import java.util.Locale;
import org.geotools.api.coverage.grid.GridCoverage;
import org.geotools.api.data.Parameter;
import org.geotools.feature.FeatureCollection;
import org.locationtech.jts.geom.Geometry;
import org.twinline.document.ExtraOutput;

/** The kinds of value that cross the wire, each with GeoServer's media types, the default first. */
enum ValueType {
  LITERAL(),
  GEOMETRY(
      "text/xml; subtype=gml/3.1.1",
      "text/xml; subtype=gml/2.1.2",
      "application/wkt",
      "application/ewkt",
      "application/gml-3.1.1",
      "application/gml-2.1.2",
      ValueType.JSON,
      ValueType.GEO_JSON),
  FEATURES(
      "text/xml; subtype=wfs-collection/1.0",
      "text/xml; subtype=wfs-collection/1.1",
      "application/wfs-collection-1.0",
      "application/wfs-collection-1.1",
      "text/xml",
      ValueType.JSON,
      ValueType.GEO_JSON),
  COVERAGE(ValueType.TIFF),
  STUDY(ValueType.HTML),
  PICTURE("image/png"),
  ROUTES_FILE(ValueType.GEO_PACKAGE, ValueType.ZIP, ValueType.KMZ, ValueType.CSV);

  static final String JSON = "application/json";
  static final String GEO_JSON = "application/geo+json";
  static final String TIFF = "image/tiff";
  static final String HTML = "text/html";
  static final String GEO_PACKAGE = "application/geopackage+sqlite3";
  static final String ZIP = "application/zip";
  static final String KMZ = "application/vnd.google-earth.kmz";
  static final String CSV = "text/csv";

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> mimeTypes;

  ValueType(String... mimeTypes) {
    this.mimeTypes = List.of(mimeTypes);
  }

  static ValueType of(Parameter<?> parameter) {
    if (parameter.type == RoutesFile.class) {
      return ROUTES_FILE;
    }
    if (parameter.type == byte[].class) {
      return HTML.equals(parameter.metadata.get(ExtraOutput.MIME_TYPES)) ? STUDY : PICTURE;
    }
    if (Geometry.class.isAssignableFrom(parameter.type)) {
      return GEOMETRY;
    }
    if (FeatureCollection.class.isAssignableFrom(parameter.type)) {
      return FEATURES;
    }
    return GridCoverage.class.isAssignableFrom(parameter.type) ? COVERAGE : LITERAL;
  }

  static boolean isJson(String mimeType) {
    return mimeType.equals(JSON) || mimeType.equals(GEO_JSON);
  }

  /** Tells whether its values stand in XML as base64. */
  boolean isBinary() {
    return this == COVERAGE || this == STUDY || this == PICTURE || this == ROUTES_FILE;
  }

  List<String> mimeTypes() {
    return mimeTypes;
  }

  /** Returns the media type that a request means, or refuses one that is not offered. */
  String mimeType(String name, String asked) {
    if (this == LITERAL) {
      return "text/plain";
    }
    // In a URL an unescaped plus arrives as a space.
    String wanted =
        asked
            .replaceAll("(geo|geopackage) (json|sqlite3)", "$1+$2")
            .replace(" ", "")
            .toLowerCase(Locale.ROOT);
    return mimeTypes.stream()
        .filter(offered -> wanted.isEmpty() || offered.replace(" ", "").equals(wanted))
        .findFirst()
        .orElseThrow(
            () ->
                OwsException.invalid(
                    "mimeType",
                    name
                        + " cannot be "
                        + OwsException.brief(asked)
                        + ". Use one of: "
                        + String.join(", ", mimeTypes)
                        + "."));
  }
}
