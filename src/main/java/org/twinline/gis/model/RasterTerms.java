package org.twinline.gis.model;

import java.util.ArrayList;
import java.util.Arrays;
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
import org.twinline.gis.vector.FeatureTest;
import org.twinline.surface.CellSource;
import org.twinline.surface.Window;

/** The rasters, slopes and distances that rules name, on one grid. */
final class RasterTerms {
  /** Cells are held as floats, which tell whole numbers apart up to here. */
  private static final double MOST_EXACT = 1 << 24;

  /** Fills the values of a window, of which only the cells in {@code counted} are new. */
  private interface Term {
    void read(Window window, Window counted, float[] values);
  }

  private final Map<String, NamedRaster> rasters;
  private final Function<Operand.Distance, CellSource> distances;
  private final RasterFrame grid;
  private final double cellSize;
  private final Map<Operand, Term> terms = new LinkedHashMap<>();
  private final Map<String, Resampler> byRaster = new LinkedHashMap<>();

  /** {@code cellSize} is in metres. */
  RasterTerms(
      Map<String, NamedRaster> rasters,
      Function<Operand.Distance, CellSource> distances,
      RasterFrame grid,
      double cellSize) {
    this.rasters = rasters;
    this.distances = distances;
    this.grid = grid;
    this.cellSize = cellSize;
  }

  static boolean isCellSize(Operand.Name name) {
    return name.name().equalsIgnoreCase("cell_size");
  }

  /** Takes note of what a rule needs, and refuses what rasters cannot give. */
  void add(Rule rule, List<Operand> needed) {
    for (Operand operand : needed) {
      if (operand instanceof Operand.Name name) {
        if (isCellSize(name) && Names.find(name.name(), rasters.keySet()).isEmpty()) {
          terms.put(operand, (window, counted, values) -> Arrays.fill(values, (float) cellSize));
        } else {
          add(operand, rule, name.name(), NamedRaster::cells);
        }
      } else if (operand instanceof Operand.Slope slope) {
        add(
            operand,
            rule,
            slope.name(),
            raster ->
                new HornSlope(
                    raster.frame(),
                    raster.cells(),
                    heightUnit(rule, slope, raster),
                    slope.degrees()));
      } else if (operand instanceof Operand.Distance distance) {
        if (!terms.containsKey(operand)) {
          CellSource metres = distances.apply(distance);
          terms.put(operand, (window, counted, values) -> metres.read(window, values));
        }
      } else if (!(operand instanceof Operand.Numeral)) {
        throw rule.refusal(
            rule.columnOf(operand),
            rule.features().isPresent()
                ? "rasters and formulas hold numbers, so write the value without quotation marks. Text can only be compared with an attribute"
                : "rasters hold numbers, so write the value without quotation marks. To test attributes, name a layer in the column features");
      }
    }
    if (rule.where()
        .comparisons()
        .filter(test -> test.less() == test.greater())
        .filter(
            test ->
                rule.features().isEmpty()
                    || test.operands()
                        .anyMatch(
                            side ->
                                !FeatureTest.isPlain(side)
                                    || (side instanceof Operand.Name && needed.contains(side))))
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
                    rule.refusal(
                        rule.columnOf(operand),
                        Names.missing(written, "the rasters", rasters.keySet())));
    NamedRaster raster = Objects.requireNonNull(rasters.get(name));
    if (!terms.containsKey(operand)) {
      Resampler resampled =
          new Resampler(raster.input(), raster.frame(), cells.apply(raster), grid);
      terms.put(operand, resampled::read);
      byRaster.putIfAbsent(name, resampled);
    }
  }

  private static double heightUnit(Rule rule, Operand.Slope slope, NamedRaster raster) {
    if (slope.metres().isEmpty() && Geodesy.metresIn(raster.frame().crs()) != 1) {
      throw rule.refusal(
          rule.columnOf(slope),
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

  /** Reads every term in a window. Each cell of the grid is to be {@code counted} once. */
  CellFormulas in(Window window, Window counted) {
    Map<Operand, float[]> read = new HashMap<>();
    terms.forEach(
        (operand, term) ->
            term.read(
                window,
                counted,
                read.computeIfAbsent(operand, unused -> new float[(int) window.cells()])));
    return new CellFormulas(operand -> Objects.requireNonNull(read.get(operand)));
  }

  /**
   * Once the whole grid is read, says which rasters fall short of it, and refuses one that misses
   * it.
   */
  List<String> coverageWarnings() {
    List<String> warnings = new ArrayList<>();
    byRaster.forEach(
        (name, cells) -> {
          double share = (double) cells.covered() / grid.width() / grid.height();
          if (share == 0) {
            throw new InvalidInputException(
                "layer "
                    + name
                    + " lies off the grid. Check its CRS, and that of the first raster or the extent.");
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
