package org.twinline.gis.crs;

import static org.twinline.gis.crs.ProjectionParameter.AZIMUTH;
import static org.twinline.gis.crs.ProjectionParameter.GRID_ANGLE;
import static org.twinline.gis.crs.ProjectionParameter.LATITUDE;
import static org.twinline.gis.crs.ProjectionParameter.PARALLEL_1;
import static org.twinline.gis.crs.ProjectionParameter.PARALLEL_2;
import static org.twinline.gis.crs.ProjectionParameter.SCALE;

import java.util.Arrays;
import java.util.Optional;
import java.util.Set;
import org.twinline.gis.text.Literals;

/**
 * The projections that GeoTools computes as PROJ does. Add one only together with a row in {@code
 * CrsAgainstGdalTest}.
 */
enum ProjectionMethod {
  TRANSVERSE_MERCATOR(
      "Transverse_Mercator",
      "transversemercator(southorientated|3d)?|gausskruger",
      LATITUDE,
      SCALE),
  LAMBERT_1SP(
      "Lambert_Conformal_Conic_1SP", "lambert(conformalconic|conicconformal)1sp", LATITUDE, SCALE),
  LAMBERT_2SP(
      "Lambert_Conformal_Conic_2SP",
      "lambert(conformalconic|conicconformal)(2sp(michigan)?)?",
      LATITUDE,
      PARALLEL_1,
      PARALLEL_2,
      SCALE),
  ALBERS("Albers_Conic_Equal_Area", "albers((conic)?equalarea)?", LATITUDE, PARALLEL_1, PARALLEL_2),
  EQUIDISTANT_CONIC("Equidistant_Conic", "(ct)?equidistantconic", LATITUDE, PARALLEL_1, PARALLEL_2),
  POLYCONIC("Polyconic", "(american)?polyconic", LATITUDE),
  CASSINI("Cassini_Soldner", "cassini(soldner)?", LATITUDE),
  MERCATOR_1SP("Mercator_1SP", "mercator(1sp|varianta)", SCALE),
  MERCATOR_2SP("Mercator_2SP", "mercator(2sp|variantb)?", PARALLEL_1),
  WEB_MERCATOR(
      "Popular Visualisation Pseudo Mercator",
      "popularvisualisationpseudomercator|mercatorauxiliarysphere"),
  HOTINE_A(
      "Hotine_Oblique_Mercator",
      "hotineobliquemercator(varianta|azimuthnaturalorigin)?|rectifiedskeworthomorphicnaturalorigin",
      LATITUDE,
      AZIMUTH,
      GRID_ANGLE,
      SCALE),
  HOTINE_B(
      "Hotine_Oblique_Mercator_Azimuth_Center",
      "hotineobliquemercator(variantb|azimuthcenter)|obliquemercator|rectifiedskeworthomorphiccenter",
      LATITUDE,
      AZIMUTH,
      GRID_ANGLE,
      SCALE),
  KROVAK("Krovak", "krovak(northorientated)?", LATITUDE, AZIMUTH, PARALLEL_1, SCALE),
  OBLIQUE_STEREOGRAPHIC("Oblique_Stereographic", "(oblique|double)stereographic", LATITUDE, SCALE),
  STEREOGRAPHIC("Stereographic", "stereographic", LATITUDE, SCALE),
  POLAR_A("Polar_Stereographic", "polarstereographic(varianta)?", LATITUDE, SCALE),
  POLAR_B(
      "Polar Stereographic (variant B)",
      "polarstereographicvariantb|stereographic(north|south)pole",
      PARALLEL_1),
  AZIMUTHAL_EQUAL_AREA("Lambert_Azimuthal_Equal_Area", "lambertazimuthalequalarea", LATITUDE),
  SPHERICAL_EQUAL_AREA(
      "Lambert_Azimuthal_Equal_Area", "lambertazimuthalequalareaspherical", LATITUDE),
  AZIMUTHAL_EQUIDISTANT("Azimuthal_Equidistant", "(modified)?azimuthalequidistant", LATITUDE),
  CYLINDRICAL_EQUAL_AREA(
      "Cylindrical_Equal_Area", "(lambert)?cylindricalequalarea|behrmann", PARALLEL_1),
  EQUIDISTANT_CYLINDRICAL(
      "Equidistant_Cylindrical",
      "equidistantcylindrical(spherical)?|equirectangular|platecarree",
      LATITUDE,
      PARALLEL_1),
  NEW_ZEALAND("New_Zealand_Map_Grid", "newzealandmapgrid", LATITUDE),
  SINUSOIDAL("Sinusoidal", "sinusoidal"),
  MOLLWEIDE("Mollweide", "mollweide"),
  ECKERT_IV("Eckert_IV", "eckertiv"),

  EQUAL_EARTH("Equal Earth", "equalearth"),

  ORTHOGRAPHIC("Orthographic", "orthographic", LATITUDE),
  HOMOLOSINE("Interrupted_Homolosine", "interrupted(goode)?homolosine");

  private final String libraryName;
  private final String spellings;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<ProjectionParameter> own;

  ProjectionMethod(String libraryName, String spellings, ProjectionParameter... own) {
    this.libraryName = libraryName;
    this.spellings = spellings;
    this.own = Set.of(own);
  }

  static Optional<ProjectionMethod> named(String name) {
    String key = CrsDefinition.key(name);
    return Arrays.stream(values()).filter(one -> key.matches(one.spellings)).findFirst();
  }

  String libraryName() {
    return libraryName;
  }

  boolean takes(ProjectionParameter parameter) {
    return own.contains(parameter)
        || parameter == ProjectionParameter.LONGITUDE
        || parameter.isLength();
  }

  /** Returns what GeoTools calls a parameter of this projection. */
  String libraryName(ProjectionParameter parameter) {
    boolean centred =
        switch (this) {
          case HOTINE_A, HOTINE_B, KROVAK -> true;
          case AZIMUTHAL_EQUAL_AREA, AZIMUTHAL_EQUIDISTANT, SPHERICAL_EQUAL_AREA -> true;
          default -> false;
        };
    return switch (parameter) {
      case LATITUDE -> centred ? "latitude_of_center" : "latitude_of_origin";
      case LONGITUDE -> centred ? "longitude_of_center" : "central_meridian";
      case PARALLEL_1 -> this == KROVAK ? "pseudo_standard_parallel_1" : "standard_parallel_1";
      case PARALLEL_2 -> "standard_parallel_2";
      case GRID_ANGLE -> "rectified_grid_angle";
      case EASTING -> "false_easting";
      case NORTHING -> "false_northing";
      case SCALE -> "scale_factor";
      default -> Literals.name(parameter);
    };
  }
}
