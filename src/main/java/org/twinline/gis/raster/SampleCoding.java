package org.twinline.gis.raster;

import java.awt.image.DataBuffer;
import java.awt.image.RenderedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.twinline.InvalidInputException;

/** Turns the stored samples of one band into costs: sign, NoData, scale and offset. */
final class SampleCoding {
  private static final double BYTE_VALUES = 0x1p8;
  private static final double INT_VALUES = 0x1p32;

  private final RenderedImage samples;
  private final boolean signedByte;
  private final boolean unsignedInt;
  private final double[] noData;
  private final double scale;
  private final double offset;

  SampleCoding(GridCoverage2D coverage, int band, Optional<TiffHeader> header) {
    GridSampleDimension dimension = coverage.getSampleDimension(band);
    RenderedImage image = coverage.getRenderedImage();
    // The reader scales Int8 and UInt32 with the wrong sign, and a scaled cost may come out equal
    // to the NoData value. So where the stored samples are at hand, the scaling is done here.
    Optional<RenderedImage> stored =
        header
            .filter(
                tiff ->
                    isDouble(image)
                        && (tiff.gdalNumber("scale", band).isPresent()
                            || tiff.gdalNumber("offset", band).isPresent()))
            .flatMap(tiff -> beforeScaling(image));
    Optional<TiffHeader> scaling = header.filter(tiff -> stored.isPresent());
    samples = stored.orElse(image);
    if (isDouble(samples)
        && header.filter(tiff -> tiff.hasSignedBytes() || tiff.hasUnsignedInts()).isPresent()) {
      throw new InvalidInputException(
          "cost: Int8 and UInt32 cells with a scale or offset cannot be read once they are cropped or"
              + " warped. Convert the raster, as with gdal_translate -unscale -ot Float32.");
    }
    int type = samples.getSampleModel().getDataType();
    noData =
        DoubleStream.concat(
                Optional.ofNullable(dimension.getNoDataValues()).stream()
                    .flatMapToDouble(Arrays::stream),
                HostProperties.noData(coverage).stream().flatMapToDouble(Arrays::stream))
            .filter(value -> !Double.isNaN(value))
            .map(value -> type == DataBuffer.TYPE_FLOAT ? (float) value : value)
            .distinct()
            .toArray();
    // Java has only unsigned bytes and signed ints. The file says what was meant; when the reader
    // is out of reach, a NoData value that only the other type can hold does.
    signedByte =
        type == DataBuffer.TYPE_BYTE
            && header
                .map(TiffHeader::hasSignedBytes)
                .orElseGet(() -> Arrays.stream(noData).anyMatch(v -> v == Byte.MIN_VALUE));
    unsignedInt =
        type == DataBuffer.TYPE_INT
            && header
                .map(TiffHeader::hasUnsignedInts)
                .orElseGet(() -> Arrays.stream(noData).anyMatch(v -> v == INT_VALUES - 1));
    scale = scaling.flatMap(tiff -> tiff.gdalNumber("scale", band)).orElse(dimension.getScale());
    offset = scaling.flatMap(tiff -> tiff.gdalNumber("offset", band)).orElse(dimension.getOffset());
  }

  private static boolean isDouble(RenderedImage image) {
    return image.getSampleModel().getDataType() == DataBuffer.TYPE_DOUBLE;
  }

  /** Only an image that comes straight from the reader is known to match its source. */
  private static Optional<RenderedImage> beforeScaling(RenderedImage image) {
    List<RenderedImage> sources = image.getSources();
    return sources != null && sources.size() == 1 && !isDouble(sources.get(0))
        ? Optional.of(sources.get(0))
        : Optional.empty();
  }

  /** Returns the image whose samples this coding is for. */
  RenderedImage samples() {
    return samples;
  }

  /** Returns the cost that a sample stands for, or NaN for NoData. */
  float cost(double sample) {
    double value = sample;
    if (signedByte && value > Byte.MAX_VALUE) {
      value -= BYTE_VALUES;
    } else if (unsignedInt && value < 0) {
      value += INT_VALUES;
    }
    for (double missing : noData) {
      if (value == missing) {
        return Float.NaN;
      }
    }
    return (float) (value * scale + offset);
  }
}
