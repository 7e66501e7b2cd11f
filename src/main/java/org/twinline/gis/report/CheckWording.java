package org.twinline.gis.report;

import static org.twinline.gis.report.Figures.count;
import static org.twinline.gis.report.Figures.length;
import static org.twinline.gis.report.Figures.number;
import static org.twinline.gis.report.Figures.significant;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.twinline.gis.report.CheckReport.Line;
import org.twinline.routing.line.Stretch;
import org.twinline.routing.rule.Fault;

/** Puts the report of a check into words. It has a row for each rule that was asked for. */
final class CheckWording {
  private final CheckReport report;
  private final CheckReport.Limits limits;
  private final List<Summary.Row> rows = new ArrayList<>();

  private CheckWording(CheckReport report) {
    this.report = report;
    limits = report.limits();
  }

  static Summary of(CheckReport report) {
    CheckWording words = new CheckWording(report);
    report.routes().forEach(words::addRoute);
    words.addCosts();
    words.addDistances();
    words.addShapes();
    if (!report.ok()) {
      words.add(
          "Not kept",
          report.broken().stream()
              .map(fault -> FaultWords.of(fault).rule())
              .distinct()
              .collect(Collectors.joining(", ")));
    }
    return new Summary(words.headline(), words.rows);
  }

  /** Many readers see nothing else, so it says where routes that keep the rules are not apart. */
  private String headline() {
    double shared = Stretch.total(report.surroundings().together());
    String together = shared > 0 ? "the routes run together for " + length(shared) : "";
    if (!report.ok()) {
      return "The rules do not hold" + (together.isEmpty() ? "" : ", and " + together);
    }
    if (!together.isEmpty()) {
      return "The rules hold, but "
          + together
          + (limits.minSeparation() == null
              ? " inside the zones. A minSeparation would forbid that."
              : " next to the terminals");
    }
    if (report.routes().size() == 1) {
      return "The rules hold for " + (limits.existingLines() > 0 ? "1 backup route" : "1 route");
    }
    return report.closestApproach() == null
        ? "The rules hold, but no two routes leave the zones"
        : "The rules hold";
  }

  private void addRoute(Line line) {
    add(
        "Route " + line.route(),
        Wording.measures(line.cost(), line.lengthM(), line.turns())
            + (line.pieces() > 1 ? ", from " + count(line.pieces(), "piece") : "")
            + Stream.of(Fault.values())
                .map(fault -> amount(line, fault))
                .collect(Collectors.joining()));
  }

  /** Returns how much of a route has a fault, or no text if none has. */
  private static String amount(Line line, Fault fault) {
    FaultWords words = FaultWords.of(fault);
    if (words.isLength()) {
      return line.metres(fault) == 0
          ? ""
          : ", " + length(line.metres(fault)) + " " + words.phrase();
    }
    return line.count(fault) == 0 ? "" : ", " + count(line.count(fault), words.phrase());
  }

  private void addCosts() {
    Double total = report.totalCost();
    if (total != null && report.costPer() != null) {
      add("Total cost", Wording.totalCost(total, report.total(Line::lengthM), report.costPer()));
    }
    Optional.ofNullable(report.priced().text(report.total(Line::lengthM)))
        .ifPresent(text -> add("Price", text));
    rows.addAll(ChargeWords.rows(report.surroundings().total(), total != null));
    double price = report.total(Line::turnCost);
    if (price > 0) {
      add(
          "With bends",
          (total == null ? "" : number(total + price) + ", of which ")
              + (number(price) + " for " + count((long) report.total(Line::turns), "bend")));
    }
  }

  private void addDistances() {
    if (limits.separation() != null && limits.terminalRadius() != null) {
      add(
          "Least separation",
          Wording.separation(
              report.closestApproach(), limits.separation(), limits.terminalRadius()));
    }
    Double least = limits.minSeparation();
    if (least != null) {
      add(
          "Inside the zones",
          report
              .surroundings()
              .inZones()
              .map(at -> "%s (%s required)".formatted(distance(at.metres()), length(least)))
              .orElse("none: the routes never leave their terminals"));
    }
    if (limits.existingLines() > 0 && limits.terminalRadius() != null) {
      add(
          "Existing lines",
          "%s; %s outside zones of %s"
              .formatted(
                  number((double) limits.existingLines()),
                  report
                      .surroundings()
                      .toExisting()
                      .map(at -> "the nearest is " + distance(at.metres()) + " away")
                      .orElse("no distance to measure"),
                  length(limits.terminalRadius())));
    }
  }

  private void addShapes() {
    if (limits.width() > 0) {
      double narrow = report.total(line -> line.metres(Fault.TOO_NARROW));
      add(
          "Width",
          length(limits.width()) + (narrow > 0 ? " does not fit for " + length(narrow) : " fits"));
    }
    if (limits.prices().crossingAngle() > 0) {
      long shallow = (long) report.total(line -> line.count(Fault.SHALLOW_CROSSING));
      add(
          "Crossing angle",
          degrees(limits.prices().crossingAngle())
              + (shallow > 0 ? " is missed at " + count(shallow, "crossing") : " is kept"));
    }
    if (limits.bends().limitsTurns()) {
      double sharpest =
          report.routes().stream().mapToDouble(Line::sharpestTurnDeg).max().orElseThrow();
      add(
          "Sharpest bend",
          "%s (%s allowed)".formatted(degrees(sharpest), degrees(limits.bends().maxTurn())));
    }
    if (limits.bends().minLeg() > 0) {
      double shortest =
          report.routes().stream().mapToDouble(Line::shortestLegM).min().orElseThrow();
      add(
          "Shortest leg",
          "%s (%s required)".formatted(length(shortest), length(limits.bends().minLeg())));
    }
  }

  /** Lines that cross are measured as a hair apart. */
  private static String distance(double metres) {
    return length(metres < 1e-3 ? 0 : metres);
  }

  private static String degrees(double angle) {
    return significant(angle, 3) + " degrees";
  }

  private void add(String label, String text) {
    rows.add(new Summary.Row(label, text));
  }
}
