package org.twinline.gis.host;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.image.Raster;
import java.awt.image.RenderedImage;
import java.util.Objects;
import org.twinline.InvalidInputException;
import org.twinline.gis.raster.BlockCache;
import org.twinline.gis.raster.SampleSource;

/** One band of a host's image. Only the tiles that are asked for are decoded. */
final class ImageBand implements SampleSource {
  private final RenderedImage image;
  private final int band;
  private final BlockCache<Raster> tiles;

  ImageBand(RenderedImage image, int band) {
    this.image = image;
    this.band = band;
    tiles =
        new BlockCache<>(
            new Rectangle(
                image.getTileGridXOffset(),
                image.getTileGridYOffset(),
                image.getTileWidth(),
                image.getTileHeight()),
            this::decode);
  }

  @Override
  public void read(Rectangle area, RowVisitor visitor) {
    double[] samples = new double[Math.min(area.width, image.getTileWidth())];
    tiles.read(
        area.intersection(HostImages.bounds(image)),
        (tile, bounds, wanted) -> {
          Rectangle part = tile.getBounds().intersection(wanted);
          for (int y = part.y; y < part.y + part.height && part.width > 0; y++) {
            visitor.visit(
                part.x, y, tile.getSamples(part.x, y, part.width, 1, band, samples), part.width);
          }
        });
  }

  private Raster decode(Point index) {
    try {
      return Objects.requireNonNull(image.getTile(index.x, index.y));
    } catch (RuntimeException e) {
      throw new InvalidInputException(
          "cost: the host's image library could not decode the raster's cells. Convert it, as with gdal_translate -ot Float32 -co COMPRESS=DEFLATE.");
    }
  }
}
