package org.twinline.gis.vector;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.twinline.InvalidInputException;
import org.twinline.Monitor;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.surface.Polyline;

/** The shapes of a layer on a raster's grid, read in the one CRS that puts them there. */
public final class PlacedLayer {
  /** A point, line or polygon of a feature. */
  public record Part(Layer.Feature feature, Geometry shape) {
    /** Returns the vertices of a shape that is on the grid. */
    public Polyline line() {
      return Polyline.of(shape);
    }
  }

  private static final double LEAST_CLOSED_SHARE = 0.1;

  private final RasterFrame frame;
  private final String input;
  private final boolean stated;
  private final double metres;
  private final int omitted;
  private final Monitor monitor;
  private final List<GridTransform> crsCandidates;
  private final List<Part> given;
  private final List<Part> onGrid = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private List<Part> missed;
  private @Nullable Footprint accepted;

  /** Keeps what lies on the raster or within {@code metres} of it. */
  public PlacedLayer(
      RasterFrame frame, CrsCandidates possible, Layer layer, double metres, Monitor monitor) {
    this(frame, possible, layer, metres, feature -> true, monitor);
  }

  /** The same, but a feature that is not {@code used} may be damaged. */
  public PlacedLayer(
      RasterFrame frame,
      CrsCandidates possible,
      Layer layer,
      double metres,
      Predicate<Layer.Feature> used,
      Monitor monitor) {
    this.frame = frame;
    this.monitor = monitor;
    input = layer.input();
    stated = layer.stated();
    if (metres > layer.omitted().metres()) {
      throw new IllegalArgumentException(input + " was not read as far out as it is needed.");
    }
    this.metres = metres;
    omitted = layer.omitted().shapes();
    crsCandidates = possible.of(layer);
    Map<Boolean, List<Part>> byDamage =
        layer.features().stream()
            .flatMap(feature -> feature.parts().stream().map(shape -> new Part(feature, shape)))
            .collect(Collectors.partitioningBy(part -> Layer.isDamaged(part.shape)));
    given = byDamage.getOrDefault(false, List.of());
    missed = given;
    for (GridTransform reading : crsCandidates) {
      Footprint footprint = footprint(reading);
      List<Part> left = place(missed, footprint, onGrid);
      if (left.size() < missed.size()) {
        accept(reading, layer);
        accepted = footprint;
      }
      missed = left;
      // Degrees that miss the raster are not metres, even if the raster lies round its origin.
      if (missed.size() < given.size()
          && reading.crs() instanceof GeographicCRS
          && missed.stream().allMatch(part -> reading.canHold(part.shape.getCoordinate()))) {
        break;
      }
    }
    if (accepted != null || stated) {
      requireShortEdges(accepted == null ? footprint(crsCandidates.get(0)) : accepted, used);
    }
    skipDamaged(byDamage.getOrDefault(true, List.of()), used);
    if (accepted != null) {
      warnOfRepairs(accepted, used);
    }
  }

  private void warnOfRepairs(Footprint footprint, Predicate<Layer.Feature> used) {
    List<Part> repaired =
        given.stream()
            .filter(part -> footprint.hasRepaired(part.shape) && used.test(part.feature))
            .toList();
    if (!repaired.isEmpty()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%s: invalid polygons that were repaired, keeping every ring: %,d (the first in feature %s). Check that they cover what is meant.",
              input,
              repaired.size(),
              repaired.get(0).feature.id()));
    }
  }

  /** Refuses a damaged shape that may be on the raster, since its loss could change the answer. */
  private void skipDamaged(List<Part> damaged, Predicate<Layer.Feature> used) {
    if (damaged.isEmpty()) {
      return;
    }
    List<Footprint> footprints =
        accepted == null ? crsCandidates.stream().map(this::footprint).toList() : List.of(accepted);
    for (Part part : damaged) {
      if (footprints.stream().anyMatch(footprint -> footprint.mayTouch(part.shape))
          && used.test(part.feature)) {
        throw part.feature.damage(input);
      }
    }
    warnings.add(
        String.format(
            Locale.ROOT,
            "%s: damaged shapes that were skipped, since they lie off the raster or are not used: %,d.",
            input,
            damaged.size()));
  }

  private void requireShortEdges(Footprint footprint, Predicate<Layer.Feature> used) {
    for (Part part : given) {
      Optional<Coordinate> end = footprint.doubtfulEdge(part.shape);
      if (end.isPresent() && used.test(part.feature)) {
        throw new InvalidInputException(
            String.format(
                "%s: in feature %s, the edge to %s spans more than half the world. Split it at the antimeridian, or let its longitudes run on past 180.",
                input, part.feature.id(), GridTransform.echo(end.get())));
      }
    }
  }

  /**
   * Warns of lines that were probably meant as areas, as CAD draws them. A few among many are taken
   * for roundabouts and the like.
   */
  public static Optional<String> outlines(String input, List<Part> parts) {
    List<LineString> lines =
        parts.stream()
            .map(Part::feature)
            .filter(Collections.newSetFromMap(new IdentityHashMap<>())::add)
            .flatMap(feature -> feature.parts().stream())
            .filter(LineString.class::isInstance)
            .map(LineString.class::cast)
            .toList();
    long closed = lines.stream().filter(line -> line.isClosed() && line.getNumPoints() > 3).count();
    return Optional.of(
            String.format(
                Locale.ROOT,
                "%s: closed lines are taken as lines, and the ground inside them is left out: %,d of %,d lines. If they are areas, make polygons of them, as with ogr2ogr -nlt POLYGON.",
                input,
                closed,
                lines.size()))
        .filter(warning -> closed > 0 && closed >= LEAST_CLOSED_SHARE * lines.size());
  }

  /** Returns the shapes in grid coordinates, cut off some way beyond the raster. */
  public List<Part> parts() {
    return onGrid;
  }

  /** Returns one of the layer's shapes uncut, unless it runs far off the raster. */
  public Optional<Polyline> whole(Geometry line) {
    return Optional.ofNullable(accepted)
        .flatMap(footprint -> footprint.whole(line))
        .map(Polyline::of);
  }

  /** Returns the CRS in which the shapes were read, unless none of them touches the raster. */
  public Optional<GridTransform> reading() {
    return Optional.ofNullable(accepted).map(Footprint::projection);
  }

  public List<String> warnings() {
    return warnings;
  }

  /** Says how many shapes lie off the raster, if any do. */
  public Optional<String> missed(String noun) {
    return Optional.of(
            String.format(
                Locale.ROOT,
                "%s shapes that lie off the raster and have no effect: %,d of %,d.",
                noun,
                missed.size() + omitted,
                given.size() + omitted))
        .filter(warning -> missed.size() + omitted > 0);
  }

  /**
   * Refuses a layer that misses the raster: read in the wrong CRS, it would vanish without a word.
   */
  public PlacedLayer requireSome() {
    if (missed.size() < given.size() || given.isEmpty()) {
      return this;
    }
    throw new InvalidInputException(
        String.format(
            "%s: none touches the raster; the first is at %s, and the raster's extent is %s. %s",
            input,
            GridTransform.echo(given.get(0).shape.getCoordinate()),
            CrsCandidates.extents(crsCandidates),
            crsCandidates.stream().anyMatch(this::fitsSwapped)
                ? "Swapping x and y would fit."
                : stated
                    ? "Check their CRS, or leave them out."
                    : "Name their CRS with the crs input, or leave them out."));
  }

  /**
   * Tells whether x and y were probably swapped. Of many shapes a few may fit by chance, and so may
   * a neighbouring one where the raster's x and y are much alike.
   */
  private boolean fitsSwapped(GridTransform reading) {
    Envelope box = reading.box();
    Envelope mirrored = new Envelope(box.getMinY(), box.getMaxY(), box.getMinX(), box.getMaxX());
    if (box.distance(mirrored) < box.maxExtent()) {
      return false;
    }
    AffineTransformation swap = new AffineTransformation(0, 1, 0, 1, 0, 0);
    List<Part> swapped =
        given.stream().map(part -> new Part(part.feature, swap.transform(part.shape))).toList();
    return 2 * place(swapped, footprint(reading), new ArrayList<>()).size() < swapped.size();
  }

  private void accept(GridTransform reading, Layer layer) {
    if (missed.size() < given.size()) {
      throw new InvalidInputException(
          input + " mixes lon/lat with other coordinates. Give all of them in one CRS.");
    }
    reading.doubt().ifPresent(warnings::add);
    if (layer.crs().isPresent()
        && !reading.equals(crsCandidates.get(0))
        && !Layer.isLonLat(reading.crs())) {
      warnings.add(
          "The coordinates of "
              + input
              + " are not in lon/lat, so they were read in the raster's CRS.");
    }
  }

  private Footprint footprint(GridTransform reading) {
    return new Footprint(input, frame, reading, metres, new HeapMeter(input, monitor));
  }

  /** Adds the parts that touch the raster, and returns the others. */
  private List<Part> place(List<Part> parts, Footprint footprint, List<Part> into) {
    List<Part> others = new ArrayList<>();
    for (Part part : parts) {
      monitor.checkpoint();
      if (!into.addAll(
          footprint.onGrid(part.shape).stream()
              .map(shape -> new Part(part.feature, shape))
              .toList())) {
        others.add(part);
      }
    }
    return others;
  }
}
