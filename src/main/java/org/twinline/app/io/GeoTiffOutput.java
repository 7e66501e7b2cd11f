package org.twinline.app.io;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.gce.geotiff.GeoTiffWriter;

/** Writes rasters. */
public final class GeoTiffOutput {
  private GeoTiffOutput() {}

  /** Encodes a coverage as a GeoTIFF. */
  public static byte[] bytes(GridCoverage2D coverage) {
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
