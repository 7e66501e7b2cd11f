package org.twinline.app.summary;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;

/** What a report says of its raster, put into words. */
public record RasterSummary(JsonObject raster, List<String> warnings) {
  public static RasterSummary of(String json) {
    JsonObject report = JsonParser.parseString(json).getAsJsonObject();
    return new RasterSummary(
        report.getAsJsonObject("raster"),
        report.getAsJsonArray("warnings").asList().stream().map(JsonElement::getAsString).toList());
  }

  public String text() {
    return Summary.lines(
        List.of(
            new Summary.Fact("CRS", crs()),
            new Summary.Fact("Size", pair("size", " x ", Figures::number) + " cells"),
            new Summary.Fact(
                "Cell on the ground",
                pair("cell_size_m", " x ", metres -> Figures.significant(metres, 5) + " m")),
            new Summary.Fact(
                "Centre (lon, lat)",
                has("centre_lon_lat")
                    ? pair(
                        "centre_lon_lat",
                        ", ",
                        degrees -> String.format(Locale.ROOT, "%.6f", degrees))
                    : "unknown"),
            new Summary.Fact(
                "Costs",
                has("cost_min") ? number("cost_min") + " to " + number("cost_max") : "none"),
            new Summary.Fact(
                "Barriers",
                Figures.significant(raster.get("barrier_pct").getAsDouble(), 3)
                    + "% of the cells")));
  }

  private String crs() {
    if (!has("crs")) {
      return "none";
    }
    String crs = raster.get("crs").getAsString();
    String name = raster.get("crs_name").getAsString().replaceAll("\\p{C}", " ");
    return crs.contains("[") ? name + ", with no EPSG code: " + crs : crs + ", " + name;
  }

  private boolean has(String key) {
    return !raster.get(key).isJsonNull();
  }

  private String number(String key) {
    return Figures.number(raster.get(key).getAsDouble());
  }

  private String pair(String key, String between, DoubleFunction<String> figure) {
    return raster.getAsJsonArray(key).asList().stream()
        .map(one -> figure.apply(one.getAsDouble()))
        .collect(Collectors.joining(between));
  }
}
