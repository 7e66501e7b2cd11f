package org.twinline.gis.report;

import static org.twinline.gis.report.Figures.number;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.twinline.gis.text.Names;

/** The report of a cost model. */
public record ModelReport(
    List<Applied> rules,
    List<Source> layers,
    List<String> noteColumns,
    int width,
    int height,
    @Nullable String crs,
    long barrierCells,
    float leastCost,
    float mostCost,
    Map<String, List<Integer>> featureCounts,
    List<String> warnings)
    implements Report {

  /**
   * A name in the rules.
   *
   * @param file what it stood for, which only the command line knows
   */
  public record Source(String name, String kind, @Nullable String file) {}

  /**
   * A row of the table of rules.
   *
   * @param value null for a block or a formula
   * @param cells how many it touched
   * @param noDataCells how many it left alone because its value was NoData
   */
  public record Applied(
      int row,
      String action,
      @Nullable Double value,
      @Nullable String formula,
      long cells,
      long noDataCells,
      String note) {
    private Summary.Row words() {
      String what =
          action
              + (value == null ? "" : " " + number(value))
              + (formula == null ? "" : " " + quoted(formula));
      String why = note.isBlank() ? "" : ", " + quoted(note);
      return new Summary.Row("Row " + row, what + " on " + Figures.count(cells, "cell") + why);
    }
  }

  /** Returns this report with the file that each name stood for. */
  public ModelReport withFiles(Map<String, String> files) {
    List<Source> named =
        layers.stream().map(one -> new Source(one.name, one.kind, files.get(one.name))).toList();
    return new ModelReport(
        rules,
        named,
        noteColumns,
        width,
        height,
        crs,
        barrierCells,
        leastCost,
        mostCost,
        featureCounts,
        warnings);
  }

  private static String quoted(String text) {
    return '"' + text.replaceAll("\\p{C}", " ") + '"';
  }

  @Override
  public Summary summary() {
    List<Summary.Row> rows = new ArrayList<>(rules.stream().map(Applied::words).toList());
    for (Source layer : layers) {
      if (layer.file != null) {
        rows.add(new Summary.Row("Layer " + layer.name, quoted(layer.file)));
      }
    }
    if (!noteColumns.isEmpty()) {
      rows.add(new Summary.Row("Columns of notes", Names.list(noteColumns)));
    }
    rows.add(new Summary.Row("Costs", number(leastCost) + " to " + number(mostCost)));
    String barriers = Figures.percent(100.0 * barrierCells / width / height);
    rows.add(new Summary.Row("Barriers", barriers + " of the cells"));
    return new Summary("A cost model of " + number(width) + " x " + number(height) + " cells", rows)
        .withCounts(featureCounts);
  }
}
