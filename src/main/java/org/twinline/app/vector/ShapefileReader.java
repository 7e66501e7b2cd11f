package org.twinline.app.vector;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.twinline.app.io.Features;
import org.twinline.gis.text.Literals;
import org.twinline.table.InputSize;

/** Joins the parts of a Shapefile into features. */
final class ShapefileReader {
  static final List<String> PARTS = List.of("shp", "shx", "dbf", "prj", "cpg");

  private static final int HEADER_BYTES = 100;

  private ShapefileReader() {}

  static boolean isOne(String head) {
    return head.startsWith("\0\0'\n");
  }

  static SimpleFeatureCollection read(String name, LayerPath path) throws IOException {
    for (String part : PARTS) {
      path.sibling(part).ifPresent(file -> InputSize.requireFile(name, file.toFile().length()));
    }
    Optional<ByteBuffer> index = path.siblingBytes("shx").map(ByteBuffer::wrap);
    // The index has eight bytes for each shape.
    InputSize.requireLayer(
        name, index.map(bytes -> (bytes.limit() - HEADER_BYTES) / 8).orElse(0), 0);
    List<Optional<Geometry>> shapes =
        shapes(ByteBuffer.wrap(Files.readAllBytes(path.file())), index);
    Optional<DbfTable> table =
        path.siblingBytes("dbf").map(bytes -> new DbfTable(bytes, path.siblingText("cpg")));
    List<Optional<Map<String, @Nullable Object>>> records =
        table
            .map(DbfTable::rows)
            .orElseGet(() -> Collections.nCopies(shapes.size(), Optional.of(Map.of())));
    if (records.size() != shapes.size()) {
      String reason =
          "has " + shapes.size() + " shapes, but its .dbf has " + records.size() + " rows";
      // OGR would drop the shapes that have no row.
      throw records.size() < shapes.size()
          ? Unreadable.refused(reason + ". Export it again")
          : Unreadable.damaged(reason);
    }
    List<Features.Row> rows = new ArrayList<>();
    for (int i = 0; i < shapes.size(); i++) {
      Geometry shape = shapes.get(i).orElse(null);
      Optional<String> id = Optional.of(Integer.toString(i));
      records.get(i).ifPresent(attributes -> rows.add(new Features.Row(shape, attributes, id)));
    }
    SimpleFeatureCollection features =
        Features.stated(rows, path.siblingText("prj").flatMap(LayerCrs::of).orElse(null));
    table
        .flatMap(DbfTable::guessed)
        .ifPresent(
            text ->
                Features.doubt(
                    features,
                    "names no known code page, so text such as "
                        + Literals.quote(text)
                        + " was read as Windows-1252. If that is garbled, put the code page, such as 1250, in a .cpg file"));
    return features;
  }

  /** An edited file may keep dead records, which only the index tells from the others. */
  private static List<Optional<Geometry>> shapes(ByteBuffer main, Optional<ByteBuffer> index) {
    List<Optional<Geometry>> shapes = new ArrayList<>();
    try {
      ByteBuffer listing = index.orElse(main);
      long end = 2L * listing.getInt(24);
      for (int at = HEADER_BYTES;
          at < end;
          at += 8 + (index.isPresent() ? 0 : 2 * main.getInt(at + 4))) {
        int start = index.isPresent() ? 2 * listing.getInt(at) : at;
        shapes.add(
            ShapeRecord.read(
                main.slice(start + 8, 2 * main.getInt(start + 4)).order(ByteOrder.LITTLE_ENDIAN)));
      }
    } catch (IndexOutOfBoundsException e) {
      throw Unreadable.damaged("is damaged or cut short at shape " + shapes.size());
    }
    return shapes;
  }
}
