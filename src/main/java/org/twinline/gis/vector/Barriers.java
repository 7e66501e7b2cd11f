package org.twinline.gis.vector;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Puntal;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.LinearComponentExtracter;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;

/**
 * The {@code barriers} input on the grid. A barrier read in the wrong CRS would vanish and let the
 * routes through, so a layer that misses the raster is refused.
 */
public final class Barriers {
  private final RasterFrame frame;
  private final List<Geometry> onGrid = new ArrayList<>();
  private final int features;
  private final List<String> warnings = new ArrayList<>();

  public Barriers(RasterFrame frame, Readings readings, List<Layer> layers, Monitor monitor) {
    this.frame = frame;
    features = layers.stream().mapToInt(Layer::features).sum();
    layers.forEach(layer -> add(layer, readings.of(layer), monitor));
  }

  public List<Geometry> onGrid() {
    return onGrid;
  }

  /** Returns how many features were given, so that people can tell if some were lost on the way. */
  public int features() {
    return features;
  }

  public List<String> warnings() {
    return warnings;
  }

  private void add(Layer layer, List<GridTransform> readings, Monitor monitor) {
    // GeoServer converts every shape of a GML collection to the type of the first.
    if (layer.shapes().stream().allMatch(Puntal.class::isInstance)) {
      throw new InvalidInputException(
          "barriers holds only points. Give polygons or lines; in GML, put one of them first.");
    }
    for (Geometry shape : layer.shapes()) {
      for (Coordinate vertex : shape.getCoordinates()) {
        if (!vertex.isValid()) {
          throw new InvalidInputException("barriers has a coordinate that is not a finite number.");
        }
      }
    }
    List<Geometry> missed = layer.shapes();
    for (GridTransform reading : readings) {
      List<Geometry> left = place(missed, reading, monitor);
      if (left.size() < missed.size()) {
        if (missed.size() < layer.shapes().size()) {
          throw new InvalidInputException(
              "barriers mixes lon/lat with other coordinates. Give all of them in one CRS.");
        }
        layer.shapes().forEach(shape -> requireShortEdges(shape, reading));
        reading.doubt().ifPresent(warnings::add);
        if (layer.crs().isPresent()
            && !reading.equals(readings.get(0))
            && !Layer.isPresumed(reading.crs())) {
          warnings.add("The barriers are not in lon/lat, so they were read in the raster's CRS.");
        }
      }
      missed = left;
      // Degrees that miss the raster are not metres, even if the raster lies round its origin.
      if (missed.size() < layer.shapes().size()
          && reading.crs() instanceof GeographicCRS
          && missed.stream().allMatch(shape -> reading.canHold(shape.getCoordinate()))) {
        break;
      }
    }
    if (missed.size() == layer.shapes().size()) {
      throw offRaster(layer, readings, monitor);
    }
    if (!missed.isEmpty()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "Barrier shapes that lie off the raster and have no effect: %,d of %,d.",
              missed.size(),
              layer.shapes().size()));
    }
  }

  /** Adds the shapes that touch the raster, and returns the others. */
  private List<Geometry> place(List<Geometry> shapes, GridTransform reading, Monitor monitor) {
    Footprint footprint = new Footprint(frame, reading);
    List<Geometry> missed = new ArrayList<>();
    for (Geometry shape : shapes) {
      monitor.checkpoint();
      if (!onGrid.addAll(footprint.onGrid(shape))) {
        missed.add(shape);
      }
    }
    return missed;
  }

  /** An edge from 179 to -179 degrees goes round the world for some programs and not for others. */
  private static void requireShortEdges(Geometry shape, GridTransform reading) {
    if (!(reading.crs() instanceof GeographicCRS)) {
      return;
    }
    int axis = Geodesy.isNorthFirst(reading.crs()) ? 1 : 0;
    double turn = Geodesy.turn(reading.crs());
    for (Object line : LinearComponentExtracter.getLines(shape)) {
      Coordinate[] vertices = ((Geometry) line).getCoordinates();
      for (int i = 1; i < vertices.length; i++) {
        double span = Math.abs(vertices[i].getOrdinate(axis) - vertices[i - 1].getOrdinate(axis));
        if (span > turn / 2 && span < turn - 1e-6) {
          throw new InvalidInputException(
              "barriers: the edge to "
                  + GridTransform.echo(vertices[i])
                  + " spans more than half the world. Split it at the antimeridian, or let its"
                  + " longitudes run on past 180.");
        }
      }
    }
  }

  private InvalidInputException offRaster(
      Layer layer, List<GridTransform> readings, Monitor monitor) {
    AffineTransformation swap = new AffineTransformation(0, 1, 0, 1, 0, 0);
    List<Geometry> swapped = layer.shapes().stream().map(swap::transform).toList();
    boolean swapFits =
        readings.stream()
            .anyMatch(reading -> place(swapped, reading, monitor).size() < swapped.size());
    return new InvalidInputException(
        String.format(
            "barriers: none touches the raster; the first is at %s, and the raster's extent is %s."
                + " %s",
            GridTransform.echo(layer.shapes().get(0).getCoordinate()),
            Readings.extents(readings),
            swapFits
                ? "Swapping x and y would fit."
                : "Name their CRS with the crs input, or leave them out."));
  }
}
