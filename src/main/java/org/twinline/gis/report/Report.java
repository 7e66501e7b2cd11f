package org.twinline.gis.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a job says of its result. Every key is always there, with null if it has no value. */
public interface Report {
  Summary summary();

  List<String> warnings();

  /**
   * Returns, for each vector input that was given, how many features each of its layers held. A
   * client that knows the size of a layer can tell from it whether a feature limit cut that short.
   */
  default Map<String, List<Integer>> featureCounts() {
    return Map.of();
  }

  /** Returns the keys besides the summary. By default they are the components of the record. */
  default Map<String, @Nullable Object> keys() {
    return Json.components((Record) this);
  }

  /** Returns the whole JSON object: the words, and then the {@link #keys}. */
  default Map<String, @Nullable Object> members() {
    Summary summary = summary();
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    members.put("headline", summary.headline());
    members.put("summary", summary.rows());
    members.putAll(keys());
    return members;
  }

  default String json() {
    return json(members());
  }

  /** Writes the members of a report, or what a caller has made of them, and adds the version. */
  static String json(Map<String, ? extends @Nullable Object> members) {
    Map<String, @Nullable Object> all = new LinkedHashMap<>(members);
    all.put("version", Version.NUMBER);
    return Json.write(all);
  }
}
