package org.twinline.gis.crs;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;

/** A number in the definition of a map projection, with its names in OGC, ESRI and EPSG usage. */
enum ProjectionParameter {
  LATITUDE("latitude(of(natural|false)?origin|ofcenter|ofprojectioncentre)|centralparallel"),
  LONGITUDE("longitude(of(natural|false)?origin|ofcenter|ofprojectioncentre)|centralmeridian"),
  PARALLEL_1("(pseudo)?standardparallel1|latitudeof(1st|pseudo)?standardparallel"),
  PARALLEL_2("standardparallel2|latitudeof2ndstandardparallel"),
  AZIMUTH("azimuth(ofinitialline|atprojectioncentre)?|colatitudeofconeaxis"),
  GRID_ANGLE("rectifiedgridangle|anglefromrectifiedtoskewgrid|xyplanerotation"),
  EASTING("falseeasting|eastingat(falseorigin|projectioncentre)"),
  NORTHING("falsenorthing|northingat(falseorigin|projectioncentre)"),
  SEMI_MAJOR("semimajor"),
  SEMI_MINOR("semiminor"),
  SCALE(
      "scalefactor(atnaturalorigin|oninitialline|atprojectioncentre|onpseudostandardparallel)?"
          + "|ellipsoidscalingfactor"),
  X_SCALE("xscale"),
  Y_SCALE("yscale"),
  SPHERE_TYPE("auxiliaryspheretype");

  private final String spellings;

  ProjectionParameter(String spellings) {
    this.spellings = spellings;
  }

  static Optional<ProjectionParameter> named(String name) {
    String key = CrsDefinition.key(name);
    return Arrays.stream(values()).filter(one -> key.matches(one.spellings)).findFirst();
  }

  boolean isAngle() {
    return EnumSet.range(LATITUDE, GRID_ANGLE).contains(this);
  }

  boolean isLength() {
    return EnumSet.range(EASTING, SEMI_MINOR).contains(this);
  }

  /** Returns the value that stands for leaving the parameter out. */
  double neutral() {
    return EnumSet.range(SCALE, Y_SCALE).contains(this) ? 1 : 0;
  }
}
