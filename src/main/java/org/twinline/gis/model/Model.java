package org.twinline.gis.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.twinline.Monitor;
import org.twinline.gis.model.source.NamedRaster;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.rules.Action;
import org.twinline.gis.rules.Operand;
import org.twinline.gis.rules.Rule;
import org.twinline.gis.vector.CrsCandidates;
import org.twinline.gis.vector.Layer;
import org.twinline.surface.Window;

/**
 * Rules bound to their layers. It prices one window after another, and counts the cells that each
 * rule touches.
 */
public final class Model {
  /** What a barrier is written as. */
  public static final float NO_DATA = -9999;

  private final List<Rule> rules;
  private final RasterFrame grid;
  private final RasterTerms terms;
  private final List<RuleOnGrid> onGrid;
  private final List<Optional<ThinBarriers>> thinBarriers;
  private final List<String> warnings;
  private final Monitor monitor;
  private final long[] touched;
  private final long[] withoutValue;
  private final long[] openWithoutValue;
  private final long[] gaps;
  private final long[] doubtfulTests;

  /**
   * Refuses a rule that names what the layers lack.
   *
   * @param givesGrid the name of the layer that the grid was taken from, if any
   */
  public Model(
      List<Rule> rules,
      Map<String, NamedRaster> rasters,
      Map<String, List<Layer>> features,
      RasterFrame grid,
      String givesGrid,
      CrsCandidates crsCandidates,
      Monitor monitor) {
    this.rules = rules;
    this.grid = grid;
    this.monitor = monitor;
    touched = new long[rules.size()];
    withoutValue = new long[rules.size()];
    openWithoutValue = new long[rules.size()];
    gaps = new long[rules.size()];
    doubtfulTests = new long[rules.size()];
    ModelLayers layers = new ModelLayers(rules, rasters, features, grid, crsCandidates, monitor);
    terms = layers.terms(rules, grid);
    onGrid = rules.stream().map(rule -> layers.on(grid, rule)).toList();
    thinBarriers =
        rules.stream()
            .map(
                rule ->
                    rule.action() == Action.BLOCK
                        ? ThinBarriers.of(rule, layers, grid, monitor)
                        : Optional.<ThinBarriers>empty())
            .toList();
    warnings = new ArrayList<>(layers.warnings());
    Stream.concat(rasters.keySet().stream(), features.keySet().stream())
        .filter(
            name ->
                !name.equals(givesGrid)
                    && !terms.uses(name)
                    && !layers.usedFeatures().contains(name))
        .forEach(name -> warnings.add("No rule uses the layer " + name + "."));
  }

  /** Returns how many metres beyond the grid each layer of features counts, if a rule uses it. */
  public static Map<String, Double> reaches(List<Rule> rules, Set<String> layers) {
    return ModelLayers.reaches(rules, layers);
  }

  /** Returns the heap that pricing takes for each cell of a window. */
  public int bytesPerCell() {
    return 2 * Double.BYTES + Float.BYTES * (terms.count() + 7);
  }

  /** Returns the costs of a window, row by row. Each cell is to be asked for once. */
  public float[] costs(Window wanted) {
    // Whether cells meet only at a corner depends on their neighbours.
    Window window = wanted.grown(1, 1, new Window(0, 0, grid.width(), grid.height()));
    BitSet counted = new BitSet();
    for (int row = 0; row < wanted.height(); row++) {
      int first =
          (wanted.row() - window.row() + row) * window.width() + wanted.col() - window.col();
      counted.set(first, first + wanted.width());
    }
    CellFormulas formulas = terms.in(window, wanted);
    WindowCosts pricing =
        new WindowCosts(window, at -> new GridTransform("rules", grid, grid.crs()).text(at));
    List<BitSet> passedOver = new ArrayList<>();
    for (int i = 0; i < rules.size(); i++) {
      monitor.checkpoint();
      Selection selection = onGrid.get(i).select(window, formulas, monitor);
      thinBarriers.get(i).ifPresent(thin -> thin.addTo(selection, window));
      pricing.apply(i, rules.get(i), selection);
      touched[i] += countAmong(counted, selection.cells());
      withoutValue[i] += countAmong(counted, selection.withoutValue());
      doubtfulTests[i] += countAmong(counted, selection.doubtfulTests());
      passedOver.add(selection.withoutValue());
    }
    for (int i = 0; i < rules.size(); i++) {
      openWithoutValue[i] +=
          passedOver.get(i).stream().filter(counted::get).filter(pricing::isOpen).count();
    }
    pricing.countGaps(wanted, gaps);
    return pricing.stored(wanted, NO_DATA);
  }

  private static int countAmong(BitSet counted, BitSet cells) {
    BitSet both = (BitSet) cells.clone();
    both.and(counted);
    return both.cardinality();
  }

  /** Returns the cells so far at which the rule with an index applied. */
  public long touched(int rule) {
    return touched[rule];
  }

  /**
   * Returns the cells so far that the rule with an index left alone because its value was NoData.
   */
  public long withoutValue(int rule) {
    return withoutValue[rule];
  }

  /** Returns what is in doubt, once every cell is priced. */
  public List<String> warnings() {
    List<String> all = new ArrayList<>(warnings);
    all.addAll(terms.warnings());
    for (int i = 0; i < rules.size(); i++) {
      String rule = "The rule in row " + rules.get(i).row();
      if (openWithoutValue[i] > 0) {
        all.add(
            String.format(
                Locale.ROOT,
                "%s left cells as they were, since its value is NoData there: %,d. Routes may seek them out. To close them, block where the raster IS NULL.",
                rule,
                openWithoutValue[i]));
      } else if (touched[i] == 0) {
        all.add(rule + " touched no cell.");
      }
      if (doubtfulTests[i] > 0) {
        all.add(
            String.format(
                Locale.ROOT,
                "%s compares a result that is not finite, as after a division by zero, at some cells: %,d. A comparison with an undefined one is false.",
                rule,
                doubtfulTests[i]));
      }
      if (rules.get(i).calls(Operand.Function.LOG)) {
        all.add(
            rule
                + " has log, which is the natural logarithm here and to base 10 in spreadsheets. Write ln or log10 to say which you mean.");
      }
      if (rules.get(i).looksBeyondCap()) {
        all.add(
            rule
                + " compares a distance() with its cap or more, but every cell beyond the cap gets the cap, however far it is. Give a cap above the length that you compare with.");
      }
      if (gaps[i] > 0) {
        all.add(
            String.format(
                Locale.ROOT,
                "%s makes cells far dearer, but a route can pass between them for nothing where they meet only at a corner. Such gaps: %,d. To close them, write yes in a column named seal.",
                rule,
                gaps[i]));
      }
    }
    return all;
  }
}
