package org.twinline.app.cli;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.geotools.api.data.Parameter;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;
import org.twinline.app.export.RasterOutput;
import org.twinline.app.io.VectorText;
import org.twinline.app.run.InputFiles;
import org.twinline.app.run.NamedLayers;
import org.twinline.app.run.OpenFiles;
import org.twinline.app.run.OutputFiles;
import org.twinline.app.run.Printout;
import org.twinline.app.run.ProcessCall;
import org.twinline.app.run.ProcessOptions;
import org.twinline.app.workbook.TableKind;
import org.twinline.document.ExtraOutput;
import org.twinline.document.ExtraOutputs;
import org.twinline.gis.CostModelInputs;
import org.twinline.gis.report.ModelReport;
import org.twinline.gis.report.Outputs;
import org.twinline.gis.rules.RuleTable;
import org.twinline.gis.text.Literals;
import org.twinline.process.Operations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code twinline cost}. */
@Command(name = "cost", description = "Make a cost raster from your layers, by a table of rules.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CostCommand extends ProcessCommand implements Runnable {
  /** The other inputs come from files. */
  private static final List<Parameter<?>> SETTINGS =
      CostModelInputs.all().stream()
          .filter(input -> !input.key.matches("rules|rasters|features|names"))
          .toList();

  @Option(
      names = "--rules",
      order = -100,
      paramLabel = "FILE",
      description =
          "A CSV or .xlsx table with the columns action and value, and optionally features, buffer, where, touch and seal. FILE:SHEET names a sheet.")
  private @Nullable String rules;

  @Option(
      names = "--template",
      paramLabel = "nlcd|corine|worldcover|osm",
      description =
          "Only write a table of rules to start from, to --out or else to the terminal. Its weights are examples.")
  private @Nullable String template;

  @Option(
      names = "--layer",
      order = -99,
      paramLabel = "NAME=FILE",
      description =
          "A raster or a vector file, and its name in the rules. Repeat it; without --extent, the first raster gives the grid.")
  private List<String> layers = List.of();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Where to write the raster, as GeoTIFF.")
  private @Nullable Path out;

  @Option(names = "--report", paramLabel = "FILE", description = "Also write the report, as JSON.")
  private @Nullable Path report;

  @Option(names = "--picture", paramLabel = "FILE", description = "Also draw the costs, as PNG.")
  private @Nullable Path picture;

  private Outputs outputs = new Outputs(Map.of());

  CostCommand() {
    super(SETTINGS);
  }

  @Override
  public void run() {
    if (template != null) {
      if (rules != null || !layers.isEmpty()) {
        throw new InvalidInputException(
            "--template only writes a table. Edit that, and give it to another run as --rules.");
      }
      RuleTemplates.write(template, out, terminal().getOut());
    } else if (rules == null || out == null) {
      throw new InvalidInputException(
          (rules == null ? "--rules" : "--out")
              + " is required. For a table of rules to start from, see --template.");
    } else {
      price(rules, out);
    }
  }

  private void price(String rules, Path out) {
    RasterOutput raster = new RasterOutput("--out", out);
    Supplier<GridCoverage2D> cost = () -> outputs.get("cost", GridCoverage2D.class);
    Map<String, String> sources = new HashMap<>();
    Supplier<ModelReport> result =
        () -> outputs.get("report", ModelReport.class).withFiles(sources);
    try (OpenFiles open = new OpenFiles(false)) {
      InputFiles read = new InputFiles(open);
      Map<String, Object> inputs = given();
      Map<String, Object> recorded = ProcessOptions.withDefaults(inputs, SETTINGS);
      recorded.put("rules", rules);
      recorded.put("layer", layers);
      inputs.put(
          "rules",
          read.table("rules", rules, new TableKind(RuleTable::isHeader, RuleTable::isRead)));
      read.warnings().forEach(warning -> Printout.warn(terminal(), warning));
      NamedLayers named = new NamedLayers(read);
      layers.forEach(layer -> add(layer, named, sources));
      named.into(inputs, "rasters", "features", "names");
      OutputFiles files = read.outputs();
      files.claimPicture(picture, () -> outputs.get(ExtraOutput.PICTURE.key(), byte[].class));
      files.claim("--report", report, () -> read.provenance(recorded).json(result.get().members()));
      files.claim("--out", raster.files(cost));
      ExtraOutputs extras =
          new ExtraOutputs(
              picture == null ? Set.of() : Set.of(ExtraOutput.PICTURE),
              () -> read.provenance(recorded),
              sources);
      outputs = ProcessCall.execute(Operations.COST_MODEL, inputs, extras, terminal().getErr());
      files.write();
      Printout.show(terminal(), result.get());
      files.announce(terminal().getOut());
    }
  }

  private static void add(String layer, NamedLayers named, Map<String, String> sources) {
    String[] parts = layer.split("=", 2);
    if (parts.length < 2 || !parts[0].matches("[^,;|]*[^,;|\\s][^,;|]*") || parts[1].isBlank()) {
      throw new InvalidInputException(
          "--layer "
              + Literals.quote(layer)
              + " needs a name and a file, as in nlcd=landcover.tif.");
    }
    named.add("layer " + parts[0].strip(), parts[0], parts[1]);
    sources.put(parts[0].strip(), VectorText.isVector(parts[1]) ? "(given as text)" : parts[1]);
  }
}
