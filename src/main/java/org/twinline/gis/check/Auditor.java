package org.twinline.gis.check;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.gis.assembly.GivenLines;
import org.twinline.gis.assembly.GivenRoute;
import org.twinline.gis.assembly.RouteAssembler.Assembly;
import org.twinline.gis.report.Figures;
import org.twinline.gis.result.RouteLines;
import org.twinline.routing.BendRules;
import org.twinline.routing.cost.CostSum;
import org.twinline.routing.cost.Walk;
import org.twinline.routing.line.Piece;
import org.twinline.routing.line.Stretch;
import org.twinline.routing.measure.Evaluation;
import org.twinline.routing.problem.Zones;
import org.twinline.routing.refusal.ZoneWidening;
import org.twinline.routing.rule.Exemptions;
import org.twinline.routing.rule.Fault;
import org.twinline.routing.rule.Requirements;
import org.twinline.routing.rule.Tolerance;
import org.twinline.surface.Bends;
import org.twinline.surface.CostRaster;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;

/** Reaches a verdict on some lines, or refuses if it would depend on a guess. */
public final class Auditor {
  /** Faults within this share of a route's length from the terminals may be due to small zones. */
  private static final double NEAR_TERMINALS = 0.3;

  /**
   * The raster on which lines were planned is taken to have this many cells across them, or more.
   */
  private static final double FEWEST_CELLS = 50;

  /** By how much closing a gap may have turned a leg that crosses a line. */
  private static final double GAP_DEGREES = 1;

  /** The rules about where a route lies, for which untidy pieces get no allowance. */
  private static final Set<Fault> OF_PLACE =
      Set.of(
          Fault.TOO_CLOSE,
          Fault.TOO_CLOSE_IN_ZONE,
          Fault.NEAR_EXISTING,
          Fault.BARRIER,
          Fault.TOO_NARROW);

  /** The rules that the end of a piece can break by straying a little. */
  private static final Set<Fault> OF_SHAPE =
      Set.of(Fault.SHARP_BEND, Fault.SHORT_LEG, Fault.CROSSES_ROUTE, Fault.MEETS_ITSELF);

  private final CheckRules rules;
  private final GivenLines given;
  private final CostRaster raster;
  private final Ground ground;
  private final Monitor monitor;
  private final List<String> warnings = new ArrayList<>();

  public Auditor(CheckRules rules, GivenLines given, CostRaster raster, Monitor monitor) {
    this.rules = rules;
    this.given = given;
    this.raster = raster;
    this.monitor = monitor;
    ground = raster.ground();
  }

  /**
   * Returns the audit of the likeliest interpretation.
   *
   * @throws InvalidInputException if another has a different verdict
   */
  public Audit audit(Assembly assembly) {
    List<List<GivenRoute>> interpretations = assembly.interpretations();
    Audit likeliest = audit(interpretations.get(0));
    for (List<GivenRoute> routes : interpretations.subList(1, interpretations.size())) {
      Audit other = audit(routes);
      // Where pieces of two routes meet, the same lines can be read as crossing or as touching.
      // A crossing that another interpretation avoids is no fault of the lines.
      if (holdsButForCrossings(other) != holdsButForCrossings(likeliest)) {
        throw new InvalidInputException(
            "Whether the rules hold cannot be told. " + assembly.doubt());
      }
      if (likeliest.broken().contains(Fault.CROSSES_ROUTE)
          && !other.broken().contains(Fault.CROSSES_ROUTE)) {
        likeliest = other;
      }
    }
    if (likeliest.broken().isEmpty() && assembly.suspicion().isPresent()) {
      throw new InvalidInputException(assembly.suspicion().get());
    }
    if (likeliest.broken().isEmpty()) {
      requireNoFaultTrimmedOff(likeliest);
    }
    if (hasGaps(likeliest.routes())) {
      requireNoDoubtfulBarrier(likeliest);
      double widest = likeliest.routes().stream().mapToDouble(GivenRoute::gap).max().orElseThrow();
      warnings.add(
          "Gaps of up to %s in the lines were closed, or overshoots trimmed."
              .formatted(Figures.length(widest)));
    }
    warnings.addAll(assembly.warnings());
    assembly.suspicion().ifPresent(warnings::add);
    if (!assembly.doubt().isEmpty()) {
      warnings.add(assembly.doubt());
    }
    radiusAdvice(likeliest).ifPresent(warnings::add);
    terminalAdvice(likeliest).ifPresent(warnings::add);
    return likeliest;
  }

  private static boolean holdsButForCrossings(Audit audit) {
    return Set.of(Fault.CROSSES_ROUTE).containsAll(audit.broken());
  }

  public List<String> warnings() {
    return warnings;
  }

  private Audit audit(List<GivenRoute> routes) {
    if (routes.size() > 1 && rules.separation() == 0) {
      throw new InvalidInputException(
          "separation is required for "
              + routes.size()
              + " routes. Give a length above zero, such as 5km.");
    }
    Tolerance strict = tolerance(routes);
    Audit audit = audit(routes, strict);
    if (straying(routes) == 0 || Collections.disjoint(audit.broken(), OF_SHAPE)) {
      return audit;
    }
    // Ends that have strayed excuse a slight fault of shape, but never one of distance.
    Audit lenient =
        audit(routes, new Tolerance(strict.metres() + straying(routes), strict.degrees()));
    boolean same =
        audit.broken().stream()
            .allMatch(fault -> OF_SHAPE.contains(fault) || lenient.broken().contains(fault));
    return same ? lenient : audit;
  }

  private static double straying(List<GivenRoute> routes) {
    return routes.stream().mapToDouble(GivenRoute::straying).max().orElseThrow();
  }

  /** Refuses routes that keep the rules only because joining their pieces moved or trimmed them. */
  private void requireNoFaultTrimmedOff(Audit mended) {
    if (mended.routes().stream().allMatch(route -> route.drawn().equals(route.line()))) {
      return;
    }
    List<GivenRoute> routes = mended.routes().stream().map(GivenRoute::asDrawn).toList();
    Audit drawn = audit(routes, tolerance(routes));
    List<Fault> faults = drawn.broken().stream().filter(OF_PLACE::contains).toList();
    if (!faults.isEmpty()) {
      throw new InvalidInputException(
          "lines breaks a rule near %s as it is drawn, but not once its pieces are joined. Mend the joint there, or lower tolerance."
              .formatted(raster.placeName(drawn.stretches(faults.get(0)).get(0).line().first())));
    }
  }

  private Audit audit(List<GivenRoute> routes, Tolerance tolerance) {
    Exemptions.Ends ends =
        given.areWholeRoutes() ? Exemptions.Ends.OF_WHOLE_ROUTES : Exemptions.Ends.INFERRED;
    Audit first = Audit.of(rules, routes, ends, rules.radius(), raster, tolerance, monitor);
    return rules
        .widenedRadius(ground)
        .filter(radius -> !tooClose(first).isEmpty())
        .map(radius -> Audit.of(rules, routes, ends, radius, raster, tolerance, monitor))
        .filter(widened -> tooClose(widened).isEmpty())
        .orElse(first);
  }

  /** Returns how far writing some routes to a file may have moved them. Gaps add nothing. */
  private Tolerance tolerance(List<GivenRoute> routes) {
    GridPoint at = routes.get(0).line().first();
    double metres = routes.stream().mapToDouble(GivenRoute::rounding).max().orElseThrow();
    // A position list leaves out vertices that turn too little to be bends.
    metres += given.longestListedLeg() * Math.toRadians(Bends.LEAST_DEGREES) / 4;
    if (!rules.hasRaster() && !ground.isFlat()) {
      // It is not known in which CRS the legs of a position list were straight.
      metres +=
          RouteLines.TOLERANCE_CELLS * given.extent() / FEWEST_CELLS
              + RouteLines.mostStray(ground.position(at), given.longestListedLeg());
    } else {
      metres += RouteLines.TOLERANCE_CELLS * ground.longestDiagonal(at);
    }
    return new Tolerance(metres, hasGaps(routes) ? GAP_DEGREES : Bends.LEAST_DEGREES);
  }

  private static boolean hasGaps(List<GivenRoute> routes) {
    return routes.stream().anyMatch(route -> route.gap() > 0);
  }

  /** Tells the user if the ends of lines would excuse more once they are given as terminals. */
  private Optional<String> terminalAdvice(Audit audit) {
    if (!rules.starts().isEmpty() || tooClose(audit).isEmpty()) {
      return Optional.empty();
    }
    Requirements lenient =
        new Requirements(
            Exemptions.of(audit.zones()),
            rules.separation(),
            Exemptions.of(Zones.NONE),
            0,
            List.of(),
            CostSum.walls(rules.existing(), rules.prices()),
            0,
            BendRules.NONE);
    Evaluation other =
        new Evaluation(audit.evaluation().survey(), lenient, tolerance(audit.routes()));
    return other.breaks(Fault.TOO_CLOSE) || other.breaks(Fault.NEAR_EXISTING)
        ? Optional.empty()
        : Optional.of(
            "The routes are too close only near the end of some line, whose zone excuses none but the routes that end there. If that is a terminal, give start and end.");
  }

  /** Returns the stretches that a larger zone could excuse. */
  private static List<Stretch> tooClose(Audit audit) {
    return Stream.of(Fault.TOO_CLOSE, Fault.NEAR_EXISTING)
        .flatMap(fault -> audit.stretches(fault).stream())
        .toList();
  }

  private Optional<String> radiusAdvice(Audit audit) {
    if (audit.zones().radius() > rules.radius()) {
      return Optional.of(
          "The terminalRadius is %s, as for routes that are planned on cells larger than the separation. With %s, they would be too close."
              .formatted(Figures.length(audit.zones().radius()), Figures.length(rules.radius())));
    }
    boolean mayHaveBeenWidened =
        rules.hasRaster()
            ? ZoneWidening.radius(ground, audit.terminals().get(0), rules.radius()).isPresent()
            : given.areWholeRoutes();
    if (!mayHaveBeenWidened || rules.givenRadius().isPresent() || tooClose(audit).isEmpty()) {
      return Optional.empty();
    }
    double farthest =
        tooClose(audit).stream()
            .flatMap(stretch -> Piece.of(stretch.line()).stream())
            .flatMap(piece -> Stream.of(piece.from(), piece.to()))
            .mapToDouble(at -> toNearest(at, audit.zones().centres()))
            .max()
            .orElseThrow();
    double shortest = audit.walks().stream().mapToDouble(Walk::metres).min().orElseThrow();
    return Optional.of(
            "The routes are too close only within %s of the zones' centres. If they were planned with larger zones, give that terminalRadius; the report of the plan has it."
                .formatted(Figures.length(farthest)))
        .filter(advice -> farthest <= NEAR_TERMINALS * shortest);
  }

  private double toNearest(GridPoint point, List<GridPoint> others) {
    return others.stream().mapToDouble(other -> ground.distance(point, other)).min().orElseThrow();
  }

  /** Planned routes pass the corners of barriers so closely that closing a gap may clip one. */
  private void requireNoDoubtfulBarrier(Audit audit) {
    List<Walk.Stride> barred =
        audit.walks().stream()
            .flatMap(walk -> walk.strides().stream())
            .filter(Walk.Stride::barred)
            .toList();
    if (audit.broken().equals(Set.of(Fault.BARRIER))
        && barred.stream().allMatch(stride -> depth(stride) <= straying(audit.routes()))) {
      throw new InvalidInputException(
          "lines enters a barrier at "
              + raster.placeName(barred.get(0).piece().middle())
              + ", but by less than the gaps between its pieces. Close the gaps, and check again.");
    }
  }

  /** Returns the metres from the middle of a stride to the nearest side of its cell. */
  private double depth(Walk.Stride stride) {
    GridPoint at = stride.piece().middle();
    return Math.min(
        ground.distance(at, new GridPoint(Math.rint(at.x()), at.y())),
        ground.distance(at, new GridPoint(at.x(), Math.rint(at.y()))));
  }
}
