package org.twinline.store;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads terminals as the store takes them. A comma means the next layer in {@code viewparams}, so a
 * space may stand between X and Y instead, and a bar stands between the points of separate routes.
 */
final class Terminals {
  private Terminals() {}

  /** Returns the inputs with each terminal as a list of X,Y texts, for the process to parse. */
  static Map<String, Object> split(Map<String, String> inputs) {
    Map<String, Object> split = new HashMap<>(inputs);
    for (String name : ViewParams.TERMINALS) {
      String text = inputs.get(name);
      if (text != null) {
        split.put(name, points(text));
      }
    }
    return split;
  }

  private static List<String> points(String text) {
    return Arrays.stream(text.split("\\|", -1))
        .map(
            point -> point.strip().replaceFirst("^([-+.\\d]\\S*?)(?<!,) +([-+.\\d]\\S*)$", "$1,$2"))
        .toList();
  }
}
