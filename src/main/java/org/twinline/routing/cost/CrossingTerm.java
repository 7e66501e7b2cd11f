package org.twinline.routing.cost;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Polyline;
import org.twinline.surface.Window;

/** The price of crossing lines. A crossing at less than the least angle is forbidden. */
record CrossingTerm(CrossingIndex index) implements CostTerm {
  @Override
  public Kind kind() {
    return Kind.CROSSINGS;
  }

  /** A crossing that is too shallow pays as any other does; a rule finds fault with it. */
  @Override
  public Charge of(Polyline route) {
    List<Crossing> crossings = index.along(route);
    return new Charge(
        crossings.size(), crossings.stream().mapToDouble(one -> one.line().price()).sum());
  }

  @Override
  public Optional<Local> in(Square square) {
    Window cells = square.cells();
    GridPoint corner = new GridPoint(cells.col(), cells.row());
    return new Near(index, index.near(corner, corner.plus(cells.width(), cells.height())))
        .in(square);
  }

  private record Near(CrossingIndex index, List<CrossingIndex.Segment> segments) implements Local {
    @Override
    public Optional<Local> in(Square part) {
      Coordinate middle = new Coordinate(part.middle().x(), part.middle().y());
      double toCorner = 0.71 * part.cells().width();
      List<CrossingIndex.Segment> kept =
          segments.stream().filter(segment -> segment.distanceTo(middle) <= toCorner).toList();
      return kept.isEmpty() ? Optional.empty() : Optional.of(new Near(index, kept));
    }

    @Override
    public OptionalDouble flatRate() {
      return OptionalDouble.empty();
    }

    @Override
    public double of(GridPoint from, GridPoint to) {
      return index.price(from, to, segments);
    }
  }
}
