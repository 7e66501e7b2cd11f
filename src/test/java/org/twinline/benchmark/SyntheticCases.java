package org.twinline.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.gce.geotiff.GeoTiffWriter;
import org.twinline.app.io.DemoLandscape;
import org.twinline.gis.CostCoverage;
import org.twinline.gis.Inputs;
import org.twinline.gis.RoutingInputs;
import org.twinline.gis.file.RasterFile;
import org.twinline.surface.Window;

/** Cases made from the demo's synthetic landscape at any resolution. */
final class SyntheticCases {
  private static final float BARRIER = -1;
  private static final float DRAINED = 2;

  private final Path folder;
  private final Path demo;

  SyntheticCases(Path folder) throws IOException {
    this.folder = Files.createDirectories(folder);
    demo = Files.write(folder.resolve("demo.tif"), DemoLandscape.geoTiff());
  }

  /** Stand-ins for the reference cases, about as large. */
  List<Case> standard() throws IOException {
    return List.of(
        make("plain", 1, false, "50000"),
        make("lakes", 1, true, "50000"),
        make("long", 18, true, "12000"));
  }

  /** Writes the landscape with {@code times} as many cells, each a little rough. */
  Case make(String name, double times, boolean lakes, String separation) throws IOException {
    Path file = folder.resolve(name + ".tif");
    try (RasterFile source = RasterFile.open("cost", demo)) {
      CostCoverage landscape =
          CostCoverage.of(Inputs.of(RoutingInputs.all(), Map.of("cost", source)));
      Window original = landscape.bounds();
      float[] cells = new float[(int) original.cells()];
      landscape.cells().read(original, cells);
      int width = (int) Math.round(original.width() * Math.sqrt(times));
      int height = (int) Math.round(original.height() * Math.sqrt(times));
      float[][] costs = new float[height][width];
      Random random = new Random(1);
      for (int row = 0; row < height; row++) {
        for (int col = 0; col < width; col++) {
          int x = (int) ((col + 0.5) * original.width() / width);
          int y = (int) ((row + 0.5) * original.height() / height);
          float cost = cells[y * original.width() + x];
          float rough = 0.9f + 0.2f * random.nextFloat();
          costs[row][col] = cost >= 0 ? cost * rough : lakes ? BARRIER : DRAINED * rough;
        }
      }
      GridCoverage2D coverage = new GridCoverageFactory().create(name, costs, landscape.extent());
      GeoTiffWriter writer = new GeoTiffWriter(file.toFile());
      try {
        writer.write(coverage, new GeneralParameterValue[0]);
      } finally {
        writer.dispose();
      }
    }
    return new Case(
        name,
        file,
        DemoLandscape.START.x + "," + DemoLandscape.START.y,
        DemoLandscape.END.x + "," + DemoLandscape.END.y,
        separation);
  }
}
