package org.twinline.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;
import org.twinline.Monitor;
import org.twinline.document.picture.Picture;
import org.twinline.document.picture.Scene;
import org.twinline.document.picture.TradeoffPlot;
import org.twinline.document.study.Labels;
import org.twinline.document.study.RouteStudy;
import org.twinline.gis.CostCoverage;
import org.twinline.gis.Inputs;
import org.twinline.gis.RoutingInputs;
import org.twinline.gis.report.ModelReport;
import org.twinline.gis.report.Outputs;
import org.twinline.gis.report.Provenance;
import org.twinline.gis.report.Report;
import org.twinline.gis.report.TradeoffReport;

/**
 * The extra outputs that one request wants, with what only its caller knows.
 *
 * @param provenance is asked only for an output that shows it, since checksums take time
 * @param layerFiles the file that each layer of a cost model stood for, if it came from one
 */
public record ExtraOutputs(
    Set<ExtraOutput> wanted, Supplier<Provenance> provenance, Map<String, String> layerFiles) {
  public static final ExtraOutputs NONE =
      new ExtraOutputs(Set.of(), () -> new Provenance(Map.of(), List.of()));

  /** The page of a map, its backdrop and its PNG, whose sizes do not depend on the raster's. */
  private static final long DRAWING_BYTES = 32L << 20;

  /** A vertex in the scene, and in the path that is drawn through it. */
  private static final int DRAWN_VERTEX_BYTES = 100;

  /** A row of the position list: as cells, in the growing page, and in the page's copies. */
  private static final int LISTED_VERTEX_BYTES = 1500;

  public ExtraOutputs(Set<ExtraOutput> wanted, Supplier<Provenance> provenance) {
    this(wanted, provenance, Map.of());
  }

  /** Refuses before any work if something is to be drawn and there are no fonts. */
  public void requireFonts() {
    wanted.stream()
        .filter(output -> output != ExtraOutput.INPUTS)
        .forEach(output -> Picture.requireFonts(output.key()));
  }

  /** Runs a job, and returns its outputs and those that are wanted besides. */
  public Outputs after(Supplier<Outputs> job, Inputs inputs, Labels labels, Monitor monitor) {
    boolean drawn = wanted.contains(ExtraOutput.STUDY) || wanted.contains(ExtraOutput.PICTURE);
    if (drawn) {
      // A limit that leaves no room for drawing then refuses before the search.
      monitor.reserve(DRAWING_BYTES);
    }
    Outputs outputs = job.get();
    if (drawn) {
      monitor.reserve(DRAWING_BYTES + bytesOfVertices(outputs));
    }
    Map<String, Object> all = new HashMap<>(outputs.byName());
    if (wanted.contains(ExtraOutput.PICTURE)) {
      all.put(ExtraOutput.PICTURE.key(), picture(inputs, outputs));
    }
    if (wanted.contains(ExtraOutput.STUDY) || wanted.contains(ExtraOutput.INPUTS)) {
      Provenance sources = provenance.get();
      if (wanted.contains(ExtraOutput.INPUTS)) {
        all.put(ExtraOutput.INPUTS.key(), sources.json());
      }
      if (wanted.contains(ExtraOutput.STUDY)) {
        all.put(
            ExtraOutput.STUDY.key(),
            RouteStudy.html(inputs, outputs, sources, labels, monitor).getBytes(UTF_8));
      }
    }
    return new Outputs(all);
  }

  private long bytesOfVertices(Outputs outputs) {
    long drawn =
        outputs.byName().values().stream()
            .mapToLong(
                output ->
                    output instanceof SimpleFeatureCollection features ? vertices(features) : 0)
            .sum();
    long listed = wanted.contains(ExtraOutput.STUDY) ? vertices(outputs.features("routes")) : 0;
    return drawn * DRAWN_VERTEX_BYTES + listed * LISTED_VERTEX_BYTES;
  }

  private static long vertices(SimpleFeatureCollection features) {
    return DataUtilities.list(features).stream()
        .mapToLong(feature -> ((Geometry) feature.getDefaultGeometry()).getNumPoints())
        .sum();
  }

  private byte[] picture(Inputs inputs, Outputs outputs) {
    Report report = outputs.get("report", Report.class);
    if (report instanceof TradeoffReport table) {
      return TradeoffPlot.png(table);
    }
    if (report instanceof ModelReport model) {
      Inputs made =
          Inputs.of(RoutingInputs.all(), Map.of("cost", outputs.get("cost", Object.class)));
      return Picture.png(CostCoverage.of(made), model.withFiles(layerFiles));
    }
    return Picture.png(Scene.of(inputs, outputs), report.summary());
  }
}
