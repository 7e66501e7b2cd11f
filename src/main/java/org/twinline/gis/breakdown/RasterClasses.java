package org.twinline.gis.breakdown;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.twinline.InvalidInputException;
import org.twinline.gis.model.source.NamedRaster;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.text.Literals;
import org.twinline.routing.cost.Tiles;
import org.twinline.routing.cost.Walk;
import org.twinline.routing.line.Piece;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Window;

/** A raster of classes on a grid of its own, at whose borders routes are cut. */
public final class RasterClasses implements Classes {
  private final NamedRaster raster;
  private final UnaryOperator<GridPoint> toRaster;
  private final Tiles<float[]> tiles;
  private final Map<String, String> legend = new HashMap<>();
  private boolean left;

  /** Routes will lie on {@code grid}. {@code entries} name classes, as in 11=Water. */
  public RasterClasses(NamedRaster raster, RasterFrame grid, List<String> entries) {
    for (String entry : entries) {
      String[] parts = entry.split("=", 2);
      if (parts.length < 2
          || !Literals.isNumber(parts[0].strip())
          || legend.put(Literals.text(Float.valueOf(parts[0].strip())), parts[1].strip()) != null) {
        throw new InvalidInputException(
            raster.input()
                + ": its legend must name each class once, as in 11=Water;41=Forest, and has "
                + Literals.quote(entry)
                + ".");
      }
    }
    this.raster = raster;
    toRaster = GridTransform.between(raster.input(), grid, raster.frame());
    tiles =
        new Tiles<>(
            new Window(0, 0, raster.frame().width(), raster.frame().height()),
            window -> {
              float[] values = new float[(int) window.cells()];
              raster.cells().read(window, values);
              return values;
            });
  }

  @Override
  public void add(Walk route, Tally tally) {
    tally.label(legend);
    for (Walk.Stride stride : route.strides()) {
      GridPoint from = toRaster.apply(stride.piece().from());
      GridPoint to = toRaster.apply(stride.piece().to());
      boolean near = raster.frame().contains(from) || raster.frame().contains(to);
      double done = 0;
      for (double next :
          near && Double.isFinite(from.cellsTo(to))
              ? Piece.borderCrossings(from, to)
              : new double[] {1}) {
        // What rounding leaves of a piece beyond a border belongs with the rest of it.
        if (next == 1
            ? done < 1
            : (next - done) * from.cellsTo(to) > 1e-4 && (1 - next) * from.cellsTo(to) > 1e-4) {
          tally.add(classAt(from.towards(to, (done + next) / 2)), stride, next - done);
          done = next;
        }
      }
    }
  }

  private String classAt(GridPoint point) {
    if (!(point.x() >= 0
        && point.y() >= 0
        && point.x() < raster.frame().width()
        && point.y() < raster.frame().height())) {
      left = true;
      return "";
    }
    Window window = tiles.around(point);
    float value =
        tiles
            .read(window)[
            ((int) point.y() - window.row()) * window.width() + (int) point.x() - window.col()];
    return Float.isFinite(value) ? Literals.text(value) : "";
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(
            raster.warnings().stream(),
            Stream.of(raster.input() + ": the routes leave this raster, and have no class there.")
                .filter(warning -> left))
        .toList();
  }
}
