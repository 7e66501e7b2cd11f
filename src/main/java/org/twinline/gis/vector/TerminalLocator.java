package org.twinline.gis.vector;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.twinline.InvalidInputException;
import org.twinline.gis.raster.GridTransform;
import org.twinline.gis.raster.RasterFrame;
import org.twinline.gis.text.TypedPoint;
import org.twinline.surface.GridPoint;

/** Finds which CRS a point is in and where that puts it on the raster. */
public final class TerminalLocator {
  private final RasterFrame frame;
  private final CrsCandidates possible;

  public TerminalLocator(RasterFrame frame, CrsCandidates possible) {
    this.frame = frame;
    this.possible = possible;
  }

  public Terminal locate(String input, GivenPoint point) {
    Coordinate at = point.at();
    if (point.form() == TypedPoint.Form.PLAIN) {
      return locate(input, at, possible.of(input, point.crs()));
    }
    List<GridTransform> crsCandidates = List.of(possible.ofDegrees(input, point.crs()));
    Coordinate swapped = new Coordinate(at.y, at.x);
    if (point.form() == TypedPoint.Form.LON_LAT
        || at.equals2D(swapped)
        || firstFit(crsCandidates, swapped).isEmpty()) {
      return locate(input, at, crsCandidates);
    }
    if (firstFit(crsCandidates, at).isPresent()) {
      throw new InvalidInputException(
          input
              + " "
              + GridTransform.echo(at)
              + " is on the raster whichever number is the latitude. Add N or S, and E or W.");
    }
    return locate(input, swapped, crsCandidates);
  }

  public List<Terminal> locate(String input, Layer layer) {
    List<GridTransform> crsCandidates = possible.of(layer);
    List<Terminal> terminals = new ArrayList<>();
    for (Layer.Feature feature : layer.features()) {
      if (feature.parts().stream().anyMatch(Layer::isDamaged)) {
        throw feature.damage(layer.input());
      }
    }
    for (Geometry shape : layer.shapes()) {
      if (!(shape instanceof Point)) {
        throw new InvalidInputException(
            layer.input() + " must hold points, not a " + shape.getGeometryType() + ".");
      }
      terminals.add(locate(input, shape.getCoordinate(), crsCandidates));
    }
    return terminals;
  }

  /**
   * Returns the CRS in which to write a point so that its plain X,Y are read back as that point:
   * the preferred one, if that will do.
   */
  public GridTransform writing(GridPoint point, GridTransform preferred) {
    List<GridTransform> crsCandidates = possible.of("crs", Optional.empty());
    return firstFit(crsCandidates, preferred.fromGrid(point))
        .filter(preferred::hasSameCrs)
        .orElse(crsCandidates.get(0));
  }

  private Terminal locate(String input, Coordinate given, List<GridTransform> crsCandidates) {
    GridTransform projection =
        firstFit(crsCandidates, given).orElseThrow(() -> offRaster(input, given, crsCandidates));
    frame.requireFaithfulAt(projection.toGrid(given));
    return new Terminal(input, given, projection, projection.toGrid(given));
  }

  private Optional<GridTransform> firstFit(List<GridTransform> crsCandidates, Coordinate point) {
    return crsCandidates.stream()
        .filter(reading -> reading.canHold(point) && frame.contains(reading.toGrid(point)))
        .findFirst();
  }

  private InvalidInputException offRaster(
      String input, Coordinate given, List<GridTransform> crsCandidates) {
    Coordinate swapped = new Coordinate(given.y, given.x);
    String remedy =
        firstFit(crsCandidates, swapped).isPresent()
            ? "Swapping x and y would fit: give " + GridTransform.echo(swapped) + "."
            : "Give a point on it, or name the point's CRS.";
    return new InvalidInputException(
        String.format(
            "%s %s is off the raster, whose extent is %s. %s",
            input, GridTransform.echo(given), CrsCandidates.extents(crsCandidates), remedy));
  }
}
