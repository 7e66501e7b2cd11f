package org.twinline.gis.report;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one route has in one class of a layer: a length and its cost, a number of crossings, or a
 * number of points near it.
 *
 * @param name null for the places that have no class
 * @param label the class in words, if a legend gives it
 */
public record ClassRow(
    String layer,
    @Json.Key("class") @Nullable String name,
    @Nullable Double lengthM,
    @Nullable Double cost,
    @Nullable Integer crossings,
    @Nullable Integer points,
    @Nullable String label) {
  /** What a table calls the rest of a route. */
  public static final String NO_CLASS = "(none)";

  /** Returns the class with its label, as a table shows it. */
  public String caption() {
    return Objects.requireNonNullElse(name, NO_CLASS) + (label == null ? "" : " " + label);
  }
}
