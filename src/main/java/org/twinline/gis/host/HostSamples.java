package org.twinline.gis.host;

import java.awt.image.DataBuffer;
import java.awt.image.RenderedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.twinline.InvalidInputException;
import org.twinline.gis.file.GeoTiff;
import org.twinline.gis.raster.SampleCoding;
import org.twinline.gis.raster.SampleSource;
import org.twinline.gis.tiff.TiffImage;
import org.twinline.surface.CellSource;

/**
 * Takes the samples of an image as the host computed them, where they cannot be read from files.
 */
final class HostSamples {
  private static final String REMEDY =
      " Give the raster unchanged, or convert it, as with gdal_translate -unscale -ot Float32.";

  /** The operations after which each sample is still one of a file's, or a blend of them. */
  private static final String MOVING =
      "ImageRead|Null|Crop|Mosaic|Translate|Scale2?|Affine|Warp|Border|";

  private static final String FILLING = "Mosaic|Affine|Warp|Border";

  private final RenderedImage image;
  private final List<GeoTiff> files;
  private final List<String> operations;
  private final boolean onlyMoved;

  HostSamples(RenderedImage image, Map<RenderedImage, SourceFile> known) {
    this.image = image;
    files =
        HostImages.lineage(image)
            .filter(known::containsKey)
            .map(leaf -> Objects.requireNonNull(known.get(leaf)).tiff())
            .toList();
    operations = HostImages.lineage(image).map(HostImages::operation).toList();
    onlyMoved = operations.stream().allMatch(name -> name.matches(MOVING));
  }

  /** Tells whether the values of an image are still in the unit of its files. */
  static boolean keepsUnit(RenderedImage image) {
    return HostImages.lineage(image)
        .map(HostImages::operation)
        .allMatch(name -> name.matches(MOVING + "|Rescale|BandSelect|Format"));
  }

  CellSource cells(int band, SampleCoding declared, Set<String> doubts) {
    int type = image.getSampleModel().getDataType();
    SampleCoding coding =
        new SampleCoding(
                switch (type) {
                  case DataBuffer.TYPE_FLOAT -> SampleCoding.Precision.SINGLE;
                  case DataBuffer.TYPE_DOUBLE -> SampleCoding.Precision.DOUBLE;
                  default -> SampleCoding.Precision.WHOLE;
                },
                declared.noData(),
                declared.scale(),
                declared.offset())
            .withNoData(HostImages.noData(image.getProperty("GC_NODATA")));
    files.forEach(file -> check(file, Math.min(band, file.image().bands() - 1), doubts));
    List<SampleSource> masks = new ArrayList<>();
    HostImages.mask(image.getProperty("ROI")).ifPresent(masks::add);
    if (masks.isEmpty()
        && coding.noData().stream().noneMatch(Double::isFinite)
        && operations.stream().anyMatch(name -> name.matches(FILLING))) {
      doubts.add(
          "The host has warped or joined the raster, which has no NoData value, so it may have filled gaps with cells that cost nothing. Give the raster a NoData value.");
    }
    int last = image.getSampleModel().getNumBands() - 1;
    if (files.stream().anyMatch(GeoTiff::endsInAlpha)) {
      if (onlyMoved && band < last) {
        masks.add(new ImageBand(image, last));
      } else {
        doubts.add(
            "The host has changed the raster's cells, and its alpha band no longer closes any."
                + REMEDY);
      }
    }
    return coding.cells(signed(new ImageBand(image, band), type, coding.noData()), masks);
  }

  private void check(GeoTiff file, int band, Set<String> doubts) {
    TiffImage stored = file.image();
    String type = stored.type().name();
    boolean signMisread = type.matches("Int8|UInt32");
    String lost = null;
    if (!type.matches("UInt[124]|U?Int(8|16|32)|Float(32|64)")) {
      lost = type + " cells";
    } else if (stored.isMinWhite() || stored.isSparse()) {
      lost = stored.isSparse() ? "a sparse file" : "min-is-white cells";
    } else if (signMisread && file.coding(band).isScaled()) {
      lost = "Int8 and UInt32 cells with a scale or offset";
    } else if (!file.coding(band).equals(file.codingInFile(band))) {
      lost = "the NoData and scale in an .aux.xml";
    }
    if (lost != null) {
      throw new InvalidInputException(
          "cost: "
              + lost
              + " cannot be read once the host has resampled or changed the raster."
              + REMEDY);
    }
    if (signMisread && !onlyMoved) {
      doubts.add(
          "The host has computed with "
              + type
              + " cells, and reads the sign of large or negative ones wrongly."
              + REMEDY);
    }
    if (file.coding(band).isScaled() && !operations.contains("Rescale")) {
      doubts.add("The host has changed the raster without applying its scale and offset." + REMEDY);
    }
  }

  /**
   * Java has only unsigned bytes and signed ints. The files say what was meant; where there are
   * none, a NoData value that only the other type can hold does.
   */
  private SampleSource signed(SampleSource samples, int type, List<Double> noData) {
    boolean bytes = type == DataBuffer.TYPE_BYTE;
    boolean other =
        files.isEmpty()
            ? noData.contains(bytes ? Byte.MIN_VALUE : 0x1p32 - 1)
            : onlyMoved
                && files.stream()
                    .allMatch(file -> file.image().type().name().equals(bytes ? "Int8" : "UInt32"));
    if (!other || !(bytes || type == DataBuffer.TYPE_INT)) {
      return samples;
    }
    return (area, visitor) ->
        samples.read(
            area,
            (x, y, row, count) -> {
              for (int i = 0; i < count; i++) {
                row[i] = bytes ? (byte) row[i] : (double) Integer.toUnsignedLong((int) row[i]);
              }
              visitor.visit(x, y, row, count);
            });
  }
}
