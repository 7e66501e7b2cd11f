package org.twinline.gis.file;

import java.awt.geom.AffineTransform;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.twinline.InvalidInputException;
import org.twinline.gis.crs.GeoKeys;
import org.twinline.gis.crs.HeightUnit;
import org.twinline.gis.raster.Dataset;
import org.twinline.gis.raster.SampleCoding;
import org.twinline.gis.raster.SampleSource;
import org.twinline.gis.raster.UnsupportedRasterException;
import org.twinline.gis.text.Literals;
import org.twinline.gis.tiff.TiffBytes;
import org.twinline.gis.tiff.TiffDirectory;
import org.twinline.gis.tiff.TiffImage;
import org.twinline.surface.CellSource;

/** A GeoTIFF with its side files, which override it as they do in GDAL. */
public final class GeoTiff {
  private static final int SUBFILE_TYPE = 254;
  private static final int PIXEL_SCALE = 33_550;
  private static final int TIE_POINTS = 33_922;
  private static final int TRANSFORMATION = 34_264;
  private static final int KEY_DIRECTORY = 34_735;
  private static final int KEY_DOUBLES = 34_736;
  private static final int KEY_TEXTS = 34_737;
  private static final int GDAL_METADATA = 42_112;
  private static final int GDAL_NO_DATA = 42_113;
  private static final int FULL_SIZE_MASK = 4;

  private final TiffDirectory tags;
  private final TiffImage image;
  private final SideFiles side;
  private final GdalMetadata own;
  private final GdalMetadata aux;
  private final Optional<TiffImage> mask;

  public GeoTiff(TiffBytes file, SideFiles side) {
    List<TiffDirectory> directories = TiffDirectory.allIn(file);
    this.side = side;
    tags = directories.get(0);
    image = new TiffImage(tags);
    own = GdalMetadata.of("the tag GDAL_METADATA", tags.text(GDAL_METADATA).orElse(""));
    aux = GdalMetadata.in(side);
    mask =
        directories.stream()
            .skip(1)
            .filter(other -> other.first(SUBFILE_TYPE, 0) == FULL_SIZE_MASK)
            .findFirst()
            .map(TiffImage::new)
            .or(side::mask);
  }

  public TiffImage image() {
    return image;
  }

  /** Returns the raster, and refuses one that does not say where it lies. */
  public Dataset.Source source() {
    List<String> warnings = new ArrayList<>(side.warnings());
    AffineTransform toWorld =
        aux.toWorld()
            .or(() -> ownToWorld(warnings))
            .or(() -> side.world().map(GeoTiff::worldFile))
            .orElseThrow(this::unplaced);
    return band ->
        new Dataset(
            image.width(),
            image.height(),
            cells(Dataset.index(band, image.bands())),
            toWorld,
            false,
            this::crs,
            () -> heightUnits(band - 1),
            warnings);
  }

  public Dataset.Labelled crs() {
    return RasterCrs.of(aux, () -> RasterCrs.read("the GeoTIFF", () -> keys().crs()), side);
  }

  /** Returns what is declared about the unit of the heights in a band, from 0. */
  public List<HeightUnit> heightUnits(int band) {
    return RasterCrs.heightUnits(
        aux.unit(band).or(() -> own.unit(band)), aux, keys().heightUnits(), side);
  }

  /** Returns how a band, from 0, holds its costs. */
  public SampleCoding coding(int band) {
    SampleCoding inFile = codingInFile(band);
    return new SampleCoding(
        inFile.precision(),
        aux.number(band, "NoDataValue").map(List::of).orElse(inFile.noData()),
        aux.number(band, "Scale").orElse(inFile.scale()),
        aux.number(band, "Offset").orElse(inFile.offset()));
  }

  /** Returns the coding without the side files, which is all that a host sees. */
  public SampleCoding codingInFile(int band) {
    return new SampleCoding(
        image.type().precision(),
        tags.text(GDAL_NO_DATA).filter(text -> !text.isBlank()).stream()
            .map(text -> GdalMetadata.number("NoData", text.strip()))
            .toList(),
        own.number(band, "Scale").orElse(1.0),
        own.number(band, "Offset").orElse(0.0));
  }

  public boolean endsInAlpha() {
    int last = image.bands() - 1;
    return last > 0 && (image.endsInAlpha() || own.isAlpha(last) || aux.isAlpha(last));
  }

  /** Returns the stored numbers of a band. What a sparse file leaves out is NoData, or else 0. */
  public SampleSource samples(int band) {
    return image.band(band, coding(band).noData().stream().findFirst().orElse(0.0));
  }

  /** Returns whatever closes cells of a band besides its NoData. */
  public List<SampleSource> masks(int band) {
    List<SampleSource> masks = new ArrayList<>();
    mask.ifPresent(open -> masks.add(open.asMaskOf(image.width(), image.height(), band)));
    int last = image.bands() - 1;
    if (band < last && endsInAlpha()) {
      masks.add(image.band(last, 0));
    }
    if (aux.hasNoDataColour() || own.hasNoDataColour()) {
      throw new InvalidInputException(
          "cost: the raster's NoData is a colour (NODATA_VALUES), not a value of each band. Save one band with its mask, as with gdal_translate -b 1 -mask mask -mo NODATA_VALUES=.");
    }
    return masks;
  }

  private CellSource cells(int band) {
    return coding(band).cells(samples(band), masks(band));
  }

  private Optional<AffineTransform> ownToWorld(List<String> warnings) {
    double[] scale = tags.numbers(PIXEL_SCALE);
    double[] tie = tags.numbers(TIE_POINTS);
    double[] matrix = tags.numbers(TRANSFORMATION);
    AffineTransform toWorld;
    if (scale.length >= 2 && scale[0] != 0 && scale[1] != 0 && tie.length >= 6) {
      if (scale[1] < 0) {
        warnings.add(
            "The raster's cell height is negative. It was read north up, as GDAL reads it; some programs read it upside down.");
      }
      toWorld = new AffineTransform(scale[0], 0, 0, -Math.abs(scale[1]), tie[3], tie[4]);
      toWorld.translate(-tie[0], -tie[1]);
    } else if (matrix.length == 16) {
      toWorld =
          new AffineTransform(matrix[0], matrix[4], matrix[1], matrix[5], matrix[3], matrix[7]);
    } else {
      return Optional.empty();
    }
    if (keys().isPixelPoint()) {
      toWorld.translate(-0.5, -0.5);
    }
    return Optional.of(toWorld);
  }

  /** A world file gives the centre of the first cell. */
  private static AffineTransform worldFile(Path path) {
    List<String> terms =
        Pattern.compile("\\s+")
            .splitAsStream(SideFiles.text(path).strip().replace(',', '.'))
            .limit(6)
            .toList();
    if (terms.size() < 6 || !terms.stream().allMatch(Literals::isNumber)) {
      throw SideFiles.refusal(path, "must begin with six numbers");
    }
    AffineTransform toWorld =
        new AffineTransform(terms.stream().mapToDouble(Double::parseDouble).toArray());
    toWorld.translate(-0.5, -0.5);
    return toWorld;
  }

  private RuntimeException unplaced() {
    if (side.tab().isPresent()) {
      return new UnsupportedRasterException(
          "is placed by a MapInfo .tab file, which Twinline does not read");
    }
    return tags.has(TIE_POINTS)
        ? placedByControlPoints()
        : new InvalidInputException(
            tags.file().name()
                + " is not georeferenced. Save it as a GeoTIFF, or add a world file.");
  }

  static InvalidInputException placedByControlPoints() {
    return new InvalidInputException(
        "cost: the raster is placed by control points, not on a regular grid. Warp it to one with gdalwarp.");
  }

  /**
   * Each key is four numbers: its ID, the tag that holds it or 0, a count, and a value or index.
   */
  private GeoKeys keys() {
    int[] entries =
        Arrays.stream(tags.numbers(KEY_DIRECTORY)).mapToInt(entry -> (int) entry).toArray();
    List<Double> doubles = Arrays.stream(tags.numbers(KEY_DOUBLES)).boxed().toList();
    String text = tags.text(KEY_TEXTS).orElse("");
    Map<Integer, List<Double>> numbers = new HashMap<>();
    Map<Integer, String> texts = new TreeMap<>();
    try {
      for (int at = 4; at + 3 < entries.length && at <= 4L * entries[3]; at += 4) {
        int from = entries[at + 3];
        int to = from + entries[at + 2];
        switch (entries[at + 1]) {
          case 0 -> numbers.put(entries[at], List.of((double) from));
          case KEY_DOUBLES -> numbers.put(entries[at], doubles.subList(from, to));
          case KEY_TEXTS ->
              texts.put(entries[at], text.substring(from, Math.min(to, text.length())));
          default -> numbers.put(entries[at], List.of((double) entries[from]));
        }
      }
    } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
      throw tags.file().damaged("one of its GeoKeys has no value");
    }
    return new GeoKeys(numbers, texts);
  }
}
