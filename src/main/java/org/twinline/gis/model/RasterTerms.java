package org.twinline.gis.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.gis.model.shape.CellTargets;
import org.twinline.gis.model.shape.Proximity;
import org.twinline.gis.model.source.Heights;
import org.twinline.gis.model.source.HornSlope;
import org.twinline.gis.model.source.NamedRaster;
import org.twinline.gis.model.source.Resampler;
import org.twinline.gis.model.source.Voids;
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

  /** The cells that a row measures to, and the terms of the condition that picks them. */
  private record Measured(int row, CellTargets targets, RasterTerms terms) {}

  private final Map<String, NamedRaster> rasters;
  private final Function<Operand.OfFeatures, CellSource> ofFeatures;
  private final RasterFrame grid;
  private final double cellSize;
  private final Map<Operand, Term> terms = new LinkedHashMap<>();
  private final Map<String, Resampler> byRaster = new LinkedHashMap<>();
  private final Monitor monitor;
  private final Map<String, Voids> voids = new LinkedHashMap<>();

  /** The numbers that conditions compare each raster with. */
  private final Map<String, Set<Float>> tested = new HashMap<>();

  private final List<Measured> measured = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** {@code cellSize} is in metres. */
  RasterTerms(
      Map<String, NamedRaster> rasters,
      Function<Operand.OfFeatures, CellSource> ofFeatures,
      RasterFrame grid,
      double cellSize,
      Monitor monitor) {
    this.rasters = rasters;
    this.ofFeatures = ofFeatures;
    this.monitor = monitor;
    this.grid = grid;
    this.cellSize = cellSize;
  }

  static boolean isCellSize(Operand.Name name) {
    return name.name().equalsIgnoreCase("cell_size");
  }

  /** Takes note of what a rule needs, and refuses what rasters cannot give. */
  void add(Rule rule, List<Operand> needed) {
    add(rule, rule.where(), rule.features().isPresent(), needed);
  }

  private void add(Rule rule, Condition where, boolean hasAttributes, List<Operand> needed) {
    for (Operand operand : needed) {
      if (operand instanceof Operand.Name name) {
        if (isCellSize(name) && Names.find(name.name(), rasters.keySet()).isEmpty()) {
          terms.put(operand, (window, counted, values) -> Arrays.fill(values, (float) cellSize));
        } else {
          add(operand, rule, name.name(), raster -> voids(name.name(), raster).watched());
        }
      } else if (operand instanceof Operand.Slope slope) {
        add(operand, rule, slope.name(), raster -> slope(rule, slope, raster));
      } else if (operand instanceof Operand.OfFeatures term) {
        if (!terms.containsKey(operand)) {
          CellSource cells = ofFeatures.apply(term);
          terms.put(operand, (window, counted, values) -> cells.read(window, values));
        }
      } else if (operand instanceof Operand.DistanceToCells distance) {
        add(
            operand,
            rule,
            finestRaster(rule, distance),
            raster -> distances(rule, distance, raster));
      } else if (!(operand instanceof Operand.Numeral)) {
        throw rule.refusal(
            rule.columnOf(operand),
            hasAttributes
                ? "rasters and formulas hold numbers, so write the value without quotation marks. Text can only be compared with an attribute"
                : "rasters hold numbers, so write the value without quotation marks. To test attributes, name a layer in the column features");
      }
    }
    where.comparisons().forEach(this::noteTest);
    requireExactClasses(rule, where, hasAttributes, needed);
  }

  private void noteTest(Condition.Comparison test) {
    if (test.left() instanceof Operand.Name name
        && test.right() instanceof Operand.Numeral number) {
      Names.find(name.name(), rasters.keySet())
          .ifPresent(
              raster ->
                  tested
                      .computeIfAbsent(raster, unused -> new HashSet<>())
                      .add((float) number.value()));
    }
  }

  private static void requireExactClasses(
      Rule rule, Condition where, boolean hasAttributes, List<Operand> needed) {
    if (where
        .comparisons()
        .filter(test -> test.less() == test.greater())
        .filter(
            test ->
                !hasAttributes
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

  private Voids voids(String written, NamedRaster raster) {
    return voids.computeIfAbsent(
        Names.find(written, rasters.keySet()).orElseThrow(), unused -> new Voids(raster));
  }

  private CellSource slope(Rule rule, Operand.Slope slope, NamedRaster raster) {
    Heights heights =
        new Heights(rule, slope, raster, voids(slope.name(), raster).masked(), warnings);
    return new HornSlope(raster.frame(), heights, heights.metres(), slope.degrees());
  }

  /** Returns the name of the raster with the smallest cells among those that some terms read. */
  static Optional<String> finest(Stream<Operand> terms, Map<String, NamedRaster> rasters) {
    return terms
        .map(
            term ->
                term instanceof Operand.Slope slope
                    ? slope.name()
                    : term instanceof Operand.Name name ? name.name() : "")
        .flatMap(name -> Names.find(name, rasters.keySet()).stream())
        .min(
            Comparator.comparingDouble(
                name -> Objects.requireNonNull(rasters.get(name)).frame().leastCellMetres()));
  }

  private String finestRaster(Rule rule, Operand.DistanceToCells distance) {
    return finest(distance.where().terms(), rasters)
        .orElseThrow(
            () ->
                rule.refusal(
                    rule.columnOf(distance),
                    "the condition in distance names no raster. To pick features, write as in distance(roads WHERE kind = 'a', 2km)"));
  }

  /** Measures on the raster's own cells, so that none is missed between those of the grid. */
  private CellSource distances(Rule rule, Operand.DistanceToCells distance, NamedRaster raster) {
    RasterTerms own = new RasterTerms(rasters, ofFeatures, raster.frame(), cellSize, monitor);
    own.add(rule, distance.where(), false, distance.where().terms().toList());
    String doubt =
        "In row "
            + rule.row()
            + ", the condition in distance compares a result that is not finite at some cells.";
    CellTargets targets =
        new CellTargets(
            raster.frame(),
            window ->
                own.in(window, window).telling(cell -> warnings.add(doubt)).test(distance.where()),
            distance.cap(),
            monitor);
    measured.add(new Measured(rule.row(), targets, own));
    return new Proximity(raster.frame(), targets, distance.cap(), monitor);
  }

  int count() {
    return terms.size();
  }

  /** Tells whether a term reads the raster with a name. */
  boolean uses(String name) {
    return byRaster.containsKey(name) || measured.stream().anyMatch(one -> one.terms.uses(name));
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
    return new CellFormulas(operand -> Objects.requireNonNull(read.get(operand)), cell -> {});
  }

  /** Returns what is in doubt once the whole grid is read, and refuses a raster that misses it. */
  List<String> warnings() {
    List<String> all = coverageWarnings();
    all.addAll(valueWarnings(tested));
    for (Measured one : measured) {
      all.addAll(one.terms.valueWarnings(tested));
      if (!one.targets.foundAny()) {
        all.add(
            "In row " + one.row + ", the condition in distance holds at no cell near the grid.");
      }
    }
    return all;
  }

  private List<String> valueWarnings(Map<String, Set<Float>> numbers) {
    List<String> all = new ArrayList<>(warnings);
    voids.forEach(
        (name, cells) ->
            cells.warnings(name, numbers.getOrDefault(name, Set.of())).forEach(all::add));
    return all;
  }

  private List<String> coverageWarnings() {
    List<String> shortfalls = new ArrayList<>();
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
            shortfalls.add(
                String.format(
                    Locale.ROOT,
                    "Layer %s covers %.1f%% of the grid, and comparisons with it are false on the rest. To close those cells, block where %1$s IS NULL.",
                    name,
                    Math.floor(1000 * share) / 10));
          }
        });
    return shortfalls;
  }
}
