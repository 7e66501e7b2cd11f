package org.twinline.document.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Envelope;
import org.twinline.document.picture.PrintedMap;
import org.twinline.document.picture.Scene;
import org.twinline.document.study.Page.Cell;
import org.twinline.gis.CostCoverage;
import org.twinline.gis.report.ClassRow;
import org.twinline.gis.report.Figures;
import org.twinline.gis.report.Provenance;
import org.twinline.gis.text.Literals;
import org.twinline.surface.CostPer;
import org.twinline.surface.Polyline;
import org.twinline.surface.Window;

/** The study that compares the cases of a batch. */
public final class ComparisonStudy {
  /** More labels would hide the map. */
  private static final int MOST_LABELS = 30;

  /** More columns do not fit a page. */
  private static final int CASES_PER_TABLE = 7;

  /**
   * The raster under the map, which is that of the first case that was solved, and the routes of
   * all cases in their order.
   */
  public record Backdrop(
      CostCoverage cost, SimpleFeatureCollection routes, List<Polyline> existing) {}

  private record Solved(int index, ComparedCase source, ComparedCase.Totals totals) {
    String name() {
      return source.name();
    }

    int number() {
      return index + 1;
    }

    Stream<ClassRow> rows(String layer) {
      return totals.classes().stream().filter(row -> row.layer().equals(layer));
    }

    List<String> checksums(String input) {
      return source.provenance().files().stream()
          .filter(file -> file.input().equals(input))
          .map(Provenance.Fingerprint::sha256)
          .toList();
    }
  }

  private final List<ComparedCase> cases;
  private final List<Solved> solved = new ArrayList<>();
  private final Page page;

  private ComparisonStudy(List<ComparedCase> cases, Labels labels) {
    this.cases = cases;
    for (int i = 0; i < cases.size(); i++) {
      ComparedCase.Totals totals = cases.get(i).figures();
      if (totals != null) {
        solved.add(new Solved(i, cases.get(i), totals));
      }
    }
    page = new Page(labels.titleOr("Comparison of routes"));
  }

  /** There is no backdrop if no case was solved. */
  public static String html(List<ComparedCase> cases, Optional<Backdrop> backdrop, Labels labels) {
    ComparisonStudy study = new ComparisonStudy(cases, labels);
    study.page.lead(
        "Cases: %d. Solved: %d. Proven optimal on the grid: %d."
            .formatted(
                cases.size(),
                study.solved.size(),
                study.solved.stream().filter(one -> one.totals().optimal()).count()));
    backdrop.ifPresent(study::map);
    study.table(labels);
    study.warnings();
    study.claims();
    study.crossed();
    study.inputs();
    backdrop.ifPresent(
        under ->
            Sources.definition(study.page, under.cost().extent().getCoordinateReferenceSystem()));
    return study.page.end();
  }

  private void map(Backdrop under) {
    CostPer costPer = solved.get(0).totals().costPer();
    Scene scene = Scene.ofLines(under.cost(), costPer, under.routes(), under.existing());
    List<PrintedMap.Tag> tags = new ArrayList<>();
    for (Solved one : solved) {
      String label = solved.size() <= MOST_LABELS ? String.valueOf(one.number()) : "";
      tags.addAll(
          Collections.nCopies(one.totals().routes(), new PrintedMap.Tag(label, one.index())));
    }
    Window bounds = under.cost().bounds();
    Envelope raster = new Envelope(0, bounds.width(), 0, bounds.height());
    boolean whole =
        scene.routes().stream().flatMap(List::stream).allMatch(at -> raster.covers(at.x(), at.y()));
    PrintedMap map = new PrintedMap(scene);
    page.map(
        map,
        map.map(tags),
        "The routes of each case have its colour in the table; where cases coincide, the first is on top. The ground is that of "
            + Literals.quote(solved.get(0).name())
            + (whole ? ". " : ", and routes beyond its raster are not shown. ")
            + Sources.mapCaption(under.cost()));
  }

  private void table(Labels labels) {
    page.heading("The cases");
    List<List<Cell>> rows = new ArrayList<>();
    for (Solved one : solved) {
      ComparedCase.Totals totals = one.totals();
      Double gap = totals.gapPercent();
      rows.add(
          List.of(
              Cell.count(one.number()),
              Cell.coloured(one.name(), one.index()),
              Cell.count(totals.routes()),
              Cell.length(totals.metres()),
              Cell.number(totals.cost()),
              Cell.number(totals.price()),
              Cell.length(totals.separation()),
              Cell.count(totals.crossings()),
              Cell.figure(
                  totals.optimal()
                      ? "optimal"
                      : gap == null
                          ? "none"
                          : "within " + Figures.number(Math.ceil(10 * gap) / 10) + "%")));
    }
    boolean priced = cases.stream().anyMatch(one -> one.provenance().inputs().containsKey("price"));
    page.table(
        List.of(
            "No.",
            "Case",
            "Routes",
            "Length",
            labels.costHeading(priced),
            labels.priceHeading(),
            "Least separation",
            "Crossings",
            "Proof"),
        rows);
    if (differ("cost")) {
      page.paragraph(
          "The cases were planned on different rasters, so their costs cannot be compared with each other.");
    }
    if (priced) {
      page.paragraph(
          differ("price")
              ? "The cases were not all priced on one raster."
              : "All were priced on one raster, so their prices can be compared.");
    }
    if (solved.size() < cases.size()) {
      page.subheading("Not solved");
      List<ComparedCase> unsolved = cases.stream().filter(one -> one.figures() == null).toList();
      page.facts(unsolved, ComparedCase::name, ComparedCase::message);
    }
  }

  /** Tells whether the solved cases have other contents in the files of an input. */
  private boolean differ(String input) {
    return solved.stream().map(one -> one.checksums(input)).distinct().count() > 1;
  }

  /** A warning that several cases have stands once. */
  private void warnings() {
    Map<String, List<Integer>> numbers = new LinkedHashMap<>();
    for (Solved one : solved) {
      for (String warning : one.source().warnings()) {
        numbers.computeIfAbsent(warning, unused -> new ArrayList<>()).add(one.number());
      }
    }
    List<String> warnings = new ArrayList<>();
    numbers.forEach(
        (warning, of) -> {
          String who =
              of.size() == solved.size() ? "All solved cases" : "No. " + StringUtils.join(of, ", ");
          warnings.add(who + ": " + warning);
        });
    page.warnings(warnings);
  }

  private void claims() {
    page.heading("What was proven");
    page.paragraph(
        "Where the proof reads optimal, no routes along the raster's grid, from cell to neighbouring cell, keep the same distances and cost less. "
            + "Where it reads within some percent, the answer is at most that much dearer than such routes. Nothing is claimed about the price.");
    page.paragraph(
        "The least separation was measured on the ground, outside the zones round the terminals. Inside them routes may come closer, as each result says:");
    page.facts(solved, one -> one.number() + ". " + one.name(), one -> one.source().message());
    page.paragraph(Claims.LIMITS);
  }

  private void crossed() {
    List<String> layers =
        solved.stream()
            .flatMap(one -> one.totals().classes().stream())
            .map(ClassRow::layer)
            .distinct()
            .toList();
    if (!layers.isEmpty()) {
      page.heading("What the routes cross");
      page.paragraph(
          "The routes of each case together: their length in each class, or the number of crossings or of points near each route.");
    }
    for (String layer : layers) {
      page.subheading(layer);
      List<Solved> having =
          solved.stream().filter(one -> one.rows(layer).findAny().isPresent()).toList();
      for (int from = 0; from < having.size(); from += CASES_PER_TABLE) {
        crossed(layer, having.subList(from, Math.min(having.size(), from + CASES_PER_TABLE)));
      }
    }
  }

  private void crossed(String layer, List<Solved> some) {
    List<List<Cell>> rows = new ArrayList<>();
    for (String name :
        some.stream()
            .flatMap(one -> one.rows(layer))
            .map(ClassRow::caption)
            .distinct()
            .sorted()
            .toList()) {
      Stream<Cell> sums = some.stream().map(one -> sum(one.rows(layer), name));
      rows.add(Stream.concat(Stream.of(Cell.of(name)), sums).toList());
    }
    page.table(Stream.concat(Stream.of("Class"), some.stream().map(Solved::name)).toList(), rows);
  }

  private static Cell sum(Stream<ClassRow> layer, String name) {
    List<ClassRow> rows = layer.filter(row -> row.caption().equals(name)).toList();
    List<String> parts = new ArrayList<>();
    rows.stream()
        .map(ClassRow::lengthM)
        .filter(Objects::nonNull)
        .reduce(Double::sum)
        .ifPresent(metres -> parts.add(Figures.length(metres)));
    rows.stream()
        .flatMap(row -> Stream.of(row.crossings(), row.points()))
        .filter(Objects::nonNull)
        .reduce(Integer::sum)
        .ifPresent(count -> parts.add(count.toString()));
    return Cell.figure(parts.isEmpty() ? "–" : String.join(", ", parts));
  }

  private void inputs() {
    List<ComparedCase> read =
        cases.stream().filter(one -> !one.provenance().inputs().isEmpty()).toList();
    Map<String, Object> common =
        new LinkedHashMap<>(read.isEmpty() ? Map.of() : read.get(0).provenance().inputs());
    read.forEach(one -> common.entrySet().retainAll(one.provenance().inputs().entrySet()));
    Sources.inputs(page, common);
    page.subheading("What differs from case to case");
    page.facts(
        read,
        ComparedCase::name,
        one ->
            one.provenance().inputs().entrySet().stream()
                .filter(input -> !common.containsKey(input.getKey()))
                .map(input -> input.getKey() + " " + Sources.text(input.getValue()))
                .collect(Collectors.joining("; ")));
    Sources.files(
        page, cases.stream().flatMap(one -> one.provenance().files().stream()).distinct().toList());
  }
}
