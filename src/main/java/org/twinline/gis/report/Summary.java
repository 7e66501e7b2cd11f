package org.twinline.gis.report;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A result in words.
 *
 * @param rows those of the routes come first and in their order, so that a client can put each
 *     route's colour beside its row
 */
public record Summary(String headline, List<Row> rows) {
  /** A labelled line. */
  public record Row(String label, String text) {}

  public Summary {
    rows = List.copyOf(rows);
  }

  /** Adds a last row with the {@link Report#featureCounts}, if there are any. */
  Summary withCounts(Map<String, List<Integer>> featureCounts) {
    if (featureCounts.isEmpty()) {
      return this;
    }
    StringJoiner text = new StringJoiner("; ");
    featureCounts.forEach(
        (input, counts) ->
            text.add(
                counts.stream().map(Figures::number).collect(Collectors.joining(" + "))
                    + " in "
                    + input));
    Row counted = new Row("Features read", text.toString());
    return new Summary(headline, Stream.concat(rows.stream(), Stream.of(counted)).toList());
  }
}
