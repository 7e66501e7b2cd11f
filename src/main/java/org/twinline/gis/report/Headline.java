package org.twinline.gis.report;

import static org.twinline.gis.report.Figures.count;
import static org.twinline.gis.report.Figures.length;

import java.util.Optional;
import org.twinline.routing.ExistingLine;
import org.twinline.routing.cost.CostTerm;
import org.twinline.routing.line.Stretch;

/**
 * The line that heads a result. Many readers see nothing else, so it states what was measured and
 * not what was asked for, and it leaves out no way in which the routes fall short of being apart.
 */
final class Headline {
  private Headline() {}

  static String of(RoutingReport report) {
    int routes = report.plan().routes().size();
    double together = Stretch.total(report.surroundings().together());
    return count(routes, report.isBackup() ? "backup route" : "route")
        + (together > 0 ? " that run together for " + length(together) : "")
        + (routes > 1 ? ", " + apart(report) : "")
        + (report.existingLines() > 0 ? ", " + fromExisting(report) : "")
        + (together > 0 ? ". " + remedy(report) : "");
  }

  private static String apart(RoutingReport report) {
    Optional<String> inside = report.surroundings().inZones().map(at -> length(at.metres()));
    return report
        .plan()
        .closest()
        .map(
            at ->
                length(at.metres())
                    + " apart outside the zones"
                    + inside.map(least -> " and " + least + " inside").orElse(""))
        .orElse(
            inside.map(least -> least + " apart and ").orElse("") + "never both outside the zones");
  }

  private static String fromExisting(RoutingReport report) {
    double close = report.surroundings().total().of(CostTerm.Kind.CLOSENESS).quantity();
    // A crossing measures as a rounding error, and not exactly as zero.
    Optional<String> least =
        report.surroundings().toExisting().map(at -> length(at.metres() < 0.01 ? 0 : at.metres()));
    if (least.isEmpty()) {
      return "not measured against the existing lines, since the zones cover it or them";
    }
    // Straightening may shave a few millimetres off a buffer, which the distance then states well
    // enough.
    if (close < 0.5) {
      return least.get()
          + " from the existing lines"
          + (report.isBackup() ? " outside the zones" : "");
    }
    double[] limits =
        report.request().existing().stream()
            .mapToDouble(ExistingLine::separation)
            .distinct()
            .toArray();
    return "%s the existing lines for %s (%s at the closest)"
        .formatted(
            limits.length == 1 ? "within " + length(limits[0]) + " of" : "too near",
            length(close),
            least.get());
  }

  private static String remedy(RoutingReport report) {
    if (report.request().minSeparation() > 0) {
      return "That is next to the terminals, and smaller cells or a smaller minSeparation would shorten it.";
    }
    return report.plan().closest().isEmpty()
        ? "A smaller terminalRadius or a minSeparation would part them."
        : "A minSeparation would part them.";
  }
}
