package org.twinline.app.io;

import com.google.gson.JsonParseException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.util.AssertionFailedException;
import org.twinline.InvalidInputException;
import org.twinline.gis.Crss;
import org.twinline.gis.crs.Geodesy;
import org.twinline.table.InputSize;

/** Reads features from GeoJSON or WKT. No part of the text is passed over. */
public final class VectorText {
  private static final Pattern START =
      Pattern.compile(
          "(?i)\\s*(\\{|SRID=|(MULTI)?(POINT|LINESTRING|POLYGON)\\s*[ZM]*\\s*(\\(|EMPTY)|GEOMETRYCOLLECTION\\s*[ZM]*\\s*\\()");
  private static final Pattern SRID = Pattern.compile("(?i)SRID=(\\d+)\\s*;");

  private final String input;
  private final Function<String, RuntimeException> notUnderstood;
  private final List<Features.Row> rows = new ArrayList<>();
  private final Set<String> crsNames = new LinkedHashSet<>();

  private VectorText(String input, Function<String, RuntimeException> notUnderstood) {
    this.input = input;
    this.notUnderstood = notUnderstood;
  }

  /** Tells GeoJSON and WKT from a file name or a table. */
  public static boolean isVector(String text) {
    return START.matcher(text).lookingAt();
  }

  /** Reads any number of GeoJSON objects or WKT geometries; an error names {@code input}. */
  public static SimpleFeatureCollection read(String input, String text) {
    return read(input, text, reason -> refusal(input, reason));
  }

  /** The same, where the caller makes the error for text that another program may understand. */
  public static SimpleFeatureCollection read(
      String input, String text, Function<String, RuntimeException> notUnderstood) {
    if (!isVector(text)) {
      throw new InvalidInputException(input + " is neither GeoJSON nor WKT.");
    }
    InputSize.requireLayer(input, StringUtils.countMatches(text, "\"Feature\""), 0);
    return InputSize.reading(input, () -> features(input, text, notUnderstood));
  }

  private static SimpleFeatureCollection features(
      String input, String text, Function<String, RuntimeException> notUnderstood) {
    VectorText reader = new VectorText(input, notUnderstood);
    boolean json = text.stripLeading().startsWith("{");
    reader.parse(text, json);
    return Features.of(reader.rows, reader.crs().orElse(json ? Crss.LON_LAT : null));
  }

  /** Reads exactly one WKT geometry, with its CRS as user data if it names one. */
  public static Geometry wkt(String input, String text) {
    VectorText reader = new VectorText(input, reason -> refusal(input, reason));
    reader.parse(text, false);
    if (reader.rows.size() != 1) {
      throw refusal(input, "it must be one geometry. Give several points as a MULTIPOINT");
    }
    Geometry geometry = Objects.requireNonNull(reader.rows.get(0).geometry());
    reader.crs().ifPresent(geometry::setUserData);
    return geometry;
  }

  private void parse(String text, boolean json) {
    try {
      if (json) {
        GeoJsonReader.readAll(text, this::add);
      } else {
        addWkt(text);
      }
    } catch (JsonParseException e) {
      Matcher place = Pattern.compile("at line \\d+ column \\d+").matcher(e.toString());
      throw notUnderstood.apply(
          "the JSON is broken"
              + (place.find() ? " " + place.group() : "")
              + ". Check it, and save it as UTF-8");
    } catch (ParseException | IllegalArgumentException | AssertionFailedException e) {
      String reason = String.valueOf(e.getMessage()).replaceAll(" \\(line \\d+\\)|\\p{C}", "");
      throw notUnderstood.apply(
          String.format("geometry %d is invalid (%.100s)", rows.size() + 1, reason));
    } catch (StackOverflowError e) {
      throw refusal(input, "it is nested too deeply");
    }
  }

  /** The WKT reader stops after one geometry, so the text is cut where each closes. */
  private void addWkt(String text) throws ParseException {
    int depth = 0;
    int from = 0;
    for (int at = 0; at < text.length(); at++) {
      depth += text.charAt(at) == '(' ? 1 : 0;
      if (text.charAt(at) == ')' && --depth == 0) {
        String one = text.substring(from, at + 1).replaceFirst("^[\\s,;]+", "");
        Matcher srid = SRID.matcher(one);
        boolean labelled = srid.lookingAt();
        Geometry shape = new WKTReader().read(labelled ? one.substring(srid.end()) : one);
        add(new Features.Row(shape, Map.of()), labelled ? srid.group(1) : "");
        from = at + 1;
      }
    }
    if (!text.substring(from).matches("[\\s,;]*")) {
      throw refusal(input, "geometry " + (rows.size() + 1) + " is empty or cut short");
    }
  }

  private void add(Features.Row row, String crsName) {
    rows.add(row);
    crsNames.add(crsName);
  }

  private Optional<CoordinateReferenceSystem> crs() {
    if (crsNames.size() > 1) {
      throw refusal(input, "its geometries are not all in one CRS");
    }
    return crsNames.stream().filter(name -> !name.isEmpty()).findFirst().map(this::crs);
  }

  private CoordinateReferenceSystem crs(String name) {
    try {
      return Geodesy.ordered(Crss.parse(input + ": the CRS", name), false);
    } catch (InvalidInputException unknown) {
      // GDAL may know a code that we do not, but takes any other unknown name for lon/lat.
      throw name.matches("(?i)(EPSG|ESRI):\\d+")
          ? notUnderstood.apply("the CRS " + name + " is unknown or cannot be used")
          : unknown;
    }
  }

  private static InvalidInputException refusal(String input, String reason) {
    return new InvalidInputException(input + " cannot be read: " + reason + ".");
  }
}
