package org.twinline.app.vector;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.twinline.InvalidInputException;
import org.twinline.app.io.VectorText;
import org.twinline.gis.rules.Dialect;
import org.twinline.gis.text.Encodings;
import org.twinline.table.InputSize;

/**
 * A vector file named on the command line. Its content tells its format, and what Twinline does not
 * read itself goes through GDAL.
 */
public final class VectorFile {
  /** The extensions of the files that belong to one of another format than Shapefile. */
  private static final Map<String, List<String>> SIDES =
      Map.of(
          "tab",
          List.of("dat", "map", "id"),
          "mif",
          List.of("mid"),
          "csv",
          List.of("prj", "csvt"),
          "xlsx",
          List.of("prj", "csvt"),
          "xlsm",
          List.of("prj", "csvt"));

  private final String input;
  private final LayerPath path;
  private final OgrConversion ogr;

  /** Errors name {@code input}. */
  public VectorFile(String input, String location) {
    this(input, location, OgrConversion.installed());
  }

  /**
   * A file that came over the network never goes to GDAL, since some formats of that name other
   * files to read.
   */
  public static VectorFile untrusted(String input, LayerPath path) {
    return new VectorFile(input, path, OgrConversion.NEVER);
  }

  VectorFile(String input, String location, OgrConversion ogr) {
    this(input, LayerPath.of(location), ogr);
  }

  private VectorFile(String input, LayerPath given, OgrConversion ogr) {
    this.input = input;
    this.ogr = ogr;
    path =
        isShapefilePart(given) ? given.withFile(given.sibling("shp").orElse(given.file())) : given;
  }

  private static boolean isShapefilePart(LayerPath path) {
    return ShapefileReader.PARTS.contains(path.extension());
  }

  /** Returns the files that are read, so that no output replaces one. */
  public List<Path> files() {
    if (isShapefilePart(path)) {
      return ShapefileReader.PARTS.stream().flatMap(part -> path.sibling(part).stream()).toList();
    }
    // A GeoPackage that is open in QGIS keeps its latest edits in a log.
    Stream<Path> log =
        Stream.of(Path.of(path.file() + "-wal")).filter(file -> file.toFile().length() > 0);
    Stream<Path> sides =
        SIDES.getOrDefault(path.extension(), List.of()).stream()
            .flatMap(part -> path.sibling(part).stream());
    return Stream.of(Stream.of(path.file()), log, sides).flatMap(files -> files).toList();
  }

  /** Tells features from a raster, where a file may be either. */
  public boolean holdsFeatures() {
    if (path.selects()
        || path.extension()
            .matches(
                "shp|zip|km[lz]|csv|tsv|xls[xm]|wkt|(geo|topo)?json[ls]?|gml|gpx|osm|pbf|fgb|tab|mif|dxf|gdb|sqlite|parquet")) {
      return true;
    }
    try {
      String head = path.head();
      return VectorText.isVector(Encodings.decode(head.getBytes(ISO_8859_1)))
          || (GeoPackageFile.isOne(head) && GeoPackageReader.hasFeatures(path.file()));
    } catch (IOException | SQLException e) {
      // Reading it will say what is wrong.
      return true;
    }
  }

  /** Tells whether this is a table or a pipe, and all of it is wanted. */
  public boolean isPlainText() {
    try {
      String text = Encodings.decode(path.head().getBytes(ISO_8859_1));
      return !path.selects()
          && !Files.isDirectory(path.file())
          && !isShapefilePart(path)
          && text.indexOf('\0') < 0
          && !VectorText.isVector(text)
          && !text.strip().startsWith("<");
    } catch (IOException e) {
      // Reading it will say what is wrong.
      return false;
    }
  }

  public SimpleFeatureCollection read() {
    String name = input + " file " + path.file();
    if (!Files.exists(path.file())) {
      throw new InvalidInputException(name + " does not exist. Check the path.");
    }
    return InputSize.reading(name, () -> read(name));
  }

  private SimpleFeatureCollection read(String name) {
    Optional<Subset> subset = path.subset().map(filter -> new Subset(input, filter));
    try {
      SimpleFeatureCollection layer = new DatasetReader(name, ogr).read(path);
      Dialect dialect = GeoPackageFile.isOne(path.head()) ? Dialect.SQLITE : Dialect.OGR_SQL;
      return subset.map(filter -> filter.of(layer, dialect)).orElse(layer);
    } catch (Unreadable e) {
      throw new InvalidInputException(name + " " + e.getMessage() + ".");
    } catch (IOException e) {
      throw new InvalidInputException(name + " is not a readable file.");
    }
  }
}
