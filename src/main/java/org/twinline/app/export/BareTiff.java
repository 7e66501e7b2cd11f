package org.twinline.app.export;

import java.awt.geom.AffineTransform;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.plugins.tiff.BaselineTIFFTagSet;
import javax.imageio.plugins.tiff.GeoTIFFTagSet;
import javax.imageio.plugins.tiff.TIFFDirectory;
import javax.imageio.plugins.tiff.TIFFField;
import javax.imageio.plugins.tiff.TIFFTag;
import javax.imageio.plugins.tiff.TIFFTagSet;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.geotools.api.metadata.spatial.PixelOrientation;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.coverage.grid.GridCoverage2D;
import org.twinline.app.io.ExtraSamples;
import org.twinline.gis.model.Model;
import org.twinline.gis.text.Literals;

/**
 * A GeoTIFF that has a place, and an EPSG code at most. It serves where the writer of GeoTools
 * refuses a CRS or gets it wrong.
 */
final class BareTiff {
  private static final int GDAL_NO_DATA = 42_113;
  private static final int TILE = 256;

  private BareTiff() {}

  static byte[] bytes(GridCoverage2D raster, Optional<Integer> epsgCode) {
    ImageWriter writer = jdkWriter();
    ImageWriteParam layout = writer.getDefaultWriteParam();
    layout.setTilingMode(ImageWriteParam.MODE_EXPLICIT);
    layout.setTiling(TILE, TILE, 0, 0);
    layout.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    layout.setCompressionType("ZLib");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(stream);
      writer.write(
          null,
          new IIOImage(raster.getRenderedImage(), null, tags(raster, epsgCode).getAsMetadata()),
          layout);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return ExtraSamples.addedTo(bytes.toByteArray(), raster.getNumSampleDimensions());
  }

  private static ImageWriter jdkWriter() {
    Iterator<ImageWriter> writers = ImageIO.getImageWritersByFormatName("tiff");
    return Stream.generate(writers::next)
        .filter(writer -> writer.getClass().getModule().equals(ImageIO.class.getModule()))
        .findFirst()
        .orElseThrow();
  }

  private static TIFFDirectory tags(GridCoverage2D raster, Optional<Integer> epsgCode) {
    TIFFTagSet geo = GeoTIFFTagSet.getInstance();
    TIFFTag noData = new TIFFTag("GDALNoData", GDAL_NO_DATA, 1 << TIFFTag.TIFF_ASCII);
    TIFFDirectory tags =
        new TIFFDirectory(
            new TIFFTagSet[] {
              BaselineTIFFTagSet.getInstance(), geo, new TIFFTagSet(List.of(noData))
            },
            null);
    AffineTransform to =
        (AffineTransform) raster.getGridGeometry().getGridToCRS2D(PixelOrientation.UPPER_LEFT);
    double[][] rows = {
      {to.getScaleX(), to.getShearX(), 0, to.getTranslateX()},
      {to.getShearY(), to.getScaleY(), 0, to.getTranslateY()},
      {0, 0, 0, 0},
      {0, 0, 0, 1}
    };
    double[] matrix = Stream.of(rows).flatMapToDouble(Arrays::stream).toArray();
    TIFFTag transformation = geo.getTag(GeoTIFFTagSet.TAG_MODEL_TRANSFORMATION);
    tags.addTIFFField(new TIFFField(transformation, TIFFTag.TIFF_DOUBLE, matrix.length, matrix));
    tags.addTIFFField(
        new TIFFField(noData, TIFFTag.TIFF_ASCII, 1, new String[] {Literals.text(Model.NO_DATA)}));
    if (epsgCode.isPresent()) {
      boolean projected = raster.getCoordinateReferenceSystem() instanceof ProjectedCRS;
      // A header, and then the keys for the kind of CRS, for cells as areas, and for the code.
      char[] keys =
          CharBuffer.allocate(16)
              .put(new char[] {1, 1, 0, 3})
              .put(new char[] {1024, 0, 1, projected ? (char) 1 : 2})
              .put(new char[] {1025, 0, 1, 1})
              .put(new char[] {projected ? (char) 3072 : 2048, 0, 1, (char) (int) epsgCode.get()})
              .array();
      TIFFTag directory = geo.getTag(GeoTIFFTagSet.TAG_GEO_KEY_DIRECTORY);
      tags.addTIFFField(new TIFFField(directory, TIFFTag.TIFF_SHORT, keys.length, keys));
    }
    return tags;
  }
}
