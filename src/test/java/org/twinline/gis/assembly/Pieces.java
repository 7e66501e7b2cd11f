package org.twinline.gis.assembly;

import static org.twinline.gis.assembly.Design.SHAPES;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.linearref.LengthIndexedLine;
import org.locationtech.jts.operation.linemerge.LineMerger;
import org.twinline.Monitor;
import org.twinline.app.io.Features;
import org.twinline.gis.CheckInputs;
import org.twinline.gis.CheckJob;
import org.twinline.gis.Crss;
import org.twinline.gis.Inputs;

/** The lines of a design, as editing and exporting leave them. */
final class Pieces {
  private record Part(int route, Geometry shape) {}

  private List<Part> parts = new ArrayList<>();

  Pieces(Design design) {
    design.routes().forEach(line -> parts.add(new Part(parts.size(), line)));
  }

  Pieces mergeAtTerminals() {
    LineMerger merger = new LineMerger();
    parts.forEach(part -> merger.add(part.shape));
    parts.clear();
    for (Object line : merger.getMergedLineStrings()) {
      parts.add(new Part(parts.size(), (Geometry) line));
    }
    return this;
  }

  /** Cuts at none, some or all of the vertices, and at up to three other points. */
  Pieces split(Random random) {
    List<Part> cut = new ArrayList<>();
    double share = random.nextInt(3) / 2.0;
    for (Part part : parts) {
      Coordinate[] vertices = part.shape.getCoordinates();
      TreeSet<Double> cuts = new TreeSet<>(List.of(0.0, part.shape.getLength()));
      double metres = 0;
      for (int i = 1; i + 1 < vertices.length; i++) {
        metres += vertices[i].distance(vertices[i - 1]);
        if (random.nextDouble() < share) {
          cuts.add(metres);
        }
      }
      for (int more = random.nextInt(4); more > 0; more--) {
        cuts.add(random.nextDouble() * part.shape.getLength());
      }
      LengthIndexedLine along = new LengthIndexedLine(part.shape);
      for (double from : cuts.headSet(cuts.last())) {
        cut.add(new Part(part.route, along.extractLine(from, cuts.higher(from))));
      }
    }
    parts = cut;
    return this;
  }

  /** Moves each end by up to half a metre, or shortens it by as much, or leaves all as they are. */
  Pieces openGaps(Random random) {
    int kind = random.nextInt(3);
    return change(
        shape -> {
          if (kind == 0 || shape.getLength() < 2) {
            return shape;
          }
          if (kind == 1) {
            return new LengthIndexedLine(shape)
                .extractLine(random.nextDouble() / 2, shape.getLength() - random.nextDouble() / 2);
          }
          Coordinate[] vertices = shape.getCoordinates().clone();
          for (int end : new int[] {0, vertices.length - 1}) {
            double angle = 2 * Math.PI * random.nextDouble();
            vertices[end] =
                new Coordinate(
                    vertices[end].x + Math.cos(angle) / 2, vertices[end].y + Math.sin(angle) / 2);
          }
          return SHAPES.createLineString(vertices);
        });
  }

  /** Cuts every line where it is nearest to a point, and takes up to some metres off each side. */
  Pieces cutNear(Coordinate at, double metres, Random random) {
    List<Part> cut = new ArrayList<>();
    for (Part part : parts) {
      LengthIndexedLine along = new LengthIndexedLine(part.shape);
      double index = along.project(at);
      double length = part.shape.getLength();
      if (Math.min(index, length - index) < 20 + Math.abs(metres)) {
        cut.add(part);
      } else {
        cut.add(new Part(part.route, along.extractLine(0, index - metres * random.nextDouble())));
        cut.add(
            new Part(part.route, along.extractLine(index + metres * random.nextDouble(), length)));
      }
    }
    parts = cut;
    return this;
  }

  /** Adds a straight piece to a route. */
  Pieces add(int route, Coordinate from, Coordinate to) {
    parts.add(new Part(route, SHAPES.createLineString(new Coordinate[] {from, to})));
    return this;
  }

  /** Repeats one of the pieces, unless it is the whole of a route. */
  Pieces duplicate(Random random) {
    Part part = parts.get(random.nextInt(parts.size()));
    if (parts.stream().anyMatch(other -> other.route == part.route && !other.equals(part))) {
      parts.add(part);
    }
    return this;
  }

  Pieces reverse(Random random) {
    return change(shape -> random.nextBoolean() ? shape.reverse() : shape);
  }

  Pieces shuffle(Random random) {
    Collections.shuffle(parts, random);
    return this;
  }

  /** Collects the pieces into multi-lines: one, two or many in all, or so many for each route. */
  Pieces group(Random random, boolean byRoute) {
    int groups = List.of(1, 2, 1000).get(random.nextInt(3));
    Map<List<Integer>, List<LineString>> features = new LinkedHashMap<>();
    for (Part part : parts) {
      features
          .computeIfAbsent(
              List.of(byRoute ? part.route : 0, random.nextInt(groups)), key -> new ArrayList<>())
          .add((LineString) part.shape);
    }
    parts.clear();
    features.forEach((key, lines) -> parts.add(new Part(key.get(0), SHAPES.buildGeometry(lines))));
    return this;
  }

  private Pieces change(UnaryOperator<Geometry> change) {
    parts.replaceAll(part -> new Part(part.route, change.apply(part.shape)));
    return this;
  }

  JsonObject check(Map<String, Object> further) {
    Map<String, Object> inputs = new HashMap<>(further);
    inputs.putIfAbsent("separation", Design.SEPARATION);
    inputs.put(
        "lines",
        Features.stated(
            parts.stream()
                .map(part -> new Features.Row(part.shape, Map.of("circuit", "L" + part.route)))
                .toList(),
            Crss.parse("crs", "EPSG:32619")));
    String report = CheckJob.run(Inputs.of(CheckInputs.all(), inputs), Monitor.NONE).report();
    return JsonParser.parseString(report).getAsJsonObject();
  }

  @Override
  public String toString() {
    return parts.toString();
  }
}
