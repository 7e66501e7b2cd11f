package org.twinline.gis.crs;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;

/**
 * Chooses among the EPSG database's shifts from a datum to WGS 84, by place as PROJ does.
 *
 * @param reach the most degrees between the place and a shift's area of use
 */
record EpsgShifts(Coordinate lonLat, double reach) {
  /** A shift, and how many metres it may be off. */
  record Choice(Helmert shift, double accuracy) {}

  /**
   * One published transformation, turned to lead away from the datum that was asked for.
   *
   * @param away the degrees between the place and the transformation's area of use
   */
  private record Link(int code, int target, int sign, double accuracy, double away, double area) {}

  private static final int WGS_84 = 4326;
  private static final int LONGITUDE_ROTATION = 9601;
  private static final int MOST_LINKS = 3;
  private static final double UNSTATED_ACCURACY = 1000;

  private static final Comparator<Link> BEST_FIRST =
      Comparator.comparingDouble(Link::away)
          .thenComparingDouble(Link::accuracy)
          .thenComparingDouble(link -> -link.area)
          .thenComparingInt(Link::code);

  /** Returns the shift of a datum by the fewest transformations, if the database has one. */
  Optional<Choice> of(int datum) {
    if (datum == 0) {
      return Optional.empty();
    }
    List<Integer> systems = EpsgTables.geographicCodes(datum);
    return IntStream.rangeClosed(1, MOST_LINKS)
        .boxed()
        .flatMap(links -> systems.stream().flatMap(crs -> toWgs84(crs, links).stream()))
        .findFirst();
  }

  private Optional<Choice> toWgs84(int crs, int links) {
    if (crs == WGS_84 || links == 0) {
      return Optional.of(new Choice(Helmert.NONE, 0)).filter(arrived -> crs == WGS_84);
    }
    for (Link link : linksFrom(crs)) {
      Optional<Choice> rest = toWgs84(link.target, links - 1);
      if (rest.isPresent()) {
        return Optional.of(
            new Choice(
                rest.get().shift.plus(link.sign, shift(link.code)),
                link.accuracy + rest.get().accuracy));
      }
    }
    return Optional.empty();
  }

  /** Takes the methods that need no grid file: translations, and seven or ten parameters. */
  private List<Link> linksFrom(int crs) {
    String sql =
        """
        SELECT O.COORD_OP_CODE, O.%s_CRS_CODE, %d, O.COORD_OP_ACCURACY, O.COORD_OP_METHOD_CODE,
          E.BBOX_WEST_BOUND_LON, E.BBOX_EAST_BOUND_LON, E.BBOX_SOUTH_BOUND_LAT, E.BBOX_NORTH_BOUND_LAT
        FROM EPSG_COORDOPERATION O
        JOIN EPSG_USAGE U ON U.OBJECT_CODE = O.COORD_OP_CODE
        JOIN EPSG_EXTENT E ON E.EXTENT_CODE = U.EXTENT_CODE
        WHERE O.%s_CRS_CODE = ? AND O.COORD_OP_METHOD_CODE IN (9601, 9603, 9606, 9607, 9636)
          AND O.DEPRECATED = 0 AND UPPER(U.OBJECT_TABLE_NAME) = 'EPSG_COORDOPERATION'
          AND O.COORD_OP_CODE NOT IN (SELECT S.OBJECT_CODE FROM EPSG_SUPERSESSION S
            JOIN EPSG_COORDOPERATION N ON N.COORD_OP_CODE = S.SUPERSEDED_BY
            WHERE S.OBJECT_CODE = O.COORD_OP_CODE AND N.TARGET_CRS_CODE = O.TARGET_CRS_CODE
              AND N.COORD_OP_METHOD_CODE IN (9603, 9606, 9607, 9636))""";
    return Stream.of(sql.formatted("TARGET", 1, "SOURCE"), sql.formatted("SOURCE", -1, "TARGET"))
        .flatMap(query -> EpsgTables.rows(query, crs).stream())
        .map(this::link)
        .filter(link -> link.away <= reach)
        .sorted(BEST_FIRST)
        .toList();
  }

  private Link link(EpsgTables.Row row) {
    double width = row.number(6) - row.number(5) + (row.number(6) < row.number(5) ? 360 : 0);
    double height = row.number(8) - row.number(7);
    double across =
        Math.abs(Math.IEEEremainder(lonLat.x - row.number(5) - width / 2, 360)) - width / 2;
    double down = Math.abs(lonLat.y - row.number(7) - height / 2) - height / 2;
    double stated = row.code(4) == LONGITUDE_ROTATION ? 0 : row.number(3);
    return new Link(
        row.code(0),
        row.code(1),
        row.code(2),
        Double.isNaN(stated) ? UNSTATED_ACCURACY : stated,
        Math.max(0, Math.max(across, down)),
        width * height);
  }

  /** A change of prime meridian comes out as no shift, since the datum itself carries that. */
  private static Helmert shift(int operation) {
    Map<Integer, Double> values = new HashMap<>();
    for (EpsgTables.Row row :
        EpsgTables.rows(
            "SELECT PARAMETER_CODE, PARAMETER_VALUE, UOM_CODE, COORD_OP_METHOD_CODE FROM EPSG_COORDOPERATIONPARAMVALUE WHERE COORD_OP_CODE = ?",
            operation)) {
      boolean ofFrame = row.code(3) == 9607 || row.code(3) == 9636;
      double factor =
          switch (row.code(0)) {
            case 8608, 8609, 8610 -> ofFrame ? -3600 : 3600;
            case 8611 -> 1e6;
            default -> 1;
          };
      values.put(row.code(0), factor * EpsgTables.standard(row.number(1), row.code(2)));
    }
    return Helmert.of(
            IntStream.rangeClosed(8605, 8611)
                .mapToObj(code -> values.getOrDefault(code, 0.0))
                .toList())
        .about(
            values.getOrDefault(8617, 0.0),
            values.getOrDefault(8618, 0.0),
            values.getOrDefault(8667, 0.0));
  }
}
