package org.twinline.gis;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.twinline.InvalidInputException;
import org.twinline.gis.input.InputValues;
import org.twinline.gis.input.Parameters;
import org.twinline.gis.input.RoutingParameters;
import org.twinline.gis.text.Literals;

/**
 * The inputs for the leeway of given routes: those of a check, with a cost raster that is required.
 */
public final class LeewayInputs {
  private static final int MOST_THRESHOLDS = 10;
  private static final double MOST_PERCENT = 1000;

  private static final Parameter<?> WITHIN =
      Parameters.literal(
          "within",
          "Thresholds (%)",
          "By how many percent a route may be dearer than it is now, for each of the areas. The raster ends at the largest.",
          "1,2,5,10");

  private LeewayInputs() {}

  /** Returns every input, in the order in which a form should show them. */
  public static List<Parameter<?>> all() {
    List<Parameter<?>> inputs = new ArrayList<>(CheckInputs.all());
    inputs.removeAll(BreakdownInputs.all());
    inputs.replaceAll(
        input -> input.key.equals(RoutingParameters.COST.key) ? RoutingParameters.COST : input);
    inputs.replaceAll(
        input ->
            input.equals(CheckInputs.LINES)
                ? Parameters.described(
                    input, "The routes, in any CRS: whole, or in pieces as for a check.")
                : input);
    inputs.add(3, WITHIN);
    return List.copyOf(inputs);
  }

  /** Returns the percentages, the least first. */
  static List<Double> within(InputValues inputs) {
    String text = inputs.text(WITHIN).orElseThrow();
    List<String> items =
        Stream.of(text.split("[,;]", -1))
            .map(item -> item.replaceFirst("%\\s*$", "").strip())
            .toList();
    List<Double> percents =
        items.stream().map(item -> Literals.number(WITHIN.key, item)).distinct().sorted().toList();
    if (percents.size() > MOST_THRESHOLDS
        || percents.get(0) <= 0
        || percents.get(percents.size() - 1) > MOST_PERCENT) {
      throw new InvalidInputException(
          "within "
              + Literals.quote(text)
              + " must be up to "
              + MOST_THRESHOLDS
              + " percentages above 0 and up to 1000, with decimal points, as in 0.5,2,5.");
    }
    return percents;
  }
}
