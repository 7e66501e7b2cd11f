package org.twinline.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.geotools.api.filter.Filter;
import org.geotools.filter.text.ecql.ECQL;
import org.jspecify.annotations.Nullable;
import org.twinline.document.InputRecord;

/**
 * Puts the references of GeoServer's parsed request into words, for the record of inputs. A study
 * is handed on, and any part of a URL may be a credential, so only parts that are known to select
 * data are kept.
 */
final class HostReferences {
  private static final String THIS_SERVER = "http://geoserver/";

  /** The groups are the host with its port, the path, and the query. */
  private static final Pattern URL =
      Pattern.compile("(?s)\\w+:(?://(?:[^/?#]*@)?([^/?#]*))?([^?#]*)\\??([^#]*).*");

  private static final Set<String> NAMES =
      Set.of("typename", "typenames", "coverageid", "coverage", "identifier");

  private static final Set<String> SELECTIONS =
      Set.of(
          "cql_filter",
          "filter",
          "bbox",
          "featureid",
          "resourceid",
          "viewparams",
          "propertyname",
          "maxfeatures",
          "count",
          "startindex",
          "sortby",
          "srsname",
          "subset",
          "subsettingcrs",
          "outputcrs",
          "boundingbox",
          "rangesubset",
          "scalefactor",
          "scaleaxes",
          "scalesize",
          "scaleextent",
          "interpolation",
          "time",
          "elevation",
          "crs",
          "width",
          "height");

  private HostReferences() {}

  /** Records an input that came by reference. */
  static void addTo(InputRecord record, String input, Object reference)
      throws ReflectiveOperationException {
    String href = String.valueOf(HostObjects.get(reference, "getHref"));
    boolean posted = "POST".equals(String.valueOf(HostObjects.get(reference, "getMethod")));
    Object body = posted ? HostObjects.get(reference, "getBody") : null;
    if (href.startsWith(THIS_SERVER + "wps")) {
      record.chained(
          input,
          body == null
              ? "another process"
              : String.valueOf(HostObjects.get(body, "getIdentifier", "getValue")));
    } else if (href.startsWith(THIS_SERVER) && body != null) {
      record.text(input, "the published layer " + ofBody(body));
    } else {
      record.text(input, ofUrl(href) + (posted ? ", in answer to a POST" : ""));
    }
  }

  static String ofUrl(String href) {
    Matcher url = URL.matcher(href.strip());
    if (!url.matches()) {
      return "a reference";
    }
    List<String> names = new ArrayList<>();
    List<String> selections = new ArrayList<>();
    for (String pair : url.group(3).split("&", -1)) {
      String key = StringUtils.substringBefore(pair, "=").toLowerCase(Locale.ROOT);
      String value = decoded(StringUtils.substringAfter(pair, "="));
      if (NAMES.contains(key)) {
        names.add(value);
      } else if (SELECTIONS.contains(key)) {
        selections.add(key + " " + value);
      }
    }
    String from = StringUtils.isEmpty(url.group(1)) ? "" : " from " + url.group(1);
    if (names.isEmpty() && !href.startsWith(THIS_SERVER)) {
      // As a file is named without its folders. A session's id may follow a semicolon.
      String file =
          StringUtils.substringBefore(StringUtils.substringAfterLast("/" + url.group(2), "/"), ";");
      return selected((file.isEmpty() ? "a file" : "the file " + decoded(file)) + from, selections);
    }
    String layer = String.join(", ", names);
    return selected(
        href.startsWith(THIS_SERVER) ? "the published layer " + layer : "the layer " + layer + from,
        selections);
  }

  private static String decoded(String text) {
    try {
      return URLDecoder.decode(text, UTF_8);
    } catch (IllegalArgumentException notEncoded) {
      return text;
    }
  }

  private static String selected(String name, List<String> selections) {
    return name.strip() + (selections.isEmpty() ? "" : " (" + String.join("; ", selections) + ")");
  }

  /** Reads a GetFeature or a GetCoverage of any version. Each has only some of these getters. */
  private static String ofBody(Object body) throws ReflectiveOperationException {
    List<String> names = new ArrayList<>();
    List<String> selections = new ArrayList<>();
    for (Object query : all(body, "getQuery", "getAbstractQueryExpression")) {
      for (Object name : all(query, "getTypeName", "getTypeNames")) {
        String prefix = String.valueOf(HostObjects.get(name, "getPrefix"));
        names.add((prefix.isEmpty() ? "" : prefix + ":") + HostObjects.get(name, "getLocalPart"));
      }
      all(query, "getFilter").forEach(filter -> selections.add("filter " + cql((Filter) filter)));
    }
    // GeoServer writes the largest integer into a request that has no limit.
    all(body, "getMaxFeatures", "getCount").stream()
        .filter(most -> ((Number) most).longValue() < Integer.MAX_VALUE)
        .forEach(most -> selections.add("count " + most));
    all(body, "getStartIndex").stream()
        .filter(first -> !first.toString().equals("0"))
        .forEach(first -> selections.add("startindex " + first));
    all(body, "getViewParams").forEach(values -> selections.add("viewparams " + values));
    all(body, "getCoverageId", "getSourceCoverage").forEach(name -> names.add(name.toString()));
    for (Object code : all(body, "getIdentifier")) {
      names.add(String.valueOf(HostObjects.get(code, "getValue")));
    }
    for (Object subset : all(body, "getDimensionSubset")) {
      selections.add(
          "subset "
              + HostObjects.get(subset, "getDimension")
              + "("
              + StringUtils.join(all(subset, "getTrimLow", "getTrimHigh", "getSlicePoint"), ",")
              + ")");
    }
    for (Object domain : all(body, "getDomainSubset")) {
      for (Object box : all(domain, "getBoundingBox")) {
        selections.add(
            "boundingbox "
                + StringUtils.join(all(box, "getLowerCorner", "getUpperCorner", "getCrs"), ","));
      }
    }
    return selected(String.join(", ", names), selections);
  }

  /** Returns what those of some getters give that an object has, with lists taken apart. */
  private static List<Object> all(Object from, String... getters)
      throws ReflectiveOperationException {
    List<Object> values = new ArrayList<>();
    for (String getter : getters) {
      Object value = ifPresent(from, getter);
      if (value instanceof List<?> several) {
        values.addAll(several);
      } else if (value != null) {
        values.add(value);
      }
    }
    return values;
  }

  private static @Nullable Object ifPresent(Object from, String getter)
      throws ReflectiveOperationException {
    try {
      return HostObjects.get(from, getter);
    } catch (NoSuchMethodException ofAnotherVersion) {
      return null;
    }
  }

  private static String cql(Filter filter) {
    try {
      return ECQL.toCQL(filter);
    } catch (RuntimeException hasNoCql) {
      return filter.toString();
    }
  }
}
