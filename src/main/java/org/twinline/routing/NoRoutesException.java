package org.twinline.routing;

import java.util.List;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.RefusalException;
import org.twinline.Remedy;
import org.twinline.surface.GridPoint;

/** It is proven that the routes asked for do not exist. A failed heuristic never throws this. */
public final class NoRoutesException extends RefusalException {
  private static final long serialVersionUID = 1L;

  /** Why there are no routes. */
  public enum Reason {
    /** Barriers part the starts from the ends. */
    CUT_OFF,
    /** Routes exist, but not so far apart. */
    SEPARATION_DOES_NOT_FIT
  }

  /**
   * A place that the refusal names.
   *
   * @param role {@code bottleneck}, where the routes are stopped, or {@code shared}, for one of the
   *     points with which they were found
   * @param at in the coordinates in which the request's plain X,Y are read
   */
  public record Point(String role, Coordinate at) {}

  private final Reason reason;
  private final String diagnosis;

  // The places are lost if the exception is serialised.
  private final transient List<GridPoint> sharing;
  private final transient List<GridPoint> bottlenecks;
  private final transient List<Point> points;

  public NoRoutesException(Reason reason, String message) {
    this(reason, message, List.of());
  }

  public NoRoutesException(Reason reason, String message, List<GridPoint> sharing) {
    this(reason, message, sharing, List.of(), List.of());
  }

  public NoRoutesException(
      Reason reason,
      String message,
      List<GridPoint> sharing,
      List<GridPoint> bottlenecks,
      List<Point> points) {
    this(reason, message, sharing, bottlenecks, points, List.of());
  }

  private NoRoutesException(
      Reason reason,
      String diagnosis,
      List<GridPoint> sharing,
      List<GridPoint> bottlenecks,
      List<Point> points,
      List<Remedy> remedies) {
    super(diagnosis, remedies);
    this.diagnosis = diagnosis;
    this.reason = reason;
    this.sharing = List.copyOf(sharing);
    this.bottlenecks = List.copyOf(bottlenecks);
    this.points = List.copyOf(points);
  }

  /** Returns this refusal with other places. */
  public NoRoutesException withPlaces(
      List<GridPoint> shared, List<GridPoint> stops, List<Point> onMap) {
    return new NoRoutesException(reason, diagnosis, shared, stops, onMap, remedies());
  }

  /** Returns this refusal with more remedies. */
  public NoRoutesException alsoAdvising(List<Remedy> more) {
    List<Remedy> all = Stream.concat(remedies().stream(), more.stream()).toList();
    return new NoRoutesException(reason, diagnosis, sharing(), bottlenecks(), points(), all);
  }

  public Reason reason() {
    return reason;
  }

  /**
   * Returns further shared points with which routes were found; none if no such points are known.
   */
  public List<GridPoint> sharing() {
    return sharing == null ? List.of() : sharing;
  }

  /** Returns where the routes are stopped; nowhere if no one place is to blame. */
  public List<GridPoint> bottlenecks() {
    return bottlenecks == null ? List.of() : bottlenecks;
  }

  /**
   * Returns the {@link #bottlenecks} and the points of {@link #sharing} on the map. A refusal of
   * {@link Planner} itself has none, since that knows only the grid.
   */
  public List<Point> points() {
    return points == null ? List.of() : points;
  }
}
