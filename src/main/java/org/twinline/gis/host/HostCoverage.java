package org.twinline.gis.host;

import java.awt.Point;
import java.awt.geom.AffineTransform;
import java.awt.image.RenderedImage;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.crs.HeightUnit;
import org.twinline.gis.raster.Dataset;
import org.twinline.gis.raster.SampleCoding;
import org.twinline.gis.raster.SampleSource;
import org.twinline.surface.CellSource;
import si.uom.SI;

/** Opens a host's coverage. */
public final class HostCoverage {
  private HostCoverage() {}

  /** Bands count from 1. */
  public static Dataset open(GridCoverage2D coverage, int band) {
    RenderedImage image = coverage.getRenderedImage();
    List<RenderedImage> reads =
        HostImages.lineage(image).filter(SourceFile::isBehind).distinct().toList();
    Map<RenderedImage, SourceFile> files = new LinkedHashMap<>();
    reads.forEach(read -> SourceFile.behind(read).ifPresent(file -> files.put(read, file)));
    Set<String> doubts = new LinkedHashSet<>();
    boolean loaded =
        reads.isEmpty()
            && String.valueOf(coverage.getProperty("OriginalFileSource")).matches("(?is).*tiff?");
    if (files.size() < reads.size() || loaded) {
      doubts.add(
          "The raster's file could not be checked, so its cells are as the host decoded them. The host misreads Int8, UInt32, Float16, alpha bands, and sparse or incomplete files.");
    }
    CellSource cells =
        cells(coverage, Dataset.index(band, coverage.getNumSampleDimensions()), files, doubts);
    HostGeoreference place = HostGeoreference.of(coverage, List.copyOf(files.values()));
    AffineTransform toWorld = new AffineTransform(place.toWorld());
    toWorld.translate(image.getMinX(), image.getMinY());
    return new Dataset(
        image.getWidth(),
        image.getHeight(),
        cells,
        toWorld,
        place.northFirst(),
        place.crs(),
        () -> heightUnits(coverage, band - 1, files.values()),
        List.copyOf(doubts));
  }

  /**
   * Returns what the files and the host declare. GeoServer gives a band of unknown unit one of
   * radiance, so only a length counts.
   */
  private static List<HeightUnit> heightUnits(
      GridCoverage2D coverage, int band, Collection<SourceFile> files) {
    // A host that has computed with the cells may have converted them.
    Stream<HeightUnit> inFiles =
        files.stream()
            .filter(file -> HostSamples.keepsUnit(coverage.getRenderedImage()))
            .map(SourceFile::tiff)
            .flatMap(tiff -> tiff.heightUnits(Math.min(band, tiff.image().bands() - 1)).stream());
    Stream<HeightUnit> inHost =
        Stream.ofNullable(coverage.getSampleDimension(band).getUnits())
            .filter(SI.METRE::isCompatible)
            .map(
                unit ->
                    new HeightUnit(
                        "the host's band details",
                        unit.toString(),
                        OptionalDouble.of(Geodesy.metresIn(unit))));
    return Stream.concat(inFiles, inHost).distinct().toList();
  }

  private static CellSource cells(
      GridCoverage2D coverage, int band, Map<RenderedImage, SourceFile> files, Set<String> doubts) {
    RenderedImage image = coverage.getRenderedImage();
    GridSampleDimension dimension = coverage.getSampleDimension(band);
    SampleCoding declared =
        new SampleCoding(
                SampleCoding.Precision.DOUBLE,
                HostImages.noData(coverage.getProperty("GC_NODATA")),
                dimension.getScale(),
                dimension.getOffset())
            .withNoData(
                Stream.ofNullable(dimension.getNoDataValues())
                    .flatMapToDouble(Arrays::stream)
                    .boxed()
                    .toList());
    CellSource costs = new OperationReplay(files, declared).cells(image, band, doubts);
    Optional<SampleSource> region = HostImages.mask(coverage.getProperty("GC_ROI"));
    return OperationReplay.shifted(
        (window, values) -> {
          costs.read(window, values);
          region.ifPresent(open -> SampleCoding.close(open, window, values));
        },
        new Point(-image.getMinX(), -image.getMinY()));
  }
}
