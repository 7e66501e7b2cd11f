package org.twinline.app.cli;

import java.awt.image.RenderedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.geotools.coverage.grid.GridCoverage2D;
import org.twinline.app.export.RasterOutput;
import org.twinline.app.io.TextFile;
import org.twinline.app.io.VectorText;
import org.twinline.app.run.InputFiles;
import org.twinline.app.run.OpenFiles;
import org.twinline.app.run.OutputFiles;
import org.twinline.app.run.Printout;
import org.twinline.app.run.ProcessCall;
import org.twinline.app.vector.LayerPath;
import org.twinline.app.vector.VectorFile;
import org.twinline.app.workbook.TableKind;
import org.twinline.app.workbook.Workbook;
import org.twinline.document.ExtraOutputs;
import org.twinline.gis.Crss;
import org.twinline.gis.SurfaceInputs;
import org.twinline.gis.report.Outputs;
import org.twinline.process.Operations;
import org.twinline.samples.SampleTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code twinline surface}. */
@Command(name = "surface", description = "Make a cost raster from scattered cost samples.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SurfaceCommand extends ProcessCommand implements Runnable {
  @Option(
      names = "--points",
      required = true,
      order = -100,
      paramLabel = "FILE",
      description =
          "The samples: a CSV or .xlsx table with a header such as lat,lon,cost, or a vector file of points.")
  private String points;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description = "Where to write the raster, as GeoTIFF.")
  private Path out;

  private Outputs outputs = new Outputs(Map.of());

  SurfaceCommand() {
    // One flag takes both forms of the samples.
    super(SurfaceInputs.all().stream().filter(input -> !input.key.matches("points|csv")).toList());
  }

  @Override
  public void run() {
    RasterOutput raster = new RasterOutput("--out", out);
    Map<String, Object> inputs = given();
    VectorFile source = new VectorFile("points", points);
    OutputFiles files = new OutputFiles(source.files().toArray(Path[]::new));
    files.claim("--out", raster.files(this::cost));
    LayerPath path = LayerPath.of(points);
    if (Workbook.isOne(path.file()) && path.subset().isEmpty()) {
      inputs.put("csv", sheet());
    } else if (source.isPlainText()) {
      String text = TextFile.read("points", source.files().get(0));
      boolean vector = VectorText.isVector(text);
      inputs.put(
          vector ? "points" : "csv",
          vector ? VectorText.read("points file " + points, text) : text);
    } else {
      inputs.put("points", source.read());
    }
    outputs =
        ProcessCall.execute(
            Operations.COST_SURFACE, inputs, ExtraOutputs.NONE, terminal().getErr());
    files.write();
    GridCoverage2D cost = cost();
    ((List<?>) cost.getProperty("warnings"))
        .forEach(warning -> Printout.warn(terminal(), warning.toString()));
    RenderedImage image = cost.getRenderedImage();
    terminal()
        .getOut()
        .printf(
            "Wrote %s: %d x %d cells in %s.%n",
            out,
            image.getWidth(),
            image.getHeight(),
            Crss.name(cost.getCoordinateReferenceSystem()));
  }

  private String sheet() {
    try (OpenFiles open = new OpenFiles(false)) {
      InputFiles read = new InputFiles(open);
      String csv =
          read.table(
              "points", points, new TableKind(SampleTable::isHeader, SampleTable::isCoordinate));
      read.warnings().forEach(warning -> Printout.warn(terminal(), warning));
      return csv;
    }
  }

  private GridCoverage2D cost() {
    return outputs.get("cost", GridCoverage2D.class);
  }
}
