package org.twinline.gis.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.twinline.Monitor;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.rules.Operand;
import org.twinline.gis.rules.Rule;
import org.twinline.gis.text.Names;
import org.twinline.gis.vector.CrsCandidates;
import org.twinline.gis.vector.HeapUse;
import org.twinline.gis.vector.Layer;
import org.twinline.gis.vector.PlacedLayer;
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
    Set<String> measured = new HashSet<>();
    Map<String, List<AttributeBinding>> users = new HashMap<>();
    for (Rule rule : rules) {
      for (Operand term : rule.terms().toList()) {
        if (term instanceof Operand.Distance distance) {
          measured.add(find(distance.layer(), features.keySet(), rule, rule.columnOf(term)));
        }
      }
      if (rule.features().isPresent()) {
        String name = find(rule.features().get(), features.keySet(), rule, "features");
        for (Layer first : layers(name).stream().limit(1).toList()) {
          AttributeBinding binding = new AttributeBinding(rule, first, rasters.keySet());
          bindings.put(rule.row(), binding);
          users.computeIfAbsent(name, unused -> new ArrayList<>()).add(binding);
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
                        measured.contains(name)
                            || users.getOrDefault(name, List.of()).stream()
                                .anyMatch(user -> user.clause(feature).isPresent())));
  }

  static Map<String, Double> reaches(List<Rule> rules, Set<String> names) {
    Map<String, Double> reaches = new LinkedHashMap<>();
    for (Rule rule : rules) {
      for (Operand term : rule.terms().toList()) {
        if (term instanceof Operand.Distance distance) {
          reaches.merge(
              find(distance.layer(), names, rule, rule.columnOf(term)), distance.cap(), Math::max);
        }
      }
      rule.features()
          .ifPresent(
              name -> reaches.merge(find(name, names, rule, "features"), rule.buffer(), Math::max));
    }
    return reaches;
  }

  private static String find(String written, Set<String> names, Rule rule, String column) {
    return Names.find(written, names)
        .orElseThrow(
            () -> rule.refusal(column, Names.missing(written, "the layers of features", names)));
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
    return termsOfCells(rule).stream()
        .map(
            term ->
                term instanceof Operand.Slope slope
                    ? slope.name()
                    : term instanceof Operand.Name name ? name.name() : "")
        .flatMap(name -> Names.find(name, rasters.keySet()).stream())
        .map(rasters::get)
        .min(Comparator.comparingDouble(raster -> raster.frame().leastCellMetres()));
  }

  /** Returns the terms of some rules on a grid: the model's, or that of one of its rasters. */
  RasterTerms terms(List<Rule> rules, RasterFrame frame) {
    UnaryOperator<Geometry> move = onto(frame);
    RasterTerms terms =
        new RasterTerms(
            rasters,
            distance -> {
              List<PlacedLayer.Part> parts = parts(distance.layer());
              for (Layer first : layers(name(distance.layer())).stream().limit(1).toList()) {
                HeapUse.DISTANCES.hold(first.input(), parts, monitor);
              }
              return new Proximity(
                  frame,
                  parts.stream().map(part -> move.apply(part.shape())).toList(),
                  distance.cap(),
                  monitor);
            },
            frame,
            Math.sqrt(grid.ground().metric(grid.centre()).area()));
    rules.forEach(rule -> terms.add(rule, termsOfCells(rule)));
    return terms;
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
          shapes
              .computeIfAbsent(clause.get(), unused -> new ArrayList<>())
              .add(move.apply(part.shape()));
          chosen.add(part);
        }
      }
      PlacedLayer.outlines("layer " + name + " in row " + rule.row(), chosen)
          .ifPresent(warnings::add);
    }
    return new RuleOnGrid(rule, frame, shapes);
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
