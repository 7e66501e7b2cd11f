package org.twinline.document.study;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.twinline.gis.report.ClassRow;
import org.twinline.gis.report.Provenance;
import org.twinline.surface.CostPer;

/**
 * One case of a batch, as a study compares it with the others.
 *
 * @param figures null unless it was solved
 */
public record ComparedCase(
    String name,
    String message,
    @Nullable Totals figures,
    List<String> warnings,
    Provenance provenance) {
  /**
   * The figures of all its routes together.
   *
   * @param separation the least that was measured outside the zones
   * @param classes the rows of all routes
   */
  public record Totals(
      int routes,
      double metres,
      double cost,
      CostPer costPer,
      @Nullable Double price,
      @Nullable Double separation,
      @Nullable Integer crossings,
      boolean optimal,
      @Nullable Double gapPercent,
      List<ClassRow> classes) {}
}
