package org.twinline.gis.file;

import java.awt.Rectangle;
import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.imageio.stream.ImageInputStream;
import org.twinline.InvalidInputException;
import org.twinline.gis.raster.Dataset;
import org.twinline.gis.raster.SampleCoding;
import org.twinline.gis.raster.SampleSource;
import org.twinline.gis.text.Literals;

/** An ASCII grid with an ESRI or a GRASS header. Opening it counts the cells and finds the rows. */
final class AsciiGrid implements SampleSource {
  private static final String KEYS =
      "ncols|nrows|[xy]ll(corner|cent(er|re))|cellsize|d[xy]|nodata(_value)?|(north|south|east|west|rows|cols|null|type|multiplier):";

  private final String name;
  private final WordScanner words;
  private final Map<String, String> header = new HashMap<>();
  private final int width;
  private final long[] rowStarts;

  AsciiGrid(String name, ImageInputStream file) throws IOException {
    this.name = name;
    words = new WordScanner(file);
    long start = words.position();
    for (; words.advance() && words.text().matches("(?i)" + KEYS); start = words.position()) {
      String key =
          words
              .text()
              .toLowerCase(Locale.ROOT)
              .replaceFirst("^n(?=cols|rows)|:$|_value$", "")
              .replace("centre", "center");
      if (!words.advance() || header.put(key, words.text()) != null) {
        throw refusal("must give " + key + " once");
      }
    }
    width = count("cols");
    int height = count("rows");
    if ((double) width * height > file.length()) {
      throw refusal("is cut short: it has too few bytes for " + width + " x " + height + " cells");
    }
    rowStarts = new long[height];
    words.seek(start);
    findRows();
  }

  /** Tells whether a file's first bytes, read as Latin-1, are those of an ASCII grid. */
  static boolean isOne(String head) {
    return head.replace("\0", "")
        .matches("(?is)[\\xBB\\xBF\\xEF\\xFE\\xFF\\s]*(" + KEYS + ")(\\s|(?<=:)).*");
  }

  private void findRows() throws IOException {
    long wanted = (long) width * rowStarts.length;
    long found = 0;
    boolean points = false;
    boolean commas = false;
    for (long at = words.position(); words.advance(); at = words.position()) {
      if (found % width == 0 && found < wanted) {
        rowStarts[(int) (found / width)] = at;
      }
      if (found == 0) {
        sample(0);
      }
      points |= words.has('.');
      commas |= words.has(',');
      found++;
    }
    if (found != wanted) {
      throw refusal(
          String.format(
              Locale.ROOT,
              "%s %,d cells, and its header promises %d x %d",
              found < wanted ? "is cut short: it has" : "has",
              found,
              width,
              rowStarts.length));
    }
    if (points && commas) {
      throw refusal("has both points and commas in its numbers, so the decimal mark is in doubt");
    }
  }

  Dataset.Source source(SideFiles side) {
    if (header.containsKey("multiplier") && number("multiplier") != 1) {
      throw refusal("has a multiplier, which GRASS applies and GDAL does not");
    }
    GdalMetadata aux = GdalMetadata.in(side);
    Optional<Double> noData =
        Stream.of("nodata", "null")
            .filter(key -> Literals.isNumber(decimal(key)))
            .map(this::number)
            .findFirst()
            .or(() -> aux.number(0, "NoDataValue"));
    SampleCoding coding =
        new SampleCoding(
            SampleCoding.Precision.SINGLE,
            noData.stream().toList(),
            aux.number(0, "Scale").orElse(1.0),
            aux.number(0, "Offset").orElse(0.0));
    List<SampleSource> masks =
        side.mask().stream().map(mask -> mask.asMaskOf(width, rowStarts.length, 0)).toList();
    // For this format GDAL prefers the .prj, and the header, to the .aux.xml.
    Dataset only =
        new Dataset(
            width,
            rowStarts.length,
            coding.cells(this, masks),
            toWorld(),
            false,
            () ->
                RasterCrs.of(
                    side.prj().isPresent() ? GdalMetadata.NONE : aux, Optional::empty, side),
            () -> RasterCrs.heightUnits(aux.unit(0), aux, List.of(), side),
            side.warnings());
    return band -> List.of(only).get(Dataset.index(band, 1));
  }

  private AffineTransform toWorld() {
    int height = rowStarts.length;
    if (header.containsKey("north")) {
      return new AffineTransform(
          (number("east") - number("west")) / width,
          0,
          0,
          (number("south") - number("north")) / height,
          number("west"),
          number("north"));
    }
    double across =
        number(header.containsKey("dx") && !header.containsKey("cellsize") ? "dx" : "cellsize");
    double down = header.containsKey("cellsize") ? across : number("dy");
    return new AffineTransform(
        across, 0, 0, -down, edge("x", across), edge("y", down) + height * down);
  }

  private double edge(String axis, double cell) {
    return header.containsKey(axis + "llcenter")
        ? number(axis + "llcenter") - cell / 2
        : number(axis + "llcorner");
  }

  @Override
  public synchronized void read(Rectangle area, RowVisitor visitor) {
    double[] samples = new double[area.width];
    try {
      for (int row = area.y; row < area.y + area.height; row++) {
        words.seek(rowStarts[row]);
        for (int col = 0; col < area.x + area.width; col++) {
          if (!words.advance()) {
            throw refusal("changed while it was being read");
          }
          if (col >= area.x) {
            samples[col - area.x] = sample(row);
          }
        }
        visitor.visit(area.x, row, samples, area.width);
      }
    } catch (IOException e) {
      throw refusal("could not be read to its end");
    }
  }

  private double sample(int row) {
    double plain = words.plainNumber();
    if (!Double.isNaN(plain)) {
      return plain;
    }
    String word = words.text();
    boolean missing =
        word.matches("(?i)\\*|null|na")
            || word.equals(header.get("nodata"))
            || word.equals(header.get("null"));
    return missing
        ? Double.NaN
        : GdalMetadata.number("in row " + (row + 1) + " of the grid,", word);
  }

  private int count(String key) {
    double count = number(key);
    if (count < 1 || count != (int) count) {
      throw refusal("must have a whole number of " + key + ", from 1");
    }
    return (int) count;
  }

  private double number(String key) {
    if (!Literals.isNumber(decimal(key))) {
      throw refusal("has no number for " + key + " in its header");
    }
    return Double.parseDouble(decimal(key));
  }

  private String decimal(String key) {
    return header.getOrDefault(key, "").replace(',', '.');
  }

  private InvalidInputException refusal(String reason) {
    return new InvalidInputException(name + " " + reason + ". Export it again.");
  }
}
