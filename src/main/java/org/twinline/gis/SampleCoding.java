package org.twinline.gis;

import java.awt.image.DataBuffer;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataFormatImpl;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.w3c.dom.Element;

/** Turns the stored samples of one band into costs: sign, NoData, scale and offset. */
final class SampleCoding {
  private static final double BYTE_VALUES = 0x1p8;
  private static final double INT_VALUES = 0x1p32;

  private final boolean signedByte;
  private final boolean unsignedInt;
  private final double[] noData;
  private final double scale;
  private final double offset;

  SampleCoding(GridCoverage2D coverage, int band) {
    GridSampleDimension dimension = coverage.getSampleDimension(band);
    RenderedImage image = coverage.getRenderedImage();
    int type = image.getSampleModel().getDataType();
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
            && sampleFormat(image)
                .map("SignedIntegral"::equals)
                .orElseGet(() -> Arrays.stream(noData).anyMatch(v -> v == Byte.MIN_VALUE));
    unsignedInt =
        type == DataBuffer.TYPE_INT
            && sampleFormat(image)
                .map("UnsignedIntegral"::equals)
                .orElseGet(() -> Arrays.stream(noData).anyMatch(v -> v == INT_VALUES - 1));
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

  private static Optional<String> sampleFormat(RenderedImage image) {
    if (!(image.getProperty("JAI.ImageReader") instanceof ImageReader reader)) {
      return Optional.empty();
    }
    try {
      IIOMetadata metadata = reader.getImageMetadata(0);
      if (metadata == null || !metadata.isStandardMetadataFormatSupported()) {
        return Optional.empty();
      }
      Element tree = (Element) metadata.getAsTree(IIOMetadataFormatImpl.standardMetadataFormatName);
      return Optional.ofNullable((Element) tree.getElementsByTagName("SampleFormat").item(0))
          .map(format -> format.getAttribute("value"));
    } catch (IOException | RuntimeException e) {
      // A host may have closed the reader after loading the image.
      return Optional.empty();
    }
  }
}
