package org.twinline.gis.report;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.twinline.gis.crs.Authority;
import org.twinline.gis.crs.Geodesy;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.vector.Terminal;
import org.twinline.routing.Approach;
import org.twinline.routing.line.Stretch;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;

/** Gives places for a report: in the output CRS, and as longitude and latitude. */
public final class ReportPlaces {
  /** A point. Its longitude and latitude are null if the raster is not on the Earth. */
  public record Place(Coordinate xy, @Nullable Coordinate lonLat) {}

  /** A terminal or a shared point, and the input that it came from. */
  public record Centre(String role, Coordinate xy, @Nullable Coordinate lonLat) {}

  /**
   * The zone round a centre.
   *
   * @param closeM the largest of {@code routeCloseM}
   * @param routeCloseM the length of each route by this zone that is closer than the separation
   */
  public record Zone(
      String role,
      Coordinate xy,
      @Nullable Coordinate lonLat,
      double closeM,
      List<Double> routeCloseM) {
    public Centre centre() {
      return new Centre(role, xy, lonLat);
    }
  }

  /** Where routes come closest outside the zones. */
  public record Closest(double distanceM, Place from, Place to) {}

  private final GridTransform output;
  private final Optional<GridTransform> lonLat;

  public ReportPlaces(RasterFrame frame, GridTransform output) {
    this.output = output;
    lonLat =
        Geodesy.isOnEarth(frame.crs())
            ? Optional.of(new GridTransform("cost", frame, Geodesy.LON_LAT))
            : Optional.empty();
  }

  public @Nullable String crs() {
    return lonLat.isPresent() ? Authority.name(output.crs()) : null;
  }

  /** Returns the definition of the output CRS, for a client that has no table of codes. */
  public @Nullable String wkt() {
    return lonLat.isPresent() ? output.crs().toString().replaceAll("\\s*\\R\\s*", " ") : null;
  }

  public Centre centre(Terminal terminal) {
    Place place = place(terminal::in);
    return new Centre(terminal.input(), place.xy(), place.lonLat());
  }

  /** Returns the centre of each zone, once. */
  public List<Centre> zones(List<Terminal> centres) {
    return distinct(centres).stream().map(this::centre).toList();
  }

  private static List<Terminal> distinct(List<Terminal> centres) {
    Set<GridPoint> seen = new HashSet<>();
    return centres.stream().filter(centre -> seen.add(centre.onGrid())).toList();
  }

  /**
   * Returns each zone, with its share of the stretches of each route that are too close, up to
   * {@code reach} metres from its centre.
   */
  public List<Zone> zones(
      List<Terminal> centres, Ground ground, List<List<Stretch>> close, double reach) {
    List<Terminal> distinct = distinct(centres);
    List<double[]> lengths =
        close.stream()
            .map(
                stretches ->
                    Stretch.byNearest(
                        ground, stretches, distinct.stream().map(Terminal::onGrid).toList(), reach))
            .toList();
    return IntStream.range(0, distinct.size())
        .mapToObj(
            zone -> {
              List<Double> each = lengths.stream().map(route -> route[zone]).toList();
              Centre at = centre(distinct.get(zone));
              return new Zone(at.role(), at.xy(), at.lonLat(), Collections.max(each), each);
            })
        .toList();
  }

  public Closest closest(Approach approach) {
    return new Closest(
        approach.metres(),
        place(projection -> projection.fromGrid(approach.from())),
        place(projection -> projection.fromGrid(approach.to())));
  }

  private Place place(Function<GridTransform, Coordinate> point) {
    return new Place(point.apply(output), lonLat.map(point).orElse(null));
  }
}
