package org.twinline.routing.cost;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.twinline.surface.CostSurface;
import org.twinline.surface.GridPoint;
import org.twinline.surface.Ground;
import org.twinline.surface.Step;
import org.twinline.surface.Surcharge;
import org.twinline.surface.Window;

/**
 * A {@link CostSum} for each cell of a surface.
 *
 * <p>Solvers ask for the price of millions of steps, so each cell keeps only the terms that reach
 * it, and the prices of its eight half steps. That is worked out for a block of cells when a solver
 * first comes to it, since a search seldom visits most of a raster.
 */
final class CostTable implements Surcharge {
  private static final int BLOCK = 8;
  private static final @Nullable InCell[] FREE = new InCell[BLOCK * BLOCK];

  private final CostSum sum;
  private final Ground ground;
  private final int blocksAcross;
  private final AtomicReferenceArray<@Nullable InCell[]> blocks;

  CostTable(CostSum sum, CostSurface cells) {
    this.sum = sum;
    ground = cells.ground();
    blocksAcross = cells.width() / BLOCK + 1;
    blocks = new AtomicReferenceArray<>(blocksAcross * (cells.height() / BLOCK + 1));
  }

  CostSum sum() {
    return sum;
  }

  @Override
  public @Nullable InCell at(int col, int row) {
    int index = row / BLOCK * blocksAcross + col / BLOCK;
    @Nullable InCell[] block = blocks.get(index);
    if (block == null) {
      // Two threads may both do this, and then get the same result.
      block = block(col & -BLOCK, row & -BLOCK);
      blocks.set(index, block);
    }
    return block[row % BLOCK * BLOCK + col % BLOCK];
  }

  private @Nullable InCell[] block(int left, int top) {
    // The scale may change across a block, most of all between its corners.
    double diagonal =
        1.05
            * Math.max(
                ground.longestDiagonal(GridPoint.centreOf(left, top)),
                ground.longestDiagonal(GridPoint.centreOf(left + BLOCK - 1, top + BLOCK - 1)));
    CostTerm.Square square =
        new CostTerm.Square(new Window(left, top, BLOCK, BLOCK), diagonal * BLOCK / 2);
    List<CostTerm.Local> terms =
        sum.terms().stream().flatMap(term -> term.in(square).stream()).toList();
    if (terms.isEmpty()) {
      return FREE;
    }
    @Nullable InCell[] cells = new InCell[BLOCK * BLOCK];
    fill(cells, square, terms);
    return cells;
  }

  /** Prices a square, and divides it into quarters for as long as its cells may differ. */
  private static void fill(
      @Nullable InCell[] block, CostTerm.Square square, List<CostTerm.Local> terms) {
    Window cells = square.cells();
    if (cells.width() == 1 || terms.stream().allMatch(term -> term.flatRate().isPresent())) {
      InCell prices = terms.isEmpty() ? null : new CellPrices(square.middle(), terms);
      for (int row = cells.row(); row < cells.row() + cells.height(); row++) {
        int first = row % BLOCK * BLOCK + cells.col() % BLOCK;
        Arrays.fill(block, first, first + cells.width(), prices);
      }
      return;
    }
    int half = cells.width() / 2;
    for (int quarter = 0; quarter < 4; quarter++) {
      CostTerm.Square part =
          new CostTerm.Square(
              new Window(
                  cells.col() + (quarter & 1) * half,
                  cells.row() + (quarter >> 1) * half,
                  half,
                  half),
              square.reach() / 2);
      fill(block, part, terms.stream().flatMap(term -> term.in(part).stream()).toList());
    }
  }

  /** The prices of one cell, or of several in which every term has a flat rate. */
  private static final class CellPrices implements InCell {
    private static final double[] NOTHING = new double[Step.COUNT];

    private final double flatRate;
    private final CostTerm.Local[] varying;
    private final double[] halfSteps;

    CellPrices(GridPoint centre, List<CostTerm.Local> terms) {
      flatRate = terms.stream().mapToDouble(term -> term.flatRate().orElse(0)).sum();
      varying =
          terms.stream().filter(term -> term.flatRate().isEmpty()).toArray(CostTerm.Local[]::new);
      halfSteps = varying.length == 0 ? NOTHING : new double[Step.COUNT];
      for (int step = 0; step < Step.COUNT && varying.length > 0; step++) {
        halfSteps[step] = of(centre, centre.plus(Step.cols(step) / 2.0, Step.rows(step) / 2.0), 0);
      }
    }

    @Override
    public double of(GridPoint from, GridPoint to, double metres) {
      double price = 0;
      for (CostTerm.Local term : varying) {
        price += term.of(from, to);
      }
      return price + flatRate * metres;
    }

    @Override
    public double ofHalfStep(int step, double metres) {
      return halfSteps[step] + flatRate * metres;
    }
  }
}
