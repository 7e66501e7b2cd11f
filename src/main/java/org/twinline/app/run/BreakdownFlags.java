package org.twinline.app.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.twinline.InvalidInputException;
import org.twinline.app.export.BreakdownTable;
import org.twinline.app.export.Extensions;
import org.twinline.app.vector.LayerPath;
import org.twinline.app.vector.VectorFile;
import org.twinline.app.workbook.TableKind;
import org.twinline.gis.text.Literals;
import org.twinline.table.Rows;
import picocli.CommandLine.Option;

/** The flags that ask what routes cross. */
public final class BreakdownFlags {
  /** A regular expression for the name of a legend's file, and perhaps of a sheet in it. */
  public static final String LEGEND_FILE = "(?is:.*\\.(?:csv|xls[xm](?:[:|].*)?))";

  /** A legend needs no header, so it is known by its first entry. */
  private static final TableKind LEGEND =
      new TableKind(BreakdownFlags::isEntry, (first, index) -> index < 2);

  @Option(
      names = "--by",
      paramLabel = "RASTER[:LEGEND]|FILE:ATTRIBUTE|FILE:DISTANCE",
      description =
          "Give each route's length and cost in each class of a raster or of polygons, its crossings of lines, or the points within a distance such as 150m. A legend is a CSV or .xlsx table with a class and its name in each row. May be repeated.")
  private List<String> layers = List.of();

  @Option(
      names = "--table",
      paramLabel = "FILE",
      description = "Also write the rows of --by, as CSV.")
  private @Nullable Path table;

  /** Asks for nothing until picocli sets the fields. */
  public BreakdownFlags() {}

  public BreakdownFlags(List<String> layers, @Nullable Path table) {
    this.layers = layers;
    this.table = table;
  }

  public List<String> layers() {
    return layers;
  }

  public @Nullable Path table() {
    return table;
  }

  /** Opens the layers, and sets the inputs that they stand for. */
  void into(Map<String, Object> inputs, InputFiles read) {
    if (table != null && layers.isEmpty()) {
      throw new InvalidInputException("--table needs --by, such as --by landcover.tif.");
    }
    if (layers.isEmpty()) {
      return;
    }
    NamedLayers named = new NamedLayers(read);
    List<String> attributes = new ArrayList<>();
    List<String> legends = new ArrayList<>();
    for (String given : layers) {
      Optional<String> legend = legendOf(given);
      String layer =
          given.substring(0, given.length() - legend.map(file -> file.length() + 1).orElse(0));
      String name = new File(layer).getName().replaceAll("[,;]", " ");
      if (LayerPath.of(layer).selects() && layer.lastIndexOf(':') > 1) {
        attributes.add(layer.substring(layer.lastIndexOf(':') + 1));
        named.addFeatures("by", name, layer.substring(0, layer.lastIndexOf(':')));
      } else if (new VectorFile("by", layer).holdsFeatures()) {
        throw new InvalidInputException(
            "--by "
                + layer
                + " needs the attribute that holds the class, as in "
                + layer
                + ":NAME, or for points a distance, as in "
                + layer
                + ":150m.");
      } else {
        named.add("by", name, layer);
        legends.add(legend.map(file -> entries(file, read.table("by", file, LEGEND))).orElse("-"));
      }
    }
    named.into(inputs, "by", "byFeatures", "byNames");
    inputs.put("byAttribute", attributes);
    inputs.put("byLegend", legends);
  }

  /** Returns the table that follows a raster's path and a colon, if one does. */
  private static Optional<String> legendOf(String given) {
    return Optional.of(given)
        .filter(text -> text.matches(LEGEND_FILE))
        .flatMap(
            text ->
                IntStream.range(2, text.length())
                    .filter(
                        at -> text.charAt(at) == ':' && new File(text.substring(0, at)).isFile())
                    .mapToObj(at -> text.substring(at + 1))
                    .findFirst());
  }

  /** Takes the rows that begin with a number, which leaves out any header. */
  private static String entries(String file, String text) {
    // A name may hold spaces, so a space is no delimiter here.
    Rows rows =
        Rows.find(text, List.of('\t', ';', ','), Integer.MAX_VALUE, row -> isEntry(row.fields()))
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "--by: "
                            + file
                            + " must have a class and then its name in each row, as in 11,Water."));
    List<String> entries = new ArrayList<>();
    do {
      if (isEntry(rows.fields())) {
        entries.add(rows.fields().get(0) + "=" + rows.fields().get(1).replace(';', ','));
      }
    } while (rows.next());
    return String.join(";", entries);
  }

  private static boolean isEntry(List<String> fields) {
    return fields.size() > 1 && Literals.isNumber(fields.get(0));
  }

  public void claim(OutputFiles files, Supplier<BreakdownTable> rows) {
    Extensions.require("--table", table, "csv");
    files.claim("--table", table, () -> rows.get().csv().getBytes(UTF_8));
  }
}
