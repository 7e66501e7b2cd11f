package org.twinline.gis.crs;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.measure.Quantity;
import javax.measure.Unit;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.datum.Ellipsoid;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.factory.epsg.ThreadedEpsgFactory;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;

/**
 * Queries the EPSG database behind GeoTools, for what its factories do not offer: look-ups by name
 * and by place, and definitions that they cannot build. A host whose EPSG module is not a database
 * gives no rows, which leaves a CRS unidentified and its shift unknown.
 */
final class EpsgTables {
  /** The columns of one row, counted from 0. */
  record Row(List<@Nullable Object> columns) {
    String text(int column) {
      return String.valueOf(columns.get(column));
    }

    /** Returns NaN for an empty column. */
    double number(int column) {
      return columns.get(column) instanceof Number number ? number.doubleValue() : Double.NaN;
    }

    int code(int column) {
      return (int) number(column);
    }
  }

  private static final Optional<ThreadedEpsgFactory> DATABASE = find();

  /** The commonest units need no database: the metre, two feet and two degrees. */
  private static final Map<Integer, Double> UNITS =
      Map.of(9001, 1.0, 9002, 0.3048, 9003, 1200.0 / 3937, 9102, 1.0, 9122, 1.0);

  private EpsgTables() {}

  /** GeoServer asks for longitude first by default, which hides the database behind a wrapper. */
  static Optional<ThreadedEpsgFactory> find() {
    Hints plain = new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, false);
    return ReferencingFactoryFinder.getCRSAuthorityFactories(plain).stream()
        .filter(ThreadedEpsgFactory.class::isInstance)
        .map(ThreadedEpsgFactory.class::cast)
        .findFirst();
  }

  /** Runs a query in which each question mark stands for the code. */
  static List<Row> rows(String sql, int code) {
    List<Row> rows = new ArrayList<>();
    if (DATABASE.isEmpty()) {
      return rows;
    }
    // The factory unpacks the database when it is first asked, and holds it open for a while.
    DATABASE.get().getAuthority();
    try (Connection connection = DATABASE.get().getDataSource().getConnection();
        Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(sql.replace("?", Integer.toString(code)))) {
      int count = result.getMetaData().getColumnCount();
      while (result.next()) {
        List<@Nullable Object> columns = new ArrayList<>();
        for (int i = 1; i <= count; i++) {
          columns.add(result.getObject(i));
        }
        rows.add(new Row(columns));
      }
    } catch (SQLException e) {
      throw new IllegalStateException("The EPSG database cannot be read.", e);
    }
    return rows;
  }

  /** Converts a value in the unit with an EPSG code to degrees, metres or a plain ratio. */
  static double standard(double value, int unitCode) {
    Double factor = UNITS.get(unitCode);
    if (factor != null) {
      return factor * value;
    }
    Unit<?> unit = create("unit", unitCode, ThreadedEpsgFactory::createUnit);
    // Packed degrees, minutes and seconds convert by no factor, so the value itself is converted.
    double converted = toSystemUnit(value, unit);
    return unitCode / 100 == 91 ? Math.rint(Math.toDegrees(converted) * 1e12) / 1e12 : converted;
  }

  private static <Q extends Quantity<Q>> double toSystemUnit(double value, Unit<Q> unit) {
    return unit.getConverterTo(unit.getSystemUnit()).convert(value);
  }

  static DatumDefinition datum(int code) {
    return DatumDefinition.of(create("datum", code, ThreadedEpsgFactory::createGeodeticDatum));
  }

  /** Tells whether a shift is the one that GeoTools writes into the WKT of a datum. */
  static boolean isDefaultShift(int datum, List<Double> shift) {
    return Helmert.declaredBy(create("datum", datum, ThreadedEpsgFactory::createGeodeticDatum))
        .filter(usual -> !shift.isEmpty() && usual.isCloseTo(Helmert.of(shift)))
        .isPresent();
  }

  /** Returns the codes of the geographic CRSs on a datum, the deprecated ones last. */
  static List<Integer> geographicCodes(int datum) {
    String sql =
        """
        SELECT COORD_REF_SYS_CODE FROM EPSG_COORDINATEREFERENCESYSTEM
        WHERE DATUM_CODE = ? AND COORD_REF_SYS_KIND = 'geographic 2D' ORDER BY DEPRECATED, 1""";
    return rows(sql, datum).stream().map(row -> row.code(0)).toList();
  }

  static Ellipsoid ellipsoid(int code) {
    return create("ellipsoid", code, ThreadedEpsgFactory::createEllipsoid);
  }

  static double meridian(int code) {
    return rows(
            "SELECT GREENWICH_LONGITUDE, UOM_CODE FROM EPSG_PRIMEMERIDIAN WHERE PRIME_MERIDIAN_CODE = ?",
            code)
        .stream()
        .findFirst()
        .map(row -> standard(row.number(0), row.code(1)))
        .orElseThrow(() -> unknown("prime meridian", code));
  }

  /** Returns the projection with a code, such as 16019 for UTM zone 19 north. */
  static MapGrid grid(int code, List<String> axes) {
    List<Row> rows =
        rows(
            """
            SELECT M.COORD_OP_METHOD_NAME, P.PARAMETER_NAME, V.PARAMETER_VALUE, V.UOM_CODE
            FROM EPSG_COORDOPERATIONPARAMVALUE V
            JOIN EPSG_COORDOPERATIONMETHOD M ON M.COORD_OP_METHOD_CODE = V.COORD_OP_METHOD_CODE
            JOIN EPSG_COORDOPERATIONPARAM P ON P.PARAMETER_CODE = V.PARAMETER_CODE
            WHERE V.COORD_OP_CODE = ?""",
            code);
    String method =
        rows.stream().findFirst().orElseThrow(() -> unknown("projection", code)).text(0);
    Map<ProjectionParameter, Double> values = new EnumMap<>(ProjectionParameter.class);
    for (Row row : rows) {
      values.put(
          ProjectionParameter.named(row.text(1)).orElseThrow(() -> MapGrid.unsupported(method)),
          standard(row.number(2), row.code(3)));
    }
    return MapGrid.of(method, values, axes);
  }

  /** Returns the horizontal part of the CRS with a code, if the database has it. */
  static Optional<CrsDefinition> crs(int code) {
    return rows(
            """
            SELECT COORD_REF_SYS_NAME, COORD_REF_SYS_KIND, CMPD_HORIZCRS_CODE, BASE_CRS_CODE,
              DATUM_CODE, PROJECTION_CONV_CODE, COORD_SYS_CODE
            FROM EPSG_COORDINATEREFERENCESYSTEM WHERE COORD_REF_SYS_CODE = ?""",
            code)
        .stream()
        .findFirst()
        .flatMap(row -> row.code(2) != 0 ? crs(row.code(2)) : Optional.of(definition(code, row)));
  }

  private static CrsDefinition definition(int code, Row crs) {
    if (!crs.text(1).matches("projected|geographic.*")) {
      throw new UnusableCrsException("is not a map CRS");
    }
    List<Row> axes =
        rows(
            "SELECT UPPER(COORD_AXIS_ORIENTATION), UOM_CODE FROM EPSG_COORDINATEAXIS WHERE COORD_SYS_CODE = ? ORDER BY COORD_AXIS_ORDER",
            crs.code(6));
    DatumDefinition datum =
        crs.code(4) != 0 ? datum(crs.code(4)) : crs(crs.code(3)).orElseThrow().datum();
    Optional<MapGrid> grid =
        crs.text(1).equals("projected")
            ? Optional.of(
                grid(crs.code(5), MapGrid.axes(List.of(axes.get(0).text(0), axes.get(1).text(0)))))
            : Optional.empty();
    return new CrsDefinition(crs.text(0), code, datum, grid, standard(1, axes.get(0).code(1)));
  }

  private interface Maker<T> {
    T make(ThreadedEpsgFactory factory, String code) throws FactoryException;
  }

  private static <T> T create(String kind, int code, Maker<T> maker) {
    try {
      return maker.make(DATABASE.orElseThrow(() -> unknown(kind, code)), Integer.toString(code));
    } catch (FactoryException e) {
      throw unknown(kind, code);
    }
  }

  static UnusableCrsException unknown(String kind, int code) {
    return new UnusableCrsException(
        "names the " + kind + " EPSG:" + code + ", which is not in Twinline's EPSG database");
  }
}
