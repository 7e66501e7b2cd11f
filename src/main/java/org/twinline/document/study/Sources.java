package org.twinline.document.study;

import java.util.List;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.twinline.document.study.Page.Cell;
import org.twinline.gis.CostCoverage;
import org.twinline.gis.Crss;
import org.twinline.gis.report.Provenance;
import org.twinline.gis.report.Version;

/** The parts of a study that say what it was made from, and in which coordinates. */
final class Sources {
  private Sources() {}

  static String crsName(CoordinateReferenceSystem crs) {
    if (!Crss.isOnEarth(crs)) {
      return "a local plane that is not placed on the Earth";
    }
    String code = Crss.name(crs);
    return isCode(code)
        ? crs.getName().getCode() + " (" + code + ")"
        : "the coordinate system that is defined at the end of this study";
  }

  private static boolean isCode(String name) {
    return !name.contains("[");
  }

  static String mapCaption(CostCoverage cost) {
    CoordinateReferenceSystem crs = cost.extent().getCoordinateReferenceSystem();
    return "Coordinates are in "
        + crsName(crs)
        + ". Their unit is "
        + crs.getCoordinateSystem().getAxis(0).getUnit()
        + "."
        + (Crss.isOnEarth(crs) ? " The arrow points to true north." : "");
  }

  static void inputs(Page page, Map<String, Object> inputs) {
    page.heading("Inputs");
    page.paragraph(
        "Twinline "
            + Version.NUMBER
            + " made this study. The same version gives the same result from the same inputs and limits.");
    page.facts(inputs.entrySet(), Map.Entry::getKey, input -> text(input.getValue()));
  }

  /** A layer that was given as text may be very long, and is whole in the report. */
  static String text(Object value) {
    return StringUtils.abbreviate(
        value instanceof List<?> list ? StringUtils.join(list, "; ") : value.toString(), 600);
  }

  static void files(Page page, List<Provenance.Fingerprint> files) {
    if (!files.isEmpty()) {
      page.table(
          List.of("Input", "File", "Bytes", "SHA-256"), files.stream().map(Sources::row).toList());
    }
  }

  private static List<Cell> row(Provenance.Fingerprint file) {
    return List.of(
        Cell.of(file.input()),
        Cell.of(file.name()),
        Cell.number((double) file.bytes()),
        Cell.of(file.sha256()));
  }

  /** Spells out a CRS that has no code. */
  static void definition(Page page, CoordinateReferenceSystem crs) {
    if (Crss.isOnEarth(crs) && !isCode(Crss.name(crs))) {
      page.facts(List.of(Crss.name(crs)), wkt -> "Coordinate system", StringUtils::normalizeSpace);
    }
  }
}
