package org.twinline.surface;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.twinline.Monitor;

/**
 * A window of a cost raster held in memory, with grid coordinates of its own that start at 0, 0.
 *
 * <p>Cells are addressed by a single index. A frame of barrier cells surrounds the window, so a
 * solver can look at any neighbour without a bounds check. A barrier costs infinity.
 */
public final class CostSurface {
  static final float BARRIER = Float.POSITIVE_INFINITY;

  /** The leeway without a clearance: all the way to the cell's edge. */
  static final double WHOLE_CELL = 0.5;

  private final int width;
  private final int height;
  private final int stride;
  private final float[] costs;
  private final float leastPositive;
  private final float leastCost;
  private final Ground ground;
  private final PricedLength lengths;
  private final double leeway;

  /** For each cell, a bit for every step that is closed although its cells are open. */
  private final byte @Nullable [] closedSteps;

  private final @Nullable Surcharge surcharge;

  /** The ground lengths of steps. They are made only for a surcharge, which alone needs them. */
  private final PricedLength metres;

  /** Takes over {@code costs}, which includes the frame. */
  CostSurface(
      int width, int height, float[] costs, Ground ground, PricedLength lengths, double leeway) {
    this.closedSteps = null;
    this.surcharge = null;
    this.metres = lengths;
    this.width = width;
    this.height = height;
    this.stride = width + 2;
    this.costs = costs;
    this.ground = ground;
    this.lengths = lengths;
    this.leeway = leeway;
    float least = BARRIER;
    boolean anyFree = false;
    for (float cost : costs) {
      if (cost < least) {
        anyFree |= cost == 0;
        least = cost > 0 ? cost : least;
      }
    }
    leastPositive = least == BARRIER ? 1 : least;
    leastCost = anyFree ? 0 : leastPositive;
  }

  private CostSurface(
      CostSurface cells, byte @Nullable [] closedSteps, @Nullable Surcharge surcharge) {
    width = cells.width;
    height = cells.height;
    stride = cells.stride;
    costs = cells.costs;
    leastPositive = cells.leastPositive;
    leastCost = cells.leastCost;
    ground = cells.ground;
    lengths = cells.lengths;
    leeway = cells.leeway;
    this.closedSteps = closedSteps;
    this.surcharge = surcharge;
    metres = surcharge == null ? lengths : PricedLength.of(ground, width, height, CostPer.M);
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public Ground ground() {
    return ground;
  }

  /** Returns the length of an array that has a place for every cell index. */
  public int indexCount() {
    return costs.length;
  }

  /** Returns the index of a cell; the column and row may lie one outside the window. */
  public int cell(int col, int row) {
    return (row + 1) * stride + col + 1;
  }

  public int col(int cell) {
    return cell % stride - 1;
  }

  public int row(int cell) {
    return cell / stride - 1;
  }

  public GridPoint centre(int cell) {
    return GridPoint.centreOf(col(cell), row(cell));
  }

  /** Returns what a {@link Step} adds to a cell index. */
  public int offset(int step) {
    return Step.rows(step) * stride + Step.cols(step);
  }

  public float cost(int cell) {
    return costs[cell];
  }

  /** Returns the cost of any cell; everything off the window is a barrier. */
  public float cost(int col, int row) {
    return col < 0 || row < 0 || col >= width || row >= height ? BARRIER : costs[cell(col, row)];
  }

  public boolean isOpen(int cell) {
    return costs[cell] != BARRIER;
  }

  public boolean isOpen(int col, int row) {
    return cost(col, row) != BARRIER;
  }

  /** Returns the lowest cost above zero, or 1 if there is none. */
  public float leastPositiveCost() {
    return leastPositive;
  }

  /** Returns about what the cheapest step costs that is not free. */
  public double leastStepCost() {
    return 2 * halfStep(0, 0, 0) * leastPositive;
  }

  /** Returns a cost that no way along the grid across an offset of whole cells is under. */
  public double leastCost(int cols, int rows) {
    return leastCost * lengths.leastAcross(cols, rows);
  }

  /** Returns an open cell that holds or touches a point, or -1 if there is none. */
  public int openCellAt(GridPoint point) {
    for (int row = (int) Math.floor(point.y()); row >= point.y() - 1; row--) {
      for (int col = (int) Math.floor(point.x()); col >= point.x() - 1; col--) {
        if (isOpen(col, row)) {
          return cell(col, row);
        }
      }
    }
    return -1;
  }

  /** Tells whether a step from an open cell exists: a diagonal needs all four of its cells open. */
  public boolean allowsStep(int cell, int step) {
    return (closedSteps(cell) & 1 << step) == 0
        && isOpen(cell + offset(step))
        && (!Step.isDiagonal(step)
            || (isOpen(cell + Step.cols(step)) && isOpen(cell + Step.rows(step) * stride)))
        && (surcharge == null || stepSurcharge(col(cell), row(cell), step) != BARRIER);
  }

  /** Returns this surface with other prices on top of its cells' values, or with none. */
  public CostSurface withSurcharge(@Nullable Surcharge other) {
    return new CostSurface(this, closedSteps, other);
  }

  /** Returns the prices on top of the cells' values. */
  public Optional<Surcharge> surcharge() {
    return Optional.ofNullable(surcharge);
  }

  public boolean hasSurcharge() {
    return surcharge != null;
  }

  /** Tells whether a line through a cell of the surface may have to pay a surcharge. */
  public boolean hasSurcharge(int col, int row) {
    return surcharge != null && surcharge.at(col, row) != null;
  }

  /** Returns the whole cost of the half of a step that lies in the cell it starts from. */
  public double halfStepCost(int col, int row, int step) {
    return cost(cell(col, row)) * halfStep(col, row, step) + halfStepSurcharge(col, row, step);
  }

  /** Returns the part of {@link #halfStepCost} that does not come from the cell's value. */
  public double halfStepSurcharge(int col, int row, int step) {
    Surcharge.InCell prices = surcharge == null ? null : surcharge.at(col, row);
    return prices == null ? 0 : prices.ofHalfStep(step, metres.ofHalfStep(col, row, step));
  }

  /** Returns the surcharge on both halves of a step between two cells of the surface. */
  public double stepSurcharge(int col, int row, int step) {
    return halfStepSurcharge(col, row, step)
        + halfStepSurcharge(col + Step.cols(step), row + Step.rows(step), Step.opposite(step));
  }

  /** Returns the surcharge on a segment that lies in one cell of the surface. */
  public double surcharge(int col, int row, GridPoint from, GridPoint to) {
    Surcharge.InCell prices = surcharge == null ? null : surcharge.at(col, row);
    if (prices == null) {
      return 0;
    }
    GridPoint middle = from.towards(to, 0.5);
    return prices.of(
        from, to, metres.of(middle.x(), middle.y(), to.x() - from.x(), to.y() - from.y()));
  }

  /** Returns a bit for each step from a cell that is closed although its cells are open. */
  public int closedSteps(int cell) {
    return closedSteps == null ? 0 : closedSteps[cell] & 0xff;
  }

  /**
   * Returns this surface with other closed steps, which it takes over. Each must be closed from
   * both ends.
   */
  public CostSurface withClosedSteps(byte[] steps) {
    return new CostSurface(this, steps, surcharge);
  }

  /**
   * Returns this surface with all its steps, and the cells that had a closed one as barriers, but
   * for those that are {@code kept}.
   */
  public CostSurface withStepsAsBarriers(int... kept) {
    return withStepsPriced(BARRIER, kept);
  }

  /**
   * Returns this surface with all its steps, and the cells that had a closed one far dearer than
   * any other.
   */
  public CostSurface withStepsDear() {
    double dearest =
        IntStream.range(0, costs.length)
            .filter(this::isOpen)
            .mapToDouble(this::cost)
            .max()
            .orElse(0);
    return withStepsPriced((float) Math.min(1e30, 100 * Math.max(dearest, leastPositive)));
  }

  /**
   * Returns this surface with all its steps, and {@code extra} added to the value of each cell that
   * had a closed one, but for those that are {@code kept}.
   */
  public CostSurface withStepsPriced(float extra, int... kept) {
    if (closedSteps == null) {
      return this;
    }
    float[] priced = costs.clone();
    for (int cell = 0; cell < priced.length; cell++) {
      priced[cell] += closedSteps[cell] == 0 ? 0 : extra;
    }
    IntStream.of(kept).forEach(cell -> priced[cell] = costs[cell]);
    return new CostSurface(width, height, priced, ground, lengths, leeway).withSurcharge(surcharge);
  }

  /** Tells whether {@link #halfStep} is the same in every cell. */
  public boolean hasUniformSteps() {
    return lengths.isUniform();
  }

  /** Tells whether steps in neighbouring cells differ in length by no more than floats resolve. */
  public boolean hasSteadySteps() {
    return lengths.drift() < 2e-7;
  }

  /** Returns the priced length of the half of a step that lies in the cell it starts from. */
  public double halfStep(int col, int row, int step) {
    return lengths.ofHalfStep(col, row, step);
  }

  /** Returns the priced length of an offset at the scale that holds at (x, y). */
  public double pricedLength(double x, double y, double dx, double dy) {
    return lengths.of(x, y, dx, dy);
  }

  /**
   * Returns the line integral of cost along a segment, with any {@link Surcharge}, or infinity if
   * the segment enters a barrier or passes within a hundredth of a cell of one's corner. That
   * margin survives the rounding and reprojection of the output.
   */
  public double integral(GridPoint from, GridPoint to) {
    return LineIntegral.along(this, from, to);
  }

  public double integral(Polyline line) {
    double sum = 0;
    for (int i = 1; i < line.size(); i++) {
      sum += integral(line.get(i - 1), line.get(i));
    }
    return sum;
  }

  /**
   * Returns this surface with {@code factor} by {@code factor} cells as one, at their mean cost.
   *
   * @param strict whether a single barrier closes a coarse cell, so that even the thinnest wall
   *     survives; otherwise only a cell of nothing but barriers is closed
   * @param keepOpen points whose coarse cells stay open regardless
   */
  public CostSurface coarsened(
      int factor, boolean strict, List<GridPoint> keepOpen, Monitor monitor) {
    return Coarsening.of(this, factor, strict, keepOpen, monitor);
  }

  /** Returns how many cells a line may stray from an open centre towards a closed one. */
  double leeway() {
    return leeway;
  }

  PricedLength lengths() {
    return lengths;
  }
}
