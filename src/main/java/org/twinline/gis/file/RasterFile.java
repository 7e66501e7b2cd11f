package org.twinline.gis.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.apache.commons.io.IOUtils;
import org.twinline.InvalidInputException;
import org.twinline.gis.raster.Dataset;
import org.twinline.gis.raster.UnsupportedRasterException;
import org.twinline.gis.tiff.TiffBytes;

/** An open GeoTIFF or ASCII grid, told apart by content. Its cells are decoded on demand. */
public final class RasterFile implements Dataset.Source, AutoCloseable {
  private static final int HEAD_BYTES = 256;

  private final ImageInputStream file;
  private final Dataset.Source source;

  private RasterFile(ImageInputStream file, Dataset.Source source) {
    this.file = file;
    this.source = source;
  }

  /**
   * Opens a file that errors call {@code name}.
   *
   * @throws UnsupportedRasterException if GDAL could convert it to something that is read
   * @throws InvalidInputException for any other fault
   */
  public static RasterFile open(String name, Path path) {
    if (!Files.exists(path)) {
      throw new InvalidInputException(name + " does not exist. Check the path.");
    }
    if (Files.isDirectory(path)) {
      throw new UnsupportedRasterException("is a folder, not a GeoTIFF or an ASCII grid");
    }
    if (!Files.isRegularFile(path)) {
      throw unreadable(name);
    }
    ImageInputStream unowned = null;
    try {
      unowned = new FileImageInputStream(path.toFile());
      RasterFile opened = new RasterFile(unowned, read(name, unowned, SideFiles.of(path)));
      unowned = null;
      return opened;
    } catch (IOException e) {
      throw unreadable(name);
    } finally {
      IOUtils.closeQuietly(unowned);
    }
  }

  private static InvalidInputException unreadable(String name) {
    return new InvalidInputException(
        name + " is not a readable file. Give a GeoTIFF or an ASCII grid.");
  }

  /** Opens a file, and refuses one that needs converting with the command that does it. */
  public static RasterFile openOrRefuse(String name, Path path) {
    try {
      return open(name, path);
    } catch (UnsupportedRasterException e) {
      throw e.refusal(name, path.getFileName().toString());
    }
  }

  private static Dataset.Source read(String name, ImageInputStream file, SideFiles side)
      throws IOException {
    byte[] bytes = new byte[(int) Math.min(HEAD_BYTES, file.length())];
    file.readFully(bytes);
    String head = new String(bytes, ISO_8859_1);
    if (head.isEmpty()) {
      throw new InvalidInputException(name + " is empty.");
    }
    if (TiffBytes.isTiff(head)) {
      return new GeoTiff(new TiffBytes(name, file, file), side).source();
    }
    if (AsciiGrid.isOne(head)) {
      return new AsciiGrid(name, file).source(side);
    }
    throw new UnsupportedRasterException("is not a GeoTIFF or an ASCII grid");
  }

  @Override
  public Dataset band(int number) {
    return source.band(number);
  }

  @Override
  public void close() {
    IOUtils.closeQuietly(file);
  }
}
