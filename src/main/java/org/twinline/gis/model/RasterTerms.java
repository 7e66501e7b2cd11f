package org.twinline.gis.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.twinline.InvalidInputException;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.rules.Condition;
import org.twinline.gis.rules.Operand;
import org.twinline.gis.rules.Rule;
import org.twinline.gis.text.Names;
import org.twinline.surface.CellSource;
import org.twinline.surface.Window;

/** The rasters and slopes that conditions name, on the model's grid. */
final class RasterTerms {
  /** Cells are held as floats, which tell whole numbers apart up to here. */
  private static final double MOST_EXACT = 1 << 24;

  private final Map<String, NamedRaster> rasters;
  private final RasterFrame grid;
  private final Map<Operand, Resampled> terms = new LinkedHashMap<>();
  private final Map<String, Resampled> byRaster = new LinkedHashMap<>();

  RasterTerms(Map<String, NamedRaster> rasters, RasterFrame grid) {
    this.rasters = rasters;
    this.grid = grid;
  }

  /** Takes note of what a rule needs, and refuses what rasters cannot give. */
  void add(Rule rule) {
    for (Operand operand : rule.where().operands().toList()) {
      if (operand instanceof Operand.Name name) {
        add(operand, rule, name.name(), NamedRaster::cells);
      } else if (operand instanceof Operand.Slope slope) {
        add(
            operand,
            rule,
            slope.name(),
            raster -> new Horn(raster.frame(), raster.cells(), heightUnit(rule, slope, raster)));
      } else if (!(operand instanceof Operand.Numeral)) {
        throw rule.refusal(
            "where",
            "rasters hold numbers, so write the value without quotation marks. To test attributes, name a layer in the column features");
      }
    }
    if (rule.where()
        .comparisons()
        .filter(test -> test.less() == test.greater())
        .flatMap(Condition::operands)
        .anyMatch(
            side ->
                side instanceof Operand.Numeral numeral
                    && Math.abs(numeral.value()) >= MOST_EXACT
                    && Math.abs(numeral.value()) <= 0x1p53)) {
      throw rule.refusal(
          "where",
          "values from 16,777,216 cannot be told from their neighbours. Give the classes smaller numbers");
    }
  }

  private void add(
      Operand operand, Rule rule, String written, Function<NamedRaster, CellSource> cells) {
    String name =
        Names.find(written, rasters.keySet())
            .orElseThrow(
                () ->
                    rule.refusal("where", Names.missing(written, "the rasters", rasters.keySet())));
    NamedRaster raster = Objects.requireNonNull(rasters.get(name));
    byRaster.putIfAbsent(
        name,
        terms.computeIfAbsent(
            operand,
            unused -> new Resampled(raster.input(), raster.frame(), cells.apply(raster), grid)));
  }

  private static double heightUnit(Rule rule, Operand.Slope slope, NamedRaster raster) {
    if (slope.metres().isEmpty()
        && Geodesy.metresIn(raster.frame().crs().getCoordinateSystem().getAxis(0).getUnit()) != 1) {
      throw rule.refusal(
          "where",
          String.format(
              "the CRS of %1$s is not in metres, so its heights may not be. Write slope(%1$s, 'ft') or slope(%1$s, 'm')",
              slope.name()));
    }
    return slope.metres().orElse(1);
  }

  int count() {
    return terms.size();
  }

  Set<String> used() {
    return byRaster.keySet();
  }

  /** Reads every term in a window. */
  CellTest in(Window window) {
    int count = (int) window.cells();
    Map<Operand, float[]> read = new HashMap<>();
    terms.forEach(
        (operand, cells) ->
            cells.read(window, read.computeIfAbsent(operand, unused -> new float[count])));
    return new CellTest(
        count,
        operand ->
            operand instanceof Operand.Numeral numeral
                ? new float[] {(float) numeral.value()}
                : Objects.requireNonNull(read.get(operand)));
  }

  /**
   * Once the whole grid is read, says which rasters fall short of it, and refuses one that misses
   * it.
   */
  List<String> shortfalls() {
    List<String> warnings = new ArrayList<>();
    byRaster.forEach(
        (name, cells) -> {
          double share = (double) cells.covered() / grid.width() / grid.height();
          if (share == 0) {
            throw new InvalidInputException(
                "layer " + name + " lies off the grid of the first raster. Check the CRS of both.");
          }
          if (share < 1) {
            warnings.add(
                String.format(
                    Locale.ROOT,
                    "Layer %s covers %.1f%% of the grid, and comparisons with it are false on the rest. To close those cells, block where %1$s IS NULL.",
                    name,
                    Math.floor(1000 * share) / 10));
          }
        });
    return warnings;
  }
}
