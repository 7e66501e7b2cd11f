package org.twinline.routing.bends;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Metric;
import org.twinline.surface.Vector3;

/**
 * The places at which a line may bend: the points of a square lattice that lie in a search area.
 * The lattice passes through the centre of the first cell, and its points are made on first use.
 */
final class BendLattice {
  private static final int TILE_SHIFT = 5;
  private static final int TILE_MASK = (1 << TILE_SHIFT) - 1;
  private static final int BYTES_PER_NODE = 200;

  /** One point of the lattice, with the values that a search needs again and again. */
  final class Node {
    private final int column;
    private final int row;
    private final int cell;
    private final GridPoint at;
    private final double estimate;
    private final Vector3 position;
    private @Nullable Metric metric;
    private @Nullable Metric priced;
    private int number = -1;

    private Node(int column, int row, int cell, GridPoint at) {
      this.column = column;
      this.row = row;
      this.cell = cell;
      this.at = at;
      estimate = area.estimate(cell);
      position = surface.ground().position(at);
    }

    int column() {
      return column;
    }

    int row() {
      return row;
    }

    int cell() {
      return cell;
    }

    GridPoint at() {
      return at;
    }

    /** Returns the A* estimate of the cost from here to the route's start. */
    double estimate() {
      return estimate;
    }

    Vector3 position() {
      return position;
    }

    Metric metric() {
      if (metric == null) {
        metric = surface.ground().metric(at);
      }
      return metric;
    }

    /** Returns the priced length of an offset in cells, at the scale that holds here. */
    double pricedLength(double dx, double dy) {
      if (priced == null) {
        priced = new Metric(squared(1, 0), (squared(1, 1) - squared(1, -1)) / 4, squared(0, 1));
      }
      return Math.sqrt(priced.dot(dx, dy, dx, dy));
    }

    private double squared(double dx, double dy) {
      double length = surface.pricedLength(at.x(), at.y(), dx, dy);
      return length * length;
    }

    /** Returns the number that the search gave this point, or -1. */
    int number() {
      return number;
    }

    void number(int given) {
      number = given;
    }
  }

  private final CostSurface surface;
  private final SearchArea area;
  private final IntPredicate cells;
  private final double pitch;
  private final int columns;
  private final int rows;
  private final int tilesAcross;
  private final @Nullable Node[] @Nullable [] tiles;
  private long bytes;

  /** Takes the points, {@code pitch} cells apart, that lie in some cells of an area. */
  BendLattice(CostSurface surface, SearchArea area, IntPredicate cells, double pitch) {
    this.surface = surface;
    this.area = area;
    this.cells = cells;
    this.pitch = pitch;
    columns = (int) Math.ceil((surface.width() - 0.5) / pitch);
    rows = (int) Math.ceil((surface.height() - 0.5) / pitch);
    tilesAcross = (columns >> TILE_SHIFT) + 1;
    tiles = new Node[tilesAcross * ((rows >> TILE_SHIFT) + 1)][];
    bytes = (long) Integer.BYTES * tiles.length;
  }

  /** Returns a point of the lattice, or null if a line may not bend there. */
  @Nullable Node at(int column, int row) {
    if (column < 0 || row < 0 || column >= columns || row >= rows) {
      return null;
    }
    int index = (row >> TILE_SHIFT) * tilesAcross + (column >> TILE_SHIFT);
    int inTile = (row & TILE_MASK) << TILE_SHIFT | (column & TILE_MASK);
    @Nullable Node[] tile = tiles[index];
    if (tile != null && tile[inTile] != null) {
      return tile[inTile];
    }
    double x = 0.5 + column * pitch;
    double y = 0.5 + row * pitch;
    int cell = surface.cell((int) x, (int) y);
    if (!cells.test(cell) || Double.isInfinite(area.estimate(cell))) {
      return null;
    }
    if (tile == null) {
      tile = new Node[1 << (2 * TILE_SHIFT)];
      tiles[index] = tile;
      bytes += (long) Integer.BYTES * tile.length;
    }
    bytes += BYTES_PER_NODE;
    tile[inTile] = new Node(column, row, cell, new GridPoint(x, y));
    return tile[inTile];
  }

  /**
   * Tells whether a leg between a terminal and a point is tried. It is for all points within {@code
   * linkRadius} lattice steps, and beyond that their spacing doubles with the distance.
   */
  boolean isLinkedTo(Node node, GridPoint terminal, int linkRadius) {
    int spacing = spacing(node.at.cellsTo(terminal), linkRadius);
    return node.column % spacing == 0 && node.row % spacing == 0;
  }

  /** Returns the points for which {@link #isLinkedTo} holds. */
  List<Node> linkedTo(GridPoint terminal, int linkRadius) {
    List<Node> nodes = new ArrayList<>();
    for (int spacing = 1; spacing == 1 || spacing / 2 * linkRadius < columns + rows; spacing *= 2) {
      int middleColumn = (int) (terminal.x() / pitch / spacing);
      int middleRow = (int) (terminal.y() / pitch / spacing);
      for (int row = middleRow - linkRadius - 1; row <= middleRow + linkRadius + 1; row++) {
        for (int column = middleColumn - linkRadius - 1;
            column <= middleColumn + linkRadius + 1;
            column++) {
          Node node = at(column * spacing, row * spacing);
          if (node != null && spacing(node.at.cellsTo(terminal), linkRadius) == spacing) {
            nodes.add(node);
          }
        }
      }
    }
    return nodes;
  }

  private int spacing(double cellsAway, int linkRadius) {
    return Math.max(1, 2 * Integer.highestOneBit((int) (cellsAway / pitch / linkRadius)));
  }

  /** Returns about the heap that the points take. */
  long bytes() {
    return bytes;
  }
}
