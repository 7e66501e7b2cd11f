package org.twinline.gis.breakdown;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Puntal;
import org.locationtech.jts.index.strtree.STRtree;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.text.Literals;
import org.twinline.gis.vector.CrsCandidates;
import org.twinline.gis.vector.HeapUse;
import org.twinline.gis.vector.Layer;
import org.twinline.gis.vector.PlacedLayer;
import org.twinline.routing.cost.Walk;
import org.twinline.surface.Chord;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Vector3;

/** Points that are counted if they lie within a ground distance of a route, as homes may be. */
public final class NearbyPoints implements Classes {
  private record Placed(String name, Layer.Feature feature, Vector3 position) {}

  private final Ground ground;
  private final double metres;
  private final double reach;

  /** The classes that get a row even with no points, since none is an answer too. */
  private final List<String> always;

  private final STRtree points = new STRtree();
  private final List<String> warnings = new ArrayList<>();

  /** Without an {@code attribute}, all points are of one class, which is named {@code all}. */
  public NearbyPoints(
      List<Layer> layers,
      Optional<String> attribute,
      String all,
      double metres,
      RasterFrame grid,
      CrsCandidates crsCandidates,
      Monitor monitor) {
    this.metres = metres;
    ground = grid.ground();
    reach = 1 + 1.1 * metres / grid.leastCellMetres();
    for (Layer layer : layers) {
      if (!layer.shapes().stream().allMatch(Puntal.class::isInstance)) {
        throw new InvalidInputException(
            layer.input()
                + " is given a distance, which is for points, and holds lines or polygons. Give their centroids, or an attribute alone.");
      }
      Optional<String> column = attribute.map(name -> layer.attribute("", name));
      column.ifPresent(name -> warnings.addAll(layer.misreadings(name)));
      PlacedLayer placed = new PlacedLayer(grid, crsCandidates, layer, metres, monitor);
      HeapUse.CLASSES.hold(layer.input(), placed.parts(), monitor);
      for (PlacedLayer.Part part : (layer.stated() ? placed : placed.requireSome()).parts()) {
        String name =
            column
                .map(one -> Literals.text(part.feature().source().getAttribute(one)).strip())
                .orElse(all);
        points.insert(
            part.shape().getEnvelopeInternal(),
            new Placed(name, part.feature(), ground.position(part.line().first())));
      }
      warnings.addAll(placed.warnings());
    }
    always = attribute.isEmpty() ? List.of(all) : List.of();
  }

  @Override
  public void add(Walk route, Tally tally) {
    always.forEach(name -> tally.count(name, 0));
    Set<Layer.Feature> counted = Collections.newSetFromMap(new IdentityHashMap<>());
    double limit = ground.chord(metres);
    for (Walk.Stride stride : route.strides()) {
      GridPoint from = stride.piece().from();
      GridPoint to = stride.piece().to();
      Chord chord = new Chord(from, to, ground.position(from), ground.position(to));
      Envelope near = new Envelope(from.x(), to.x(), from.y(), to.y());
      near.expandBy(reach);
      for (Object found : points.query(near)) {
        Placed point = (Placed) found;
        if (chord.distanceTo(point.position) <= limit && counted.add(point.feature)) {
          tally.count(point.name, 1);
        }
      }
    }
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }
}
