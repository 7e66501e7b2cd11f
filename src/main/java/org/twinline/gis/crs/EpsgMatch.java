package org.twinline.gis.crs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the EPSG entry for a definition that came without a code, or with a doubtful one. */
final class EpsgMatch {
  /** Definitions round their false origins and their units. */
  private static final double SAME_METRES = 0.05;

  private static final Pattern PREFIX = Pattern.compile("(?i)^(D|GCS)_");
  private static final Pattern FILLER =
      Pattern.compile("(?i)\\b(datum|geodetic|ensemble|of|the)\\b|(?<!\\d)19(?=\\d\\d(?!\\d))");

  private EpsgMatch() {}

  /**
   * The codes of datums by the names of them and of their CRSs, aliases last. Made when first
   * needed.
   */
  private static final class ByName {
    static final Map<String, Set<Integer>> DATUMS = new HashMap<>();

    static {
      String sql =
          """
          SELECT DATUM_NAME, DATUM_CODE FROM EPSG_DATUM WHERE DATUM_TYPE <> 'vertical'
          UNION ALL SELECT COORD_REF_SYS_NAME, DATUM_CODE FROM EPSG_COORDINATEREFERENCESYSTEM
            WHERE DATUM_CODE > 0 AND COORD_REF_SYS_KIND = 'geographic 2D'
          UNION ALL SELECT ALIAS, OBJECT_CODE FROM EPSG_ALIAS
            WHERE UPPER(OBJECT_TABLE_NAME) = 'EPSG_DATUM'""";
      for (EpsgTables.Row row : EpsgTables.rows(sql, 0)) {
        DATUMS.computeIfAbsent(stem(row.text(0)), unused -> new LinkedHashSet<>()).add(row.code(1));
      }
    }
  }

  /** Drops what differs between spellings such as D_GDA_1994 and GDA94. */
  private static String stem(String name) {
    String words = PREFIX.matcher(name).replaceFirst("").replace('_', ' ');
    return CrsDefinition.key(FILLER.matcher(words).replaceAll(""));
  }

  /** Returns the EPSG datum that has the code or a name of the given one, and its ellipsoid. */
  static Optional<DatumDefinition> datum(DatumDefinition given) {
    return Stream.<Supplier<Stream<Integer>>>of(
            () -> Stream.of(given.code()), () -> codesByName(given))
        .flatMap(Supplier::get)
        .filter(code -> code != 0)
        .flatMap(code -> attempt(() -> EpsgTables.datum(code)).stream())
        .filter(given::hasFigureOf)
        .findFirst();
  }

  private static Stream<Integer> codesByName(DatumDefinition given) {
    // GeoTools knows ESRI's names for the older datums, and gives the EPSG name as an alias.

    List<String> names = new ArrayList<>(given.names());
    given.build().getAlias().forEach(alias -> names.add(1, alias.tip().toString()));
    // ESRI names a datum alike on all of its prime meridians.
    return names.stream()
        .map(EpsgMatch::stem)
        .flatMap(
            stem ->
                given.meridian() == 0
                    ? Stream.of(stem)
                    : ByName.DATUMS.keySet().stream()
                        .filter(key -> !stem.isEmpty() && key.startsWith(stem))
                        .sorted())
        .flatMap(stem -> ByName.DATUMS.getOrDefault(stem, Set.of()).stream());
  }

  /** Returns the EPSG CRS that puts points where the given one does. Its datum must have a code. */
  static Optional<CrsDefinition> crs(CrsDefinition given) {
    return Stream.<Supplier<Stream<Integer>>>of(
            () -> Stream.of(given.code()), () -> candidates(given))
        .flatMap(Supplier::get)
        .filter(code -> code != 0)
        .flatMap(code -> attempt(() -> EpsgTables.crs(code)).flatMap(found -> found).stream())
        .filter(found -> areAlike(given, found))
        .findFirst();
  }

  /** The longitude of the origin leaves few of the thousands of grids on a much used datum. */
  private static Stream<Integer> candidates(CrsDefinition given) {
    int datum = given.datum().code();
    if (given.grid().isEmpty()) {
      return EpsgTables.geographicCodes(datum).stream();
    }
    double longitude = given.grid().get().value(ProjectionParameter.LONGITUDE);
    return EpsgTables.rows(
            """
            SELECT C.COORD_REF_SYS_CODE, V.PARAMETER_VALUE, V.UOM_CODE
            FROM EPSG_COORDINATEREFERENCESYSTEM B
            JOIN EPSG_COORDINATEREFERENCESYSTEM C ON C.BASE_CRS_CODE = B.COORD_REF_SYS_CODE
            JOIN EPSG_COORDOPERATIONPARAMVALUE V ON V.COORD_OP_CODE = C.PROJECTION_CONV_CODE
            WHERE B.DATUM_CODE = ? AND V.PARAMETER_CODE IN (8802, 8812, 8822, 8833)
            ORDER BY C.DEPRECATED, 1""",
            datum)
        .stream()
        .filter(row -> Math.abs(EpsgTables.standard(row.number(1), row.code(2)) - longitude) < 1e-6)
        .map(row -> row.code(0));
  }

  static boolean areAlike(CrsDefinition one, CrsDefinition other) {
    return one.datum().code() == other.datum().code()
        && one.datum().hasFigureOf(other.datum())
        && Math.abs(one.unit() / other.unit() - 1) < 1e-9
        && one.grid().isPresent() == other.grid().isPresent()
        && (one.grid().isEmpty()
            || areAlike(
                one.grid().get().comparable(one.datum()),
                other.grid().orElseThrow().comparable(one.datum())));
  }

  private static boolean areAlike(MapGrid one, MapGrid other) {
    return one.method() == other.method()
        && one.axes().equals(other.axes())
        && Arrays.stream(ProjectionParameter.values())
            .allMatch(
                parameter -> {
                  double apart = one.value(parameter) - other.value(parameter);
                  return parameter.isAngle()
                      ? Math.abs(Math.IEEEremainder(apart, 360)) < 2e-7
                      : Math.abs(apart) < (parameter.isLength() ? SAME_METRES : 2e-9);
                });
  }

  /** A candidate that cannot be used is no match. */
  private static <T> Optional<T> attempt(Supplier<T> lookUp) {
    try {
      return Optional.of(lookUp.get());
    } catch (UnusableCrsException e) {
      return Optional.empty();
    }
  }
}
