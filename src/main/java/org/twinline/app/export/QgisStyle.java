package org.twinline.app.export;

import java.awt.Color;
import java.util.List;
import org.twinline.document.picture.Palette;

/**
 * The style that QGIS finds in a GeoPackage and applies on opening it: each route in the colour
 * that it has on Twinline's maps.
 */
final class QgisStyle {
  static final String TABLE = "layer_styles";
  static final String NAME = "Twinline";

  /** The columns are those that QGIS makes when it saves a style. */
  static final String SCHEMA =
      "CREATE TABLE layer_styles (id INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, f_table_catalog TEXT(256), f_table_schema TEXT(256), f_table_name TEXT(256),"
          + " f_geometry_column TEXT(256), styleName TEXT(30), styleQML TEXT, styleSLD TEXT, useAsDefault BOOLEAN, description TEXT, owner TEXT(30), ui TEXT(30), update_time DATETIME)";

  /**
   * Finds the styles that a user has saved. QGIS always writes an SLD beside its own format, and
   * Twinline never does.
   */
  static final String OTHERS =
      "SELECT id FROM layer_styles WHERE styleName IS NOT '" + NAME + "' OR styleSLD IS NOT ''";

  private static final String LINE_OPTIONS =
      option("line_width", "0.8") + option("joinstyle", "round") + option("capstyle", "round");

  private QgisStyle() {}

  static String qml(Shapes shapes) {
    List<Integer> routes =
        shapes.list().stream()
            .map(feature -> (Integer) feature.getAttribute("route"))
            .distinct()
            .sorted()
            .toList();
    StringBuilder categories = new StringBuilder();
    StringBuilder symbols = new StringBuilder();
    for (int route : routes) {
      categories.append(
          "<category value='%1$s' label='Route %1$s' symbol='%1$s' render='true'/>"
              .formatted(route));
      Color colour = Palette.route(route - 1);
      String rgb = colour.getRed() + "," + colour.getGreen() + "," + colour.getBlue();
      symbols.append(
          shapes.arePolygons()
              ? symbol(
                  route,
                  "fill",
                  "SimpleFill",
                  option("color", rgb + ",80") + option("outline_style", "no"))
              : symbol(
                  route, "line", "SimpleLine", option("line_color", rgb + ",255") + LINE_OPTIONS));
    }
    return "<qgis version='3.22.0' styleCategories='Symbology'><renderer-v2 type='categorizedSymbol' attr='route'><categories>"
        + categories
        + "</categories><symbols>"
        + symbols
        + "</symbols></renderer-v2></qgis>";
  }

  private static String option(String name, String value) {
    return "<Option type='QString' name='%s' value='%s'/>".formatted(name, value);
  }

  private static String symbol(int name, String type, String layer, String options) {
    return "<symbol name='%s' type='%s' alpha='1'><layer class='%s' enabled='1'><Option type='Map'>%s</Option></layer></symbol>"
        .formatted(name, type, layer, options);
  }
}
