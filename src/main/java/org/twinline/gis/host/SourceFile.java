package org.twinline.gis.host;

import java.awt.image.RenderedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.twinline.gis.file.GeoTiff;
import org.twinline.gis.file.SideFiles;
import org.twinline.gis.raster.UnsupportedRasterException;
import org.twinline.gis.tiff.TiffBytes;

/**
 * A TIFF that the host reads, as Twinline reads it.
 *
 * @param path unknown for a stream
 */
record SourceFile(GeoTiff tiff, Optional<Path> path) {
  /** Tells whether an image is made by reading a TIFF. */
  static boolean isBehind(RenderedImage image) {
    return HostImages.sources(image).isEmpty() && reader(image).isPresent();
  }

  /**
   * Opens the file, unless the host has closed it, streams it, or alone can decode it.
   *
   * @throws org.twinline.InvalidInputException if it is cut short or damaged
   */
  static Optional<SourceFile> behind(RenderedImage image) {
    ImageReader reader = reader(image).orElseThrow();
    // The image library holds this lock while it decodes a tile.
    synchronized (reader) {
      try {
        if (!(reader.getInput() instanceof ImageInputStream stream)
            || stream.length() < 0
            || stream.getFlushedPosition() > 0) {
          return Optional.empty();
        }
        stream.seek(stream.getStreamPosition());
        Optional<Path> path = HostImages.file(stream);
        TiffBytes bytes = new TiffBytes("cost: the raster", stream, reader);
        return Optional.of(
            new SourceFile(
                new GeoTiff(bytes, path.map(SideFiles::of).orElse(SideFiles.NONE)), path));
      } catch (IOException | UnsupportedRasterException e) {
        return Optional.empty();
      }
    }
  }

  private static Optional<ImageReader> reader(RenderedImage image) {
    return HostImages.property(image, "ImageReader", ImageReader.class)
        .filter(
            reader -> reader.getClass().getSimpleName().toUpperCase(Locale.ROOT).contains("TIFF"));
  }
}
