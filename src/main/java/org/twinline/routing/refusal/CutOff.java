package org.twinline.routing.refusal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.twinline.Monitor;
import org.twinline.routing.Budget;
import org.twinline.routing.ExistingLine;
import org.twinline.routing.NoRoutesException;
import org.twinline.routing.problem.Buffers;
import org.twinline.routing.problem.Problem;
import org.twinline.routing.problem.Zones;
import org.twinline.routing.search.Instance;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;

/**
 * Says what parts the starts from the ends: barriers, the least crossing angle, or which existing
 * lines.
 */
public final class CutOff {
  /** A place at which routes have to pass some existing lines. */
  private record Passage(GridPoint at, List<String> lines) {}

  static final String PRICE_THE_LINES =
      "Give a closeCost, the price of a kilometre near an existing line, to let routes cross or follow them.";

  private static final int MOST_NAMED = 3;

  /**
   * Routes are tried with the cells near existing lines this many times as dear as the average
   * along a route. The dearer those cells, the fewer lines it crosses, and the further it goes to
   * do so.
   */
  private static final List<Double> PENALTIES = List.of(30.0, 8.0, 2.0);

  private CutOff() {}

  /** Explains a problem in which some start reaches no end of its own. */
  public static NoRoutesException explain(
      Problem problem, Budget budget, Function<GridPoint, String> placeNames, Monitor monitor) {
    List<List<Passage>> choices =
        problem.existing().isEmpty() ? List.of() : choices(problem, budget, monitor);
    if (choices.isEmpty()) {
      CostSurface surface = problem.surface();
      boolean byAngle =
          surface.hasSurcharge()
              && Instance.of(
                      problem.on(surface.withStepsDear().withSurcharge(null)), budget, monitor)
                  .isPresent();
      return new NoRoutesException(
          NoRoutesException.Reason.CUT_OFF,
          byAngle
              ? "No route exists along the grid: every way from the start to the end crosses some line at less than the crossingAngle. Give a smaller one."
              : "No route exists: barriers cut the start and the end off from each other. Move a terminal, or open a way through.");
    }
    List<GridPoint> sharing =
        Sharing.cheapest(choices.stream().map(CutOff::places).toList(), problem, budget, monitor);
    List<GridPoint> named = sharing.isEmpty() ? places(choices.get(0)) : sharing;
    return new NoRoutesException(
        NoRoutesException.Reason.CUT_OFF,
        "No route exists along the grid: the start and the end are cut off from each other by "
            + few(choices.get(0).stream().flatMap(passage -> passage.lines.stream()))
            + ". "
            + PRICE_THE_LINES
            + " Otherwise a crossing "
            + (sharing.isEmpty() ? "may" : "would")
            + " help at "
            + named.stream().map(placeNames).collect(Collectors.joining(" and "))
            + (sharing.isEmpty()
                ? ", with a larger terminalRadius or a smaller existingSeparation."
                : "."),
        sharing,
        named,
        List.of());
  }

  /** Lists the first few of some names, and counts the rest. */
  private static String few(Stream<String> names) {
    List<String> all = names.distinct().toList();
    List<String> named = new ArrayList<>(all.subList(0, Math.min(MOST_NAMED, all.size())));
    if (all.size() > MOST_NAMED) {
      named.add((all.size() - MOST_NAMED) + " more");
    }
    int last = named.size() - 1;
    return last < 1
        ? String.join("", named)
        : String.join(", ", named.subList(0, last)) + " and " + named.get(last);
  }

  /**
   * Returns several sets of places at which routes could pass the existing lines. The first is the
   * one that spends least time near them. There are none if barriers stop the routes anyway.
   */
  private static List<List<Passage>> choices(Problem problem, Budget budget, Monitor monitor) {
    CostSurface surface = problem.surface();
    List<Polyline> briefest = routesOn(surface.withStepsDear(), problem, budget, monitor);
    if (briefest.isEmpty()) {
      return List.of();
    }
    double usual =
        briefest.get(0).points().stream()
            .mapToDouble(at -> surface.cost(surface.openCellAt(at)))
            .average()
            .orElseThrow();
    Buffers buffers = Buffers.of(problem, rule -> rule);
    return Stream.concat(
            Stream.of(briefest),
            PENALTIES.stream()
                .map(
                    times ->
                        routesOn(
                            surface.withStepsPriced((float) Math.min(1e30, times * usual)),
                            problem,
                            budget,
                            monitor)))
        .map(routes -> passages(routes, buffers, surface))
        .filter(passages -> !passages.isEmpty())
        .distinct()
        .toList();
  }

  /** Returns sets of places at which shared points might let routes pass the existing lines. */
  static List<List<GridPoint>> placesToShare(Problem problem, Budget budget, Monitor monitor) {
    return choices(problem, budget, monitor).stream().map(CutOff::places).toList();
  }

  /** Returns the first of the sets of {@link #placesToShare}, or no places. */
  static List<GridPoint> briefestPassage(Problem problem, Budget budget, Monitor monitor) {
    List<Polyline> routes = routesOn(problem.surface().withStepsDear(), problem, budget, monitor);
    return places(passages(routes, Buffers.of(problem, rule -> rule), problem.surface()));
  }

  private static List<GridPoint> places(List<Passage> passages) {
    return passages.stream().map(Passage::at).toList();
  }

  private static List<Polyline> routesOn(
      CostSurface surface, Problem problem, Budget budget, Monitor monitor) {
    return Instance.of(problem.on(surface), budget, monitor)
        .map(instance -> instance.relaxation().alone())
        .orElse(List.of());
  }

  /**
   * Returns a place for each run of some routes through the buffers, on the lines that it meets.
   */
  private static List<Passage> passages(
      List<Polyline> routes, Buffers buffers, CostSurface surface) {
    List<Passage> passages = new ArrayList<>();
    for (Polyline route : routes.stream().distinct().toList()) {
      Map<String, Buffers.Contact> nearest = new LinkedHashMap<>();
      for (int i = 1; i <= route.size(); i++) {
        List<Buffers.Contact> contacts =
            i < route.size() ? buffers.contacts(route.get(i - 1), route.get(i)) : List.of();
        contacts.forEach(
            contact ->
                nearest.merge(
                    contact.line().name(),
                    contact,
                    (one, other) -> other.distance() < one.distance() ? other : one));
        if (contacts.isEmpty() && !nearest.isEmpty()) {
          GridPoint middle =
              Sharing.mean(nearest.values().stream().map(Buffers.Contact::point).toList());
          passages.add(new Passage(onSurface(surface, middle), List.copyOf(nearest.keySet())));
          nearest.clear();
        }
      }
    }
    return passages.stream().distinct().toList();
  }

  /** A line may lie a little off the raster, where no point can be given. */
  private static GridPoint onSurface(CostSurface surface, GridPoint point) {
    return new GridPoint(
        Math.max(0.5, Math.min(surface.width() - 0.5, point.x())),
        Math.max(0.5, Math.min(surface.height() - 0.5, point.y())));
  }

  /**
   * Returns words that name the existing lines whose buffers come within the separation of a point;
   * or no text.
   */
  static String beside(Problem problem, GridPoint point) {
    List<ExistingLine> widened =
        problem.existing().stream()
            .map(
                line ->
                    new ExistingLine(
                        line.name(), line.line(), line.separation() + problem.separation()))
            .toList();
    String names =
        few(
            new Buffers(problem.surface().ground(), Zones.NONE, widened, rule -> rule)
                .contacts(point, point).stream().map(contact -> contact.line().name()));
    return names.isEmpty() ? "" : ", beside " + names;
  }
}
