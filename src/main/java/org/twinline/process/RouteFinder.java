package org.twinline.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.geotools.api.util.ProgressListener;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.util.NullProgressListener;
import org.locationtech.jts.geom.Point;
import org.twinline.document.ExtraOutput;
import org.twinline.gis.report.Outputs;
import org.twinline.gis.report.RoutingReport;
import org.twinline.routing.Approach;
import org.twinline.routing.Plan;

/**
 * A typed call of {@code twinline:Corridors}, with that process's defaults, limits and refusals. It
 * is immutable: each setting returns a new one.
 */
public final class RouteFinder {
  /**
   * The routes, and the main figures of the report.
   *
   * @param routes LineStrings, cheapest first
   * @param corridors the right-of-way polygons; empty without a width
   * @param optimal whether it is proven that no routes along the raster's grid are cheaper
   * @param gapPercent the most by which the total can exceed that optimum, if it has a bound
   * @param leastSeparation in ground metres; absent unless two routes leave the terminal zones
   * @param json the whole report
   * @param study an HTML page, if it was {@linkplain #alsoMaking asked for}
   * @param picture a PNG, likewise
   * @param inputs the record of inputs as JSON, likewise
   */
  public record Result(
      SimpleFeatureCollection routes,
      SimpleFeatureCollection corridors,
      double totalCost,
      boolean optimal,
      OptionalDouble gapPercent,
      OptionalDouble leastSeparation,
      List<String> warnings,
      String json,
      Optional<String> study,
      Optional<byte[]> picture,
      Optional<String> inputs) {
    /** A result that has no study, picture or record. */
    public Result(
        SimpleFeatureCollection routes,
        SimpleFeatureCollection corridors,
        double totalCost,
        boolean optimal,
        OptionalDouble gapPercent,
        OptionalDouble leastSeparation,
        List<String> warnings,
        String json) {
      this(
          routes,
          corridors,
          totalCost,
          optimal,
          gapPercent,
          leastSeparation,
          warnings,
          json,
          Optional.empty(),
          Optional.empty(),
          Optional.empty());
    }
  }

  private final Map<String, Object> inputs;
  private final List<String> extras;

  private RouteFinder(Map<String, Object> inputs, List<String> extras) {
    this.inputs = inputs;
    this.extras = extras;
  }

  /** Takes points in the raster's CRS, or in another that is their user data or their SRID. */
  public static RouteFinder between(GridCoverage2D cost, Point start, Point end) {
    return new RouteFinder(Map.of("cost", cost, "start", start, "end", end), List.of());
  }

  /** Sets the least ground distance between any two routes outside the terminal zones. */
  public RouteFinder separation(double metres) {
    return with("separation", metres);
  }

  /** Sets how many routes to find, which is two by default. */
  public RouteFinder routes(int count) {
    return with("routes", count);
  }

  /**
   * Sets any input of the process by its name. Names and values are checked by {@link #solve()}.
   */
  public RouteFinder with(String input, Object value) {
    Map<String, Object> changed = new HashMap<>(inputs);
    changed.put(input, value);
    return new RouteFinder(changed, extras);
  }

  /** Asks for any of the outputs {@code study}, {@code picture} and {@code inputs} too. */
  public RouteFinder alsoMaking(String... outputs) {
    return new RouteFinder(inputs, Stream.concat(extras.stream(), Stream.of(outputs)).toList());
  }

  /**
   * Finds the routes.
   *
   * @throws RefusedException if there is no answer
   */
  public Result solve() {
    return solve(new NullProgressListener());
  }

  /** The same, with a listener that is told of progress and can cancel the search. */
  public Result solve(ProgressListener listener) {
    Outputs outputs =
        new TwinlineProcessFactory()
            .run(Operations.CORRIDORS, inputs, HostRequest.naming(extras), listener);
    RoutingReport report = outputs.get("report", RoutingReport.class);
    Plan plan = report.plan();
    return new Result(
        outputs.features("routes"),
        outputs.features("corridors"),
        plan.totalCost(),
        plan.optimal(),
        plan.gapPercent(),
        plan.closest().stream().mapToDouble(Approach::metres).findAny(),
        report.warnings(),
        report.json(),
        extra(outputs, ExtraOutput.STUDY, byte[].class).map(page -> new String(page, UTF_8)),
        extra(outputs, ExtraOutput.PICTURE, byte[].class),
        extra(outputs, ExtraOutput.INPUTS, String.class));
  }

  private static <T> Optional<T> extra(Outputs outputs, ExtraOutput output, Class<T> type) {
    return Optional.ofNullable(outputs.byName().get(output.key())).map(type::cast);
  }
}
