package org.twinline.gis.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.twinline.Monitor;
import org.twinline.gis.model.shape.Proximity;
import org.twinline.gis.model.shape.Sea;
import org.twinline.gis.model.shape.ShapeTargets;
import org.twinline.gis.model.source.NamedRaster;
import org.twinline.gis.model.source.Resampler;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.rules.Dialect;
import org.twinline.gis.rules.Operand;
import org.twinline.gis.rules.Rule;
import org.twinline.gis.text.Names;
import org.twinline.gis.vector.CrsCandidates;
import org.twinline.gis.vector.FeatureTest;
import org.twinline.gis.vector.HeapUse;
import org.twinline.gis.vector.Layer;
import org.twinline.gis.vector.PlacedLayer;
import org.twinline.surface.CellSource;
import org.twinline.surface.GridPoint;

/** The layers of a model, with their features placed on its grid as far out as the rules reach. */
final class ModelLayers {
  /** An edge is cut into pieces of this many cells before it is taken to another grid. */
  private static final double STRAIGHT_CELLS = 32;

  private final Map<String, NamedRaster> rasters;
  private final Map<String, List<Layer>> features;
  private final RasterFrame grid;
  private final Monitor monitor;
  private final Map<Integer, AttributeBinding> bindings = new HashMap<>();
  private final Map<String, List<PlacedLayer.Part>> placed = new LinkedHashMap<>();
  private final Map<Operand.Features, Predicate<Layer.Feature>> filters = new HashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** Refuses a rule that names a layer of features or an attribute that is not there. */
  ModelLayers(
      List<Rule> rules,
      Map<String, NamedRaster> rasters,
      Map<String, List<Layer>> features,
      RasterFrame grid,
      CrsCandidates crsCandidates,
      Monitor monitor) {
    this.rasters = rasters;
    this.features = features;
    this.grid = grid;
    this.monitor = monitor;
    Map<String, List<Predicate<Layer.Feature>>> users = new HashMap<>();
    for (Rule rule : rules) {
      for (Operand term : rule.terms().toList()) {
        for (Operand.Features chosen : featuresOf(term)) {
          users
              .computeIfAbsent(
                  layerOf(chosen, term, rule, features.keySet()), unused -> new ArrayList<>())
              .add(filters.computeIfAbsent(chosen, unused -> filter(chosen, rule, term)));
        }
      }
      if (rule.features().isPresent()) {
        String name = find(rule.features().get(), features.keySet(), rule, "features", "");
        for (Layer first : layers(name).stream().limit(1).toList()) {
          AttributeBinding binding = new AttributeBinding(rule, first, rasters.keySet());
          bindings.put(rule.row(), binding);
          users
              .computeIfAbsent(name, unused -> new ArrayList<>())
              .add(feature -> binding.clause(feature).isPresent());
          warnings.addAll(binding.warnings());
        }
      }
    }
    reaches(rules, features.keySet())
        .forEach(
            (name, reach) ->
                place(
                    name,
                    reach,
                    crsCandidates,
                    feature ->
                        users.getOrDefault(name, List.of()).stream()
                            .anyMatch(user -> user.test(feature))));
  }

  private static List<Operand.Features> featuresOf(Operand term) {
    return term instanceof Operand.OfFeatures of ? of.features() : List.of();
  }

  private static String layerOf(
      Operand.Features chosen, Operand term, Rule rule, Set<String> names) {
    String hint =
        term instanceof Operand.Distance
            ? ". For a class of a raster, write as in distance(cover = 11, 2km)"
            : "";
    return find(chosen.layer(), names, rule, rule.columnOf(term), hint);
  }

  private Predicate<Layer.Feature> filter(Operand.Features chosen, Rule rule, Operand term) {
    List<Layer> layers = layers(name(chosen.layer()));
    if (layers.isEmpty()) {
      return feature -> false;
    }
    Layer first = layers.get(0);
    FeatureTest test =
        new FeatureTest(
            Rule.place(rule.row(), rule.columnOf(term)),
            chosen.where(),
            Dialect.RULES,
            first.input(),
            first.type());
    test.attributes().forEach(attribute -> warnings.addAll(first.misreadings(attribute)));
    return test::holds;
  }

  static Map<String, Double> reaches(List<Rule> rules, Set<String> names) {
    Map<String, Double> reaches = new LinkedHashMap<>();
    for (Rule rule : rules) {
      for (Operand term : rule.terms().toList()) {
        double reach = term instanceof Operand.Distance distance ? distance.cap() : 0;
        for (Operand.Features chosen : featuresOf(term)) {
          reaches.merge(layerOf(chosen, term, rule, names), reach, Math::max);
        }
      }
      rule.features()
          .ifPresent(
              name ->
                  reaches.merge(find(name, names, rule, "features", ""), rule.buffer(), Math::max));
    }
    return reaches;
  }

  private static String find(
      String written, Set<String> names, Rule rule, String column, String hint) {
    return Names.find(written, names)
        .orElseThrow(
            () ->
                rule.refusal(
                    column, Names.missing(written, "the layers of features", names) + hint));
  }

  private List<Layer> layers(String name) {
    return features.getOrDefault(name, List.of());
  }

  private void place(
      String name, double reach, CrsCandidates crsCandidates, Predicate<Layer.Feature> used) {
    List<PlacedLayer.Part> parts = new ArrayList<>();
    for (Layer layer : layers(name)) {
      PlacedLayer one = new PlacedLayer(grid, crsCandidates, layer, reach, used, monitor);
      parts.addAll((layer.stated() ? one : one.requireSome()).parts());
      warnings.addAll(one.warnings());
    }
    placed.put(name, parts);
  }

  private String name(String written) {
    return Names.find(written, features.keySet()).orElseThrow();
  }

  private List<PlacedLayer.Part> parts(String written) {
    return placed.getOrDefault(name(written), List.of());
  }

  /** Returns the terms of a rule that the cells must supply. */
  List<Operand> termsOfCells(Rule rule) {
    if (rule.features().isEmpty()) {
      return rule.terms().toList();
    }
    return Stream.ofNullable(bindings.get(rule.row()))
        .flatMap(AttributeBinding::termsOfCells)
        .toList();
  }

  /** Returns the raster with the smallest cells among those that a rule reads. */
  Optional<NamedRaster> finestRasterOf(Rule rule) {
    return RasterTerms.finest(termsOfCells(rule).stream(), rasters).map(rasters::get);
  }

  /** Returns the terms of some rules on a grid: the model's, or that of one of its rasters. */
  RasterTerms terms(List<Rule> rules, RasterFrame frame) {
    RasterTerms terms =
        new RasterTerms(
            rasters,
            term ->
                term instanceof Operand.Distance distance
                    ? distances(distance, frame)
                    : sea(term, frame),
            frame,
            Math.sqrt(grid.ground().metric(grid.centre()).area()),
            monitor);
    rules.forEach(rule -> terms.add(rule, termsOfCells(rule)));
    return terms;
  }

  /** Returns the shapes on the model's grid that a term is found from. */
  private List<Geometry> shapes(Operand.OfFeatures term) {
    List<Geometry> shapes = new ArrayList<>();
    for (Operand.Features chosen : term.features()) {
      Predicate<Layer.Feature> filter = Objects.requireNonNull(filters.get(chosen));
      List<PlacedLayer.Part> parts =
          parts(chosen.layer()).stream().filter(part -> filter.test(part.feature())).toList();
      for (Layer first : layers(name(chosen.layer())).stream().limit(1).toList()) {
        HeapUse.DISTANCES.hold(first.input(), parts, monitor);
      }
      parts.forEach(part -> shapes.add(part.shape()));
    }
    return shapes;
  }

  private CellSource distances(Operand.Distance distance, RasterFrame frame) {
    List<Geometry> shapes = shapes(distance).stream().map(onto(frame)).toList();
    if (shapes.isEmpty() && !distance.to().where().equals(Clause.ALWAYS)) {
      warnings.add(
          "The condition in distance holds for no feature of "
              + distance.to().layer()
              + " near the grid.");
    }
    return new Proximity(
        frame, new ShapeTargets(frame, shapes, distance.cap(), monitor), distance.cap(), monitor);
  }

  /** The coast is only known on the model's grid, so the sea is found there. */
  private CellSource sea(Operand.OfFeatures term, RasterFrame frame) {
    Sea sea = new Sea(grid, shapes(term), monitor);
    sea.looseEnd()
        .ifPresent(
            end ->
                warnings.add(
                    "The coastline breaks off or turns back at "
                        + new GridTransform("rules", grid, grid.crs()).text(end)
                        + ", so sea and land may be mistaken beyond there. Take a larger extract or a smaller extent, and look at the raster."));
    if (frame.equals(grid)) {
      return sea;
    }
    Resampler resampled = new Resampler("rules", grid, sea, frame);
    return (window, values) -> resampled.read(window, window, values);
  }

  /** Returns a rule with its features on a grid, as for {@link #terms}. */
  RuleOnGrid on(RasterFrame frame, Rule rule) {
    Map<Clause, List<Geometry>> shapes = new LinkedHashMap<>();
    AttributeBinding binding = bindings.get(rule.row());
    if (binding != null) {
      UnaryOperator<Geometry> move = onto(frame);
      String name = rule.features().orElseThrow();
      List<PlacedLayer.Part> chosen = new ArrayList<>();
      for (PlacedLayer.Part part : parts(name)) {
        Optional<Clause> clause = binding.clause(part.feature());
        if (clause.isPresent()) {
          List<Geometry> group = shapes.computeIfAbsent(clause.get(), unused -> new ArrayList<>());
          // The spike of a polygon covers no centre, though a line would take its cells.
          if (!(rule.centresOnly() && rule.buffer() == 0 && isSpike(part))) {
            group.add(move.apply(part.shape()));
          }
          chosen.add(part);
        }
      }
      PlacedLayer.outlines("layer " + name + " in row " + rule.row(), chosen)
          .ifPresent(warnings::add);
      if (chosen.size() < parts(name).size() && measuresToAll(rule, name)) {
        warnings.add(
            String.format(
                "In row %1$s, distance measures to all of %2$s, also to the features that where leaves out. To measure to some, write as in distance(%2$s WHERE kind = 'a', 2km).",
                rule.row(), name));
      }
    }
    return new RuleOnGrid(rule, frame, shapes);
  }

  private static boolean isSpike(PlacedLayer.Part part) {
    return part.shape().getDimension() == 1
        && part.feature().parts().stream()
            .allMatch(shape -> shape.getDimension() == 2 && shape.getArea() != 0);
  }

  private boolean measuresToAll(Rule rule, String layer) {
    return rule.terms()
        .anyMatch(
            term ->
                term instanceof Operand.Distance distance
                    && name(distance.to().layer()).equals(layer)
                    && distance.to().where().equals(Clause.ALWAYS));
  }

  private UnaryOperator<Geometry> onto(RasterFrame frame) {
    if (frame.equals(grid)) {
      return shape -> shape;
    }
    UnaryOperator<GridPoint> toFrame = GridTransform.between("rules", grid, frame);
    return shape -> {
      Densifier densifier = new Densifier(shape);
      densifier.setDistanceTolerance(STRAIGHT_CELLS);
      densifier.setValidate(false);
      Geometry moved = densifier.getResultGeometry().copy();
      for (Coordinate vertex : moved.getCoordinates()) {
        GridPoint point = toFrame.apply(new GridPoint(vertex.x, vertex.y));
        vertex.setX(point.x());
        vertex.setY(point.y());
      }
      moved.geometryChanged();
      return moved;
    };
  }

  Set<String> usedFeatures() {
    return placed.keySet();
  }

  Set<String> warnings() {
    return warnings;
  }
}
