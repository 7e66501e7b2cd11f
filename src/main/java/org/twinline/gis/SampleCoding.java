package org.twinline.gis;

import java.awt.image.DataBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.twinline.InvalidInputException;

/** Turns the stored samples of one band into costs: sign, NoData, scale and offset. */
final class SampleCoding {
  private static final double BYTE_VALUES = 0x1p8;
  private static final double INT_VALUES = 0x1p32;

  private final boolean signedByte;
  private final boolean unsignedInt;
  private final double[] noData;
  private final double scale;
  private final double offset;

  SampleCoding(GridCoverage2D coverage, int band, Optional<TiffHeader> header) {
    GridSampleDimension dimension = coverage.getSampleDimension(band);
    int type = coverage.getRenderedImage().getSampleModel().getDataType();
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
    if (type == DataBuffer.TYPE_DOUBLE
        && header.filter(tiff -> tiff.hasSignedBytes() || tiff.hasUnsignedInts()).isPresent()) {
      // The reader has already scaled the samples, with the wrong sign.
      throw new InvalidInputException(
          "cost: Int8 and UInt32 cells cannot be read with a scale or offset. Convert the raster,"
              + " as with gdal_translate -unscale -ot Float32.");
    }
    scale = dimension.getScale();
    offset = dimension.getOffset();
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
