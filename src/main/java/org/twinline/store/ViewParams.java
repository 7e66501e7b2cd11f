package org.twinline.store;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.geotools.api.data.Query;
import org.geotools.util.factory.Hints;
import org.twinline.InvalidInputException;

/** Reads the {@code viewparams} of a query: the few inputs that a client may choose. */
final class ViewParams {
  static final List<String> TERMINALS = List.of("start", "end");

  private static final List<String> NAMES =
      List.of("start", "end", "separation", "routes", "terminalRadius");

  /** Values become cache keys, so their size must be bounded too. */
  private static final int MOST_CHARS = 1000;

  private ViewParams() {}

  /** Returns a query's viewparams as GeoServer passes them. */
  static Map<?, ?> in(Query query) {
    Hints hints = query.getHints();
    return hints != null && hints.get(Hints.VIRTUAL_TABLE_PARAMETERS) instanceof Map<?, ?> given
        ? given
        : Map.of();
  }

  /** Returns the values by input name, with blank ones left out. The process parses them. */
  static Map<String, String> read(Map<?, ?> given) {
    Map<String, String> values = new HashMap<>();
    Set<String> seen = new HashSet<>();
    for (Map.Entry<?, ?> entry : given.entrySet()) {
      String key = String.valueOf(entry.getKey()).strip();
      String value = entry.getValue() == null ? "" : entry.getValue().toString().strip();
      if (isFromGeoServer(key, value)) {
        continue;
      }
      String name = name(key);
      if (!seen.add(name)) {
        throw new InvalidInputException("viewparams gives " + name + " twice. Give it once.");
      }
      if (value.length() > MOST_CHARS) {
        throw new InvalidInputException(name + " is longer than " + MOST_CHARS + " characters.");
      }
      if (!value.isEmpty()) {
        values.put(name, value);
      }
    }
    return values;
  }

  /** WMS adds WMS_BBOX and the like, and a stray semicolon arrives as an empty key set to true. */
  private static boolean isFromGeoServer(String key, String value) {
    return key.isEmpty()
        ? value.isEmpty() || value.equals("true")
        : key.toUpperCase(Locale.ROOT).startsWith("WMS_");
  }

  /** GeoServer upper-cases the keys of one viewparams format and not of the other. */
  private static String name(String key) {
    return NAMES.stream()
        .filter(key::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    String.format(
                        "viewparams has no “%.60s”. Use %s.",
                        key.replaceAll("\\p{C}", " "), String.join(", ", NAMES))));
  }
}
