package org.twinline.app.summary;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The report of a check, put into words. {@code facts} reads the keys that it shares with that of a
 * run.
 */
public record CheckSummary(Summary facts) {
  public static CheckSummary of(String json) {
    return new CheckSummary(Summary.of(json));
  }

  public boolean isOk() {
    return facts.member("ok").orElseThrow().getAsBoolean();
  }

  public String text() {
    return Summary.lines(Stream.concat(routes().stream(), totals().stream()).toList());
  }

  public List<Summary.Fact> routes() {
    return facts.objects("routes").stream()
        .map(
            route ->
                new Summary.Fact(
                    "Route " + route.get("route"),
                    Summary.measures(route)
                        + fault(route, "too_close_m", "too close")
                        + fault(route, "barrier_m", "in barriers")))
        .toList();
  }

  public List<Summary.Fact> totals() {
    List<Summary.Fact> totals = new ArrayList<>();
    facts.totalCost().ifPresent(totals::add);
    facts.leastSeparation().ifPresent(totals::add);
    totals.add(new Summary.Fact("Result", isOk() ? "the rules hold" : "the rules do not hold"));
    return totals;
  }

  private static String fault(JsonObject route, String key, String words) {
    return route.get(key).isJsonNull() || route.get(key).getAsDouble() == 0
        ? ""
        : ", " + Figures.length(route.get(key).getAsDouble()) + " " + words;
  }
}
