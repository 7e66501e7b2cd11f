package org.twinline.routing.cost;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.twinline.Monitor;
import org.twinline.routing.line.Piece;
import org.twinline.routing.line.Stretch;
import org.twinline.surface.CostRaster;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Polyline;
import org.twinline.surface.Window;

/**
 * A line measured cell by cell: each value times the length in that cell. What lies off the raster
 * is in a barrier.
 *
 * @param squeezes the corners at which it passes between two barriers that touch
 */
public record Walk(List<Stride> strides, List<GridPoint> squeezes) {
  /** A piece with its ground length, and its cost unless it lies in a barrier. */
  public record Stride(Piece piece, double metres, double cost, boolean barred) {}

  /** A piece in the coordinates of a window that holds its cell. */
  private record InWindow(CostSurface surface, Piece piece) {
    /** Returns infinity in a barrier. */
    double cost() {
      GridPoint middle = piece.middle();
      double dx = piece.to().x() - piece.from().x();
      double dy = piece.to().y() - piece.from().y();
      return surface.pricedLength(middle.x(), middle.y(), dx, dy)
          * surface.cost((int) Math.floor(middle.x()), (int) Math.floor(middle.y()));
    }

    /** Tells whether it begins on a corner at which two barriers touch. */
    boolean beginsInSqueeze() {
      int col = (int) Math.rint(piece.from().x());
      int row = (int) Math.rint(piece.from().y());
      return piece.from().cellsTo(new GridPoint(col, row)) < 1e-6
          && ((!surface.isOpen(col, row) && !surface.isOpen(col - 1, row - 1))
              || (!surface.isOpen(col - 1, row) && !surface.isOpen(col, row - 1)));
    }
  }

  /**
   * A stride takes a third of this. The rest is for a check, which cuts its lines again and
   * compares readings of them.
   */
  private static final int BYTES_PER_STRIDE = 330;

  public static List<Walk> of(CostRaster raster, List<Polyline> lines, Monitor monitor) {
    monitor.reserve(
        (long) (BYTES_PER_STRIDE * lines.stream().mapToDouble(Walk::mostStrides).sum()));
    Tiles<CostSurface> tiles =
        new Tiles<>(raster.bounds(), window -> raster.read(window, 0, monitor));
    Function<Piece, InWindow> locate =
        piece -> {
          monitor.checkpoint();
          Window window = tiles.around(piece.middle());
          return new InWindow(tiles.read(window), piece.plus(-window.col(), -window.row()));
        };
    return lines.stream().map(line -> along(line, raster.ground(), locate)).toList();
  }

  /** Walks a line on a window that has been read. */
  public static Walk on(CostSurface surface, Polyline line) {
    return along(line, surface.ground(), piece -> new InWindow(surface, piece));
  }

  private static double mostStrides(Polyline line) {
    double borders = line.size();
    for (int i = 1; i < line.size(); i++) {
      borders +=
          Math.abs(line.get(i).x() - line.get(i - 1).x())
              + Math.abs(line.get(i).y() - line.get(i - 1).y());
    }
    return borders;
  }

  private static Walk along(Polyline line, Ground ground, Function<Piece, InWindow> locate) {
    List<Stride> strides = new ArrayList<>();
    List<GridPoint> squeezes = new ArrayList<>();
    for (Piece piece : Piece.of(line)) {
      InWindow local = locate.apply(piece);
      double cost = local.cost();
      boolean barred = !Double.isFinite(cost);
      if (!barred
          && !strides.isEmpty()
          && !strides.get(strides.size() - 1).barred
          && local.beginsInSqueeze()) {
        squeezes.add(piece.from());
      }
      strides.add(
          new Stride(piece, ground.distance(piece.from(), piece.to()), barred ? 0 : cost, barred));
    }
    return new Walk(strides, squeezes);
  }

  /** Returns the cost of the open cells. */
  public double cost() {
    return strides.stream().mapToDouble(Stride::cost).reduce(0, Double::sum);
  }

  public double metres() {
    return strides.stream().mapToDouble(Stride::metres).reduce(0, Double::sum);
  }

  /** Returns the stretches that lie in barriers. */
  public List<Stretch> barred(Ground ground) {
    return Stretch.join(
        ground, strides.stream().filter(Stride::barred).map(Stride::piece).toList());
  }
}
