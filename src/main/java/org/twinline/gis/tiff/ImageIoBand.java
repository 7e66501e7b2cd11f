package org.twinline.gis.tiff;

import java.awt.Rectangle;
import java.awt.image.Raster;
import java.io.IOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import org.twinline.gis.raster.SampleSource;
import org.twinline.gis.raster.UnsupportedRasterException;

/** The one band of a TIFF that is compressed as a fax or as JPEG, left to the image library. */
record ImageIoBand(TiffBytes file) implements SampleSource {
  @Override
  public void read(Rectangle area, RowVisitor visitor) {
    Raster cells = file.use(stream -> decode(stream, area));
    double[] samples = new double[area.width];
    for (int row = 0; row < area.height; row++) {
      visitor.visit(
          area.x, area.y + row, cells.getSamples(0, row, area.width, 1, 0, samples), area.width);
    }
  }

  private static Raster decode(ImageInputStream stream, Rectangle area) throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName("tiff").next();
    try {
      stream.seek(0);
      reader.setInput(stream);
      ImageReadParam part = reader.getDefaultReadParam();
      part.setSourceRegion(area);
      return reader.read(0, part).getRaster();
    } catch (IOException | RuntimeException e) {
      throw new UnsupportedRasterException(
              "has JPEG or fax compression that Twinline cannot decode")
          .refusal("cost", "cost.tif");
    } finally {
      reader.dispose();
    }
  }
}
