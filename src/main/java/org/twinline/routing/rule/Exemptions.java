package org.twinline.routing.rule;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.twinline.routing.problem.Zones;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;

/**
 * The zones in which a rule of distance lapses. Where the user has not given the terminals, the
 * ends of the lines stand in for them. A zone round such an end excuses only routes that end there,
 * since otherwise any stray line could excuse two routes that merely pass it.
 *
 * @param known the zones that excuse all routes, and the radius of every zone
 */
public record Exemptions(Zones known, Ends ends) {
  /** What is known about the ends of the lines. */
  public enum Ends {
    /** They are among the known zones. */
    GIVEN,
    /** Each line is a whole route, so its zones count between it and any other. */
    OF_WHOLE_ROUTES,
    /** A line may merely break off, so its zone counts only towards one that ends in it too. */
    INFERRED
  }

  public static Exemptions of(Zones given) {
    return new Exemptions(given, Ends.GIVEN);
  }

  /** Returns the zones that count between two routes. */
  Zones between(Ground ground, Polyline one, Polyline other) {
    return ends == Ends.GIVEN
        ? known
        : with(Stream.concat(endsOf(one, other, ground), endsOf(other, one, ground)));
  }

  /** Groups routes by the zones that count between each and an existing line. */
  Map<Zones, List<Polyline>> byZones(List<Polyline> routes) {
    return routes.stream()
        .collect(Collectors.groupingBy(this::of, LinkedHashMap::new, Collectors.toList()));
  }

  /** Returns the zones that count between a route and an existing line. */
  Zones of(Polyline route) {
    return ends == Ends.GIVEN ? known : with(Stream.of(route.first(), route.last()));
  }

  private Stream<GridPoint> endsOf(Polyline route, Polyline other, Ground ground) {
    return Stream.of(route.first(), route.last())
        .filter(
            end ->
                ends == Ends.OF_WHOLE_ROUTES
                    || Math.min(
                            ground.distance(end, other.first()), ground.distance(end, other.last()))
                        <= known.radius());
  }

  /** The centres are sorted so that equal sets of zones are equal values, and are measured once. */
  private Zones with(Stream<GridPoint> more) {
    return new Zones(
        Stream.concat(known.centres().stream(), more)
            .sorted(Comparator.comparingDouble(GridPoint::x).thenComparingDouble(GridPoint::y))
            .toList(),
        known.radius());
  }
}
