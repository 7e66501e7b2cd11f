package org.twinline.document.study;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.geotools.api.data.Parameter;
import org.jspecify.annotations.Nullable;
import org.twinline.gis.input.Parameters;

/** What the user calls a study and its money. */
public record Labels(@Nullable String title, @Nullable String currency) {
  private static final Parameter<?> TITLE =
      Parameters.literal("title", "Title of the study", "It heads the study.");
  private static final Parameter<?> CURRENCY =
      Parameters.literal(
          "currency",
          "Currency",
          "What the study calls the money of the price raster, or without one that of the costs.");

  /** The inputs of a process that has a study. */
  public static final List<Parameter<?>> INPUTS = List.of(TITLE, CURRENCY);

  /** Takes them from the inputs of a process. */
  public static Labels of(Map<String, Object> inputs) {
    return new Labels(text(inputs.get(TITLE.key)), text(inputs.get(CURRENCY.key)));
  }

  private static @Nullable String text(@Nullable Object value) {
    return value == null ? null : value.toString().strip();
  }

  /** Adds them to the inputs of a process. */
  public void into(Map<String, Object> inputs) {
    inputs.put(TITLE.key, Objects.toString(title, ""));
    inputs.put(CURRENCY.key, Objects.toString(currency, ""));
  }

  String titleOr(String standard) {
    return title == null || title.isBlank() ? standard : title;
  }

  /**
   * The currency is that of the prices if there are any, since the costs may then be mere
   * preferences.
   */
  String costHeading(boolean priced) {
    return priced ? "Cost" : inCurrency("Cost");
  }

  String priceHeading() {
    return inCurrency("Price");
  }

  private String inCurrency(String heading) {
    return currency == null || currency.isBlank() ? heading : heading + " (" + currency + ")";
  }
}
