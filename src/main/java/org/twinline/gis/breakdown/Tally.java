package org.twinline.gis.breakdown;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.twinline.InvalidInputException;
import org.twinline.gis.report.ClassRow;
import org.twinline.gis.text.Literals;
import org.twinline.routing.cost.Walk;

/** What one route has in each class of one layer. */
public final class Tally {
  private static final int MOST_CLASSES = 10_000;

  /** Numbers in their order, then text, and last the class of what has none. */
  private static final Comparator<String> ORDER =
      Comparator.comparing(String::isEmpty)
          .thenComparingDouble(
              name -> Literals.isNumber(name) ? Double.parseDouble(name) : Double.MAX_VALUE)
          .thenComparing(Comparator.naturalOrder());

  private final String layer;
  private final Map<String, double[]> sums = new HashMap<>();
  private final Map<String, Integer> crossings = new HashMap<>();

  private final Map<String, Integer> points = new HashMap<>();
  private final Map<String, String> labels = new HashMap<>();

  Tally(String layer) {
    this.layer = layer;
  }

  void count(String name, int more) {
    points.merge(name, more, Integer::sum);
  }

  /** Gives names in words to some classes. */
  void label(Map<String, String> more) {
    labels.putAll(more);
  }

  /** Adds a share of a stride to a class. No text stands for none. */
  void add(String name, Walk.Stride stride, double share) {
    double[] sum = sums.computeIfAbsent(name, unused -> new double[2]);
    sum[0] += share * stride.metres();
    sum[1] += share * stride.cost();
    if (sums.size() > MOST_CLASSES) {
      throw new InvalidInputException(
          "by "
              + layer
              + " has more than "
              + MOST_CLASSES
              + " values along a route. Give a layer of classes.");
    }
  }

  void cross(String name) {
    crossings.merge(name, 1, Integer::sum);
  }

  Stream<ClassRow> rows(boolean priced) {
    return Stream.of(sums, crossings, points)
        .flatMap(byName -> byName.keySet().stream())
        .distinct()
        .sorted(ORDER)
        .map(
            name -> {
              double[] sum = sums.get(name);
              return new ClassRow(
                  layer,
                  name.isEmpty() ? null : name,
                  sum == null ? null : sum[0],
                  sum == null || !priced ? null : sum[1],
                  crossings.get(name),
                  points.get(name),
                  labels.get(name));
            });
  }
}
