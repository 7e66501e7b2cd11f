package org.twinline.gis.host;

import java.awt.Point;
import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.image.RenderedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageReadParam;
import org.twinline.gis.file.GeoTiff;
import org.twinline.gis.raster.SampleCoding;
import org.twinline.gis.raster.SampleSource;
import org.twinline.surface.CellSource;
import org.twinline.surface.Window;

/**
 * Follows the host's operations back to the files, and repeats those that only crop and join.
 *
 * @param declared the coding that the coverage, or its layer, gives the band
 */
record OperationReplay(Map<RenderedImage, SourceFile> files, SampleCoding declared) {
  private static final int IMAGE_CHOICE = 1;
  private static final int MOSAIC_TYPE = 0;
  private static final int MOSAIC_REGIONS = 2;

  /** Returns the costs of a band in the image's own coordinates, and adds any doubts about them. */
  CellSource cells(RenderedImage image, int band, Set<String> doubts) {
    List<RenderedImage> sources = HostImages.sources(image);
    Optional<CellSource> replayed =
        switch (HostImages.operation(image)) {
          case "ImageRead" -> read(image, band);
          case "Rescale" ->
              isFilesOwnScale(image, band) ? read(sources.get(0), band) : Optional.empty();
          case "Null", "Crop" -> Optional.of(joined(sources, List.of(), band, doubts));
          case "BandSelect" ->
              HostImages.argument(image, 0)
                  .map(bands -> cells(sources.get(0), ((int[]) bands)[band], doubts));
          case "Translate", "Scale", "Scale2", "Affine" ->
              shift(image).map(by -> shifted(cells(sources.get(0), band, doubts), by));
          case "Mosaic" -> mosaic(image, band, doubts);
          default -> Optional.empty();
        };
    if (replayed.isEmpty() && HostImages.lineage(image).anyMatch(OperationReplay::resamples)) {
      doubts.add(
          "The host has resampled the raster or taken an overview, so thin barriers and dear cells may be lost. The answer holds for the cells that arrived. Leave scaling and reprojection out of the WCS reference, and give it a subset instead.");
    }
    return replayed.orElseGet(() -> new HostSamples(image, files).cells(band, declared, doubts));
  }

  /** Tells whether the operation that made an image took other cells than those of its source. */
  private static boolean resamples(RenderedImage image) {
    return switch (HostImages.operation(image)) {
      case "ImageRead" ->
          !HostImages.argument(image, IMAGE_CHOICE).equals(Optional.of(0))
              || part(image).getSourceXSubsampling() != 1
              || part(image).getSourceYSubsampling() != 1;
      case "Scale", "Scale2", "Affine" -> shift(image).isEmpty();
      case "Warp" -> true;
      default -> false;
    };
  }

  private static ImageReadParam part(RenderedImage read) {
    return HostImages.property(read, "ImageReadParam", ImageReadParam.class)
        .orElseGet(ImageReadParam::new);
  }

  /** Reads from the file, unless the host took an overview, or every second cell. */
  private Optional<CellSource> read(RenderedImage image, int band) {
    ImageReadParam part = part(image);
    SourceFile file = files.get(image);
    if (file == null || resamples(image)) {
      return Optional.empty();
    }
    GeoTiff tiff = file.tiff();
    int stored = part.getSourceBands() == null ? band : part.getSourceBands()[band];
    if (stored >= tiff.image().bands()) {
      return Optional.empty();
    }
    // A layer may declare more NoData than its file does.
    List<Double> inFile = tiff.codingInFile(stored).noData();
    List<Double> added =
        declared.noData().stream().filter(value -> !inFile.contains(value)).toList();
    Point corner =
        part.getSourceRegion() == null ? new Point() : part.getSourceRegion().getLocation();
    return Optional.of(
        shifted(
            tiff.coding(stored).withNoData(added).cells(tiff.samples(stored), tiff.masks(stored)),
            new Point(
                image.getMinX() - Math.max(0, corner.x), image.getMinY() - Math.max(0, corner.y))));
  }

  /** The host applies a file's scale with the wrong sign for some types, and then finds NoData. */
  private boolean isFilesOwnScale(RenderedImage image, int band) {
    SourceFile file = files.get(HostImages.sources(image).get(0));
    if (file == null) {
      return false;
    }
    SampleCoding own = file.tiff().codingInFile(band);
    return own.isScaled()
        && term(image, 0, band) == own.scale()
        && term(image, 1, band) == own.offset();
  }

  private static double term(RenderedImage image, int argument, int band) {
    return HostImages.argument(image, argument).orElse(null) instanceof double[] terms
        ? terms[Math.min(band, terms.length - 1)]
        : Double.NaN;
  }

  /** Returns the move of an operation that moves cells without resampling them. */
  private static Optional<Point> shift(RenderedImage image) {
    List<Double> numbers =
        IntStream.range(0, 4)
            .mapToObj(
                i ->
                    HostImages.argument(image, i).orElse(null) instanceof Number number
                        ? number.doubleValue()
                        : Double.NaN)
            .toList();
    AffineTransform move =
        switch (HostImages.operation(image)) {
          case "Translate" -> AffineTransform.getTranslateInstance(numbers.get(0), numbers.get(1));
          case "Affine" -> (AffineTransform) HostImages.argument(image, 0).orElseThrow();
          default ->
              new AffineTransform(
                  numbers.get(0), 0, 0, numbers.get(1), numbers.get(2), numbers.get(3));
        };
    Point by =
        new Point((int) Math.rint(move.getTranslateX()), (int) Math.rint(move.getTranslateY()));
    Rectangle moved = HostImages.bounds(HostImages.sources(image).get(0));
    boolean whole =
        Stream.of(
                new Point(moved.x, moved.y),
                new Point(moved.x + moved.width, moved.y),
                new Point(moved.x, moved.y + moved.height))
            .allMatch(
                corner ->
                    move.transform(corner, new Point2D.Double())
                            .distance(corner.x + by.x, corner.y + by.y)
                        < 0.01);
    moved.translate(by.x, by.y);
    return Optional.of(by).filter(exact -> whole && moved.contains(HostImages.bounds(image)));
  }

  static CellSource shifted(CellSource cells, Point by) {
    return (window, values) ->
        cells.read(
            new Window(window.col() - by.x, window.row() - by.y, window.width(), window.height()),
            values);
  }

  private Optional<CellSource> mosaic(RenderedImage image, int band, Set<String> doubts) {
    List<RenderedImage> sources = HostImages.sources(image);
    boolean overlaid =
        HostImages.argument(image, MOSAIC_TYPE)
            .filter(type -> type.toString().contains("OVERLAY"))
            .isPresent();
    if (!overlaid
        || sources.stream().anyMatch(source -> band >= source.getSampleModel().getNumBands())) {
      return Optional.empty();
    }
    Object[] regions = (Object[]) HostImages.argument(image, MOSAIC_REGIONS).orElse(new Object[0]);
    return Optional.of(
        joined(sources, Arrays.stream(regions).map(HostImages::mask).toList(), band, doubts));
  }

  /** The first source with a cost for a cell gives it. The host would fill the rest with zeros. */
  private CellSource joined(
      List<RenderedImage> sources,
      List<Optional<SampleSource>> regions,
      int band,
      Set<String> doubts) {
    List<CellSource> parts = sources.stream().map(source -> cells(source, band, doubts)).toList();
    return (window, values) -> {
      Rectangle area = new Rectangle(window.col(), window.row(), window.width(), window.height());
      Arrays.fill(values, 0, area.width * area.height, Float.NaN);
      for (int i = parts.size() - 1; i >= 0; i--) {
        Rectangle common = area.intersection(HostImages.bounds(sources.get(i)));
        if (!common.isEmpty()) {
          Window part = new Window(common.x, common.y, common.width, common.height);
          float[] costs = new float[common.width * common.height];
          parts.get(i).read(part, costs);
          if (i < regions.size()) {
            regions.get(i).ifPresent(region -> SampleCoding.close(region, part, costs));
          }
          overlay(costs, common, values, area);
        }
      }
    };
  }

  private static void overlay(float[] costs, Rectangle part, float[] values, Rectangle area) {
    for (int row = 0; row < part.height; row++) {
      int to = (part.y - area.y + row) * area.width + part.x - area.x;
      for (int col = 0; col < part.width; col++) {
        float cost = costs[row * part.width + col];
        values[to + col] = Float.isNaN(cost) ? values[to + col] : cost;
      }
    }
  }
}
