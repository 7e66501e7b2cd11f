package org.twinline.gis.model;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.twinline.Monitor;
import org.twinline.gis.model.shape.Rasteriser;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.rules.Operand;
import org.twinline.gis.rules.Rule;
import org.twinline.surface.Window;

/** A rule that is ready to say where it applies on one grid. */
final class RuleOnGrid {
  private final Rule rule;

  /** Null if the rule has no features. */
  private final @Nullable Rasteriser<Clause> rasteriser;

  /**
   * {@code shapes} are the rule's features in grid coordinates, by what their attributes leave of
   * it.
   */
  RuleOnGrid(Rule rule, RasterFrame grid, Map<Clause, List<Geometry>> shapes) {
    this.rule = rule;
    rasteriser =
        rule.features().isEmpty()
            ? null
            : new Rasteriser<>(grid, shapes, rule.buffer(), rule.centresOnly());
  }

  /** Only the cells that are not on the window's border are sure to be sealed. */
  Selection select(Window window, CellFormulas formulas, Monitor monitor) {
    Selection selection = new Selection(window, rule.value() instanceof Operand.Numeral);
    if (rasteriser == null) {
      BitSet all = new BitSet();
      all.set(0, (int) window.cells());
      add(new Clause(rule.where(), rule.value()), all, formulas, selection);
    } else {
      rasteriser.forEach(
          window, monitor, (clause, cells) -> add(clause, cells, formulas, selection));
    }
    if (rule.sealed()) {
      selection.seal();
    }
    return selection;
  }

  private static void add(Clause clause, BitSet among, CellFormulas formulas, Selection into) {
    IntPredicate test = formulas.telling(into.doubtfulTests()::set).test(clause.where());
    IntToDoubleFunction value = formulas.telling(into.undefinedValues()::set).value(clause.value());
    for (int from = among.nextSetBit(0); from >= 0; ) {
      int to = among.nextClearBit(from);
      for (int cell = from; cell < to; cell++) {
        if (test.test(cell)) {
          into.add(cell, value.applyAsDouble(cell));
        }
      }
      from = among.nextSetBit(to);
    }
  }
}
