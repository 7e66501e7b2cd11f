package org.twinline.gis.model.source;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.crs.HeightUnit;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.rules.Operand;
import org.twinline.gis.rules.Rule;
import org.twinline.gis.text.Literals;
import org.twinline.surface.CellSource;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Window;

/** The cells of an elevation model, with a warning of the first that cannot be ground. */
public final class Heights implements CellSource {
  /** Metres a little beyond the deepest trench and the highest summit. */
  private static final double LOWEST = -11_100;

  private static final double HIGHEST = 9000;

  /** Between neighbouring cells, few cliffs rise so many metres and also at so steep a gradient. */
  private static final double MOST_STEP = 300;

  private static final double MOST_GRADIENT = 10;

  /** The international foot and the US survey foot differ by less than this share. */
  private static final double SAME_UNIT = 1e-4;

  private final NamedRaster raster;
  private final CellSource cells;
  private final double metres;
  private final Consumer<String> warnings;
  private boolean warned;

  /** {@code cells} are the raster's, without its voids. */
  public Heights(
      Rule rule, Operand.Slope slope, NamedRaster raster, CellSource cells, Set<String> warnings) {
    this.raster = raster;
    this.cells = cells;
    this.warnings = warnings::add;
    metres = unit(rule, slope);
  }

  /** Returns the metres in the unit of the heights. */
  public double metres() {
    return metres;
  }

  /** The rule's word goes before the raster's, so that a wrong label can be overridden. */
  private double unit(Rule rule, Operand.Slope slope) {
    List<HeightUnit> declared = raster.heightUnits().get();
    List<HeightUnit> known = declared.stream().filter(unit -> unit.metres().isPresent()).toList();
    double taken = slope.metres().orElse(known.isEmpty() ? 1 : known.get(0).metres().getAsDouble());
    boolean agreed =
        known.stream()
            .allMatch(unit -> Math.abs(unit.metres().getAsDouble() / taken - 1) < SAME_UNIT);
    String says =
        raster.input()
            + " declares its heights as "
            + declared.stream()
                .map(unit -> Literals.quote(unit.name()) + " in " + unit.source())
                .distinct()
                .collect(Collectors.joining(" and as "));
    String remedy = String.format(". Write slope(%1$s, 'ft') or slope(%1$s, 'm')", slope.name());
    if (slope.metres().isPresent()) {
      if (!agreed) {
        warnings.accept(
            says
                + ", but they were taken as "
                + (taken == 1 ? "metres" : "feet")
                + ", as row "
                + rule.row()
                + " says.");
      }
    } else if (!agreed) {
      throw rule.refusal(rule.columnOf(slope), says + remedy);
    } else if (known.isEmpty() && Geodesy.metresIn(raster.frame().crs()) != 1) {
      throw rule.refusal(
          rule.columnOf(slope),
          "the CRS of " + slope.name() + " is not in metres, so its heights may not be" + remedy);
    } else if (known.isEmpty() && !declared.isEmpty()) {
      warnings.accept(
          says + ", which is no known length, so they were taken as metres" + remedy + ".");
    }
    return taken;
  }

  @Override
  public void read(Window window, float[] values) {
    cells.read(window, values);
    int width = window.width();
    for (int row = 0, at = 0; row < window.height() && !warned; row++) {
      for (int col = 0; col < width && !warned; col++, at++) {
        double height = metres * values[at];
        double west = col > 0 ? Math.abs(height - metres * values[at - 1]) : 0;
        double north = row > 0 ? Math.abs(height - metres * values[at - width]) : 0;
        if (height < LOWEST || height > HIGHEST || west > MOST_STEP || north > MOST_STEP) {
          check(GridPoint.centreOf(window.col() + col, window.row() + row), height, west, north);
        }
      }
    }
  }

  private void check(GridPoint at, double height, double west, double north) {
    if (height < LOWEST || height > HIGHEST) {
      warn("a height of %,.0f m, which no ground has,", height, at);
    } else if (isCliff(west, at, at.plus(-1, 0))) {
      warn("a step of %,.0f m from one cell to the next", west, at);
    } else if (isCliff(north, at, at.plus(0, -1))) {
      warn("a step of %,.0f m from one cell to the next", north, at);
    }
  }

  private boolean isCliff(double step, GridPoint one, GridPoint other) {
    return step > MOST_STEP && step > MOST_GRADIENT * raster.frame().ground().distance(one, other);
  }

  private void warn(String what, double figure, GridPoint at) {
    warned = true;
    warnings.accept(
        String.format(
            "%s has %s at %s, and perhaps more. Check the unit of its heights, and whether it has voids that are not declared as NoData.",
            raster.input(),
            String.format(Locale.ROOT, what, figure),
            new GridTransform("rules", raster.frame(), raster.frame().crs()).text(at)));
  }
}
