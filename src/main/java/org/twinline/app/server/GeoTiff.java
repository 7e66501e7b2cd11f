package org.twinline.app.server;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.gce.geotiff.GeoTiffWriter;

/** Writes a coverage as a GeoTIFF. */
final class GeoTiff {
  private GeoTiff() {}

  static byte[] bytes(GridCoverage2D coverage) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      GeoTiffWriter writer = new GeoTiffWriter(bytes);
      try {
        writer.write(coverage, new GeneralParameterValue[0]);
      } finally {
        writer.dispose();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
