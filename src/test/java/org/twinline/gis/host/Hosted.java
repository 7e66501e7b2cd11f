package org.twinline.gis.host;

import java.awt.image.RenderedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.processing.Operations;
import org.geotools.gce.geotiff.GeoTiffReader;

/** A GeoTIFF as GeoServer opens it: through GeoTools, with its cells left in the file. */
public final class Hosted implements AutoCloseable {
  private final Path path;
  private GeoTiffReader reader;

  public Hosted(Path path) {
    this.path = path;
  }

  public GridCoverage2D coverage() throws IOException {
    reader = new GeoTiffReader(path.toFile());
    return reader.read(new GeneralParameterValue[0]);
  }

  /** Returns the coverage less two cells all round, unless GeoTools itself fails on the file. */
  public Optional<GridCoverage2D> croppedIfItOpens() {
    try {
      GridCoverage2D whole = coverage();
      RenderedImage image = whole.getRenderedImage();
      var inner = new GridEnvelope2D(2, 2, image.getWidth() - 4, image.getHeight() - 4);
      return Optional.of(
          (GridCoverage2D)
              Operations.DEFAULT.crop(whole, whole.getGridGeometry().gridToWorld(inner)));
    } catch (IOException | TransformException | RuntimeException e) {
      return Optional.empty();
    }
  }

  @Override
  public void close() {
    if (reader != null) {
      reader.dispose();
    }
  }
}
