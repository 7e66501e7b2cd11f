package org.twinline.gis;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.GridCoverage2D;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.gis.crs.Authority;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.input.InputValues;
import org.twinline.gis.model.Extent;
import org.twinline.gis.model.Model;
import org.twinline.gis.model.ModelGrid;
import org.twinline.gis.model.PackedImage;
import org.twinline.gis.model.source.NamedRaster;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.report.ModelReport;
import org.twinline.gis.report.Outputs;
import org.twinline.gis.rules.Action;
import org.twinline.gis.rules.Operand;
import org.twinline.gis.rules.Rule;
import org.twinline.gis.rules.RuleTable;
import org.twinline.gis.text.Literals;
import org.twinline.gis.text.Names;
import org.twinline.gis.vector.CrsCandidates;
import org.twinline.gis.vector.Layer;
import org.twinline.gis.vector.Vicinity;
import org.twinline.surface.Window;

/** Makes a cost raster from a table of rules over rasters and features. */
public final class CostModelJob {
  /** With a tile's height, this bounds a window however wide the grid is. */
  private static final int WIDEST_WINDOW = 128 * PackedImage.TILE;

  /** What one layer may take while it is read, besides the window. */
  private static final long READING_BYTES = 96 << 20;

  /**
   * The outputs.
   *
   * @param report JSON text with the cells that each rule touched
   */
  public record Result(GridCoverage2D cost, String report) {}

  private CostModelJob() {}

  /**
   * Reads the {@link CostModelInputs} and prices every cell.
   *
   * @throws org.twinline.RefusalException if an input is unusable or the raster would be too large
   */
  public static Result run(Inputs named, Monitor monitor) {
    Outputs outputs = outputs(named, monitor);
    return new Result(outputs.get("cost", GridCoverage2D.class), outputs.json());
  }

  /** The same, with the report as a typed value. Not an API. */
  public static Outputs outputs(Inputs named, Monitor monitor) {
    InputValues inputs = named.values();
    RuleTable table = RuleTable.read(inputs.verbatim(CostModelInputs.RULES).orElseThrow());
    List<Rule> rules = table.rules();
    if (inputs.each(CostModelInputs.NAMES).isEmpty()
        && inputs.each(CostModelInputs.RASTERS).size()
                + inputs.each(CostModelInputs.FEATURES).size()
            > 0) {
      throw new InvalidInputException("names is required: the rules call each layer by one.");
    }
    Map<String, NamedRaster> rasters = new LinkedHashMap<>();
    Map<String, Object> features = new LinkedHashMap<>();
    inputs
        .named(CostModelInputs.NAMES, CostModelInputs.RASTERS, CostModelInputs.FEATURES)
        .forEach(
            (name, layer) -> {
              String input = input(name);
              if (rasters.size() < inputs.each(CostModelInputs.RASTERS).size()) {
                rasters.put(
                    name,
                    NamedRaster.open(
                        input,
                        InputValues.raster(input, layer),
                        inputs.crs(CostModelInputs.COST_CRS)));
              } else {
                features.put(name, layer);
              }
            });
    Optional<String> extent = inputs.text(CostModelInputs.EXTENT);
    String givesGrid =
        extent.isPresent()
            ? Names.find(extent.get(), names(rasters, features)).orElse("")
            : rasters.keySet().stream().findFirst().orElse("");
    RasterFrame grid = grid(inputs, rasters, features, givesGrid);
    inputs.noteCells((long) grid.width() * grid.height());
    inputs.announceRaster("cost", (long) grid.width() * grid.height());
    CrsCandidates crsCandidates = new CrsCandidates(grid, inputs.crs(CostModelInputs.CRS));
    Map<String, List<Layer>> layers = read(inputs, features, rules, grid, crsCandidates);
    monitor.progress("Placing the features", 0);
    Model model = new Model(rules, rasters, layers, grid, givesGrid, crsCandidates, monitor);
    PackedImage image = new PackedImage(grid.width(), grid.height());
    DoubleSummaryStatistics open = price(model, image, monitor);
    Set<String> warnings = new LinkedHashSet<>(inputs.layerReader().warnings());
    warnings.addAll(model.warnings());
    rasters.values().forEach(raster -> warnings.addAll(raster.warnings()));
    if (open.getCount() == 0) {
      throw new InvalidInputException(
          "rules leaves every cell a barrier. Begin with a row that has the action set, and check what the others block. "
              + String.join(" ", warnings));
    }
    ModelReport report =
        new ModelReport(
            applied(rules, model),
            sources(rasters, features),
            table.noteColumns(),
            grid.width(),
            grid.height(),
            Geodesy.isOnEarth(grid.crs()) ? Authority.name(grid.crs()) : null,
            (long) grid.width() * grid.height() - open.getCount(),
            (float) open.getMin(),
            (float) open.getMax(),
            inputs.featureCounts(),
            List.copyOf(warnings));
    return new Outputs(Map.of("cost", image.placed("cost", grid, 0, 0), "report", report));
  }

  /** Reads each layer as far beyond the grid as the rules reach. */
  private static Map<String, List<Layer>> read(
      InputValues inputs,
      Map<String, Object> features,
      List<Rule> rules,
      RasterFrame grid,
      CrsCandidates crsCandidates) {
    Map<String, Double> reaches = Model.reaches(rules, features.keySet());
    Map<String, List<Layer>> layers = new LinkedHashMap<>();
    features.forEach(
        (name, layer) ->
            layers.put(
                name,
                reaches.containsKey(name)
                    ? inputs
                        .layerReader()
                        .read(
                            input(name),
                            layer,
                            new Vicinity(grid, crsCandidates, reaches.get(name)))
                    : inputs.layerReader().read(input(name), layer)));
    return layers;
  }

  private static String input(String name) {
    return "layer " + name;
  }

  private static List<ModelReport.Source> sources(Map<String, ?> rasters, Map<String, ?> features) {
    return names(rasters, features).stream()
        .map(
            name ->
                new ModelReport.Source(
                    name, rasters.containsKey(name) ? "raster" : "features", null))
        .toList();
  }

  private static List<String> names(Map<String, ?> rasters, Map<String, ?> features) {
    return Stream.concat(rasters.keySet().stream(), features.keySet().stream()).toList();
  }

  /** {@code layer} is the name that the extent gives, if it gives one. */
  private static RasterFrame grid(
      InputValues inputs,
      Map<String, NamedRaster> rasters,
      Map<String, Object> features,
      String layer) {
    Optional<RasterFrame> first = rasters.values().stream().findFirst().map(NamedRaster::frame);
    Optional<Double> cellSize = inputs.metres(CostModelInputs.CELL_SIZE);
    Optional<CoordinateReferenceSystem> outCrs =
        first.isPresent()
            ? inputs.crs(CostModelInputs.OUT_CRS, first.get().label())
            : inputs.crs(CostModelInputs.OUT_CRS);
    Optional<String> text = inputs.text(CostModelInputs.EXTENT);
    if (text.isEmpty()) {
      return ModelGrid.of(
          first.orElseThrow(
              () ->
                  new InvalidInputException(
                      "There is no raster to give the grid. Add one, or give an extent and a cellSize.")),
          cellSize,
          outCrs);
    }
    double metres =
        cellSize
            .or(() -> first.map(ModelGrid::roundCellSize))
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "extent needs a cellSize, such as 30m, when there is no raster."));
    Optional<CoordinateReferenceSystem> crs = outCrs.or(() -> first.map(RasterFrame::label));
    NamedRaster raster = rasters.get(layer);
    Object shapes = features.get(layer);
    Extent extent =
        raster != null
            ? Extent.of(raster.frame(), crs)
            : shapes != null
                ? Extent.of(
                    inputs.layerReader().read(input(layer), shapes),
                    inputs.crs(CostModelInputs.CRS),
                    crs)
                : Extent.typed(text.get(), crs, Names.list(names(rasters, features)));
    return ModelGrid.covering(extent.box(), extent.crs(), metres);
  }

  /** Fills the image, and returns the sums over its open cells. */
  private static DoubleSummaryStatistics price(Model model, PackedImage image, Monitor monitor) {
    DoubleSummaryStatistics open = new DoubleSummaryStatistics();
    for (int top = 0; top < image.getHeight(); top += PackedImage.TILE) {
      for (int left = 0; left < image.getWidth(); left += WIDEST_WINDOW) {
        Window window =
            new Window(
                left,
                top,
                Math.min(WIDEST_WINDOW, image.getWidth() - left),
                Math.min(PackedImage.TILE, image.getHeight() - top));
        // The host encodes the result once more.
        monitor.reserve(
            Math.min(READING_BYTES, 1024 * window.cells())
                + window.cells() * model.bytesPerCell()
                + 2 * image.bytes());
        monitor.progress("Pricing the cells", (double) top / image.getHeight());
        float[] costs = model.costs(window);
        for (float cost : costs) {
          if (cost != Model.NO_DATA) {
            open.accept(cost);
          }
        }
        image.put(window, costs);
      }
    }
    return open;
  }

  private static List<ModelReport.Applied> applied(List<Rule> rules, Model model) {
    List<ModelReport.Applied> rows = new ArrayList<>();
    for (Rule rule : rules) {
      Double value = rule.value() instanceof Operand.Numeral numeral ? numeral.value() : null;
      rows.add(
          new ModelReport.Applied(
              rule.row(),
              Literals.name(rule.action()),
              rule.action() == Action.BLOCK ? null : value,
              value == null ? rule.written() : null,
              model.touched(rows.size()),
              model.withoutValue(rows.size()),
              rule.note()));
    }
    return rows;
  }
}
