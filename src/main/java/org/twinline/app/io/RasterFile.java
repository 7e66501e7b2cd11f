package org.twinline.app.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import javax.media.jai.JAI;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.AbstractGridCoverage2DReader;
import org.geotools.gce.arcgrid.ArcGridReader;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.gce.geotiff.GeoTiffWriter;
import org.twinline.InvalidInputException;

/** An open GeoTIFF or ASCII grid, told apart by content. Its cells are decoded on demand. */
public record RasterFile(AbstractGridCoverage2DReader reader, GridCoverage2D coverage)
    implements AutoCloseable {
  private static final int HEAD_BYTES = 256;
  private static final Pattern TIFF = Pattern.compile("II[*+]\\x00|MM\\x00[*+]");
  private static final Pattern ASCII_GRID = Pattern.compile("(?i)\\s*(ncols|nrows|north:)");

  static {
    // As in GDAL, a GeoTIFF's own CRS wins over a .prj file of the same name.
    System.setProperty(GeoTiffReader.OVERRIDE_CRS_SWITCH, "false");
  }

  public static RasterFile open(Path path) {
    return open("cost file " + path, path);
  }

  /** Opens a file that errors call {@code name}. */
  public static RasterFile open(String name, Path path) {
    if (!Files.exists(path)) {
      throw refusal(name, "does not exist. Check the path.");
    }
    if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
      throw refusal(name, "is not a readable file. Give a GeoTIFF or an ASCII grid.");
    }
    try (InputStream in = Files.newInputStream(path)) {
      String head = new String(in.readNBytes(HEAD_BYTES), ISO_8859_1);
      boolean tiff = TIFF.matcher(head).lookingAt();
      if (tiff || ASCII_GRID.matcher(head).lookingAt()) {
        return read(tiff ? new GeoTiffReader(path.toFile()) : new ArcGridReader(path.toFile()));
      }
    } catch (IOException | RuntimeException e) {
      throw refusal(
          name,
          String.valueOf(e.getMessage()).contains("Raster to Model")
              ? "is not georeferenced. Save it as a GeoTIFF, or add a world file."
              : "cannot be read: it is damaged, cut short or has an unsupported CRS or encoding."
                  + " Save it again as a GeoTIFF.");
    }
    throw refusal(name, "is not a GeoTIFF or an ASCII grid. Convert it, as with gdal_translate.");
  }

  private static RasterFile read(AbstractGridCoverage2DReader reader) throws IOException {
    // By default JAI prints a stack trace for a tile that it cannot decode.
    JAI.getDefaultInstance()
        .setImagingListener(
            (message, thrown, where, retryable) -> {
              throw new IllegalStateException(message, thrown);
            });
    return new RasterFile(reader, reader.read(new GeneralParameterValue[0]));
  }

  /** Encodes a coverage as a GeoTIFF. */
  public static byte[] geoTiff(GridCoverage2D coverage) {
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

  private static InvalidInputException refusal(String name, String reason) {
    return new InvalidInputException(name + " " + reason);
  }

  @Override
  public void close() {
    coverage.dispose(true);
    reader.dispose();
  }
}
