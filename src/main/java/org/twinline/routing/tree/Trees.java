package org.twinline.routing.tree;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.twinline.Monitor;
import org.twinline.surface.CostSurface;

/** Makes the trees that may cover much of a surface, by the algorithm that suits its size. */
public final class Trees {
  /**
   * From this many cells on, a tree no longer fits the processor's caches, and tiles are quicker.
   */
  private static final int FEWEST_CELLS_FOR_TILES = 2_500_000;

  private Trees() {}

  /**
   * Returns a tree whose costs are lower bounds for all routes.
   *
   * @param goals the cells that matter most, towards which a large tree grows first; may be none
   */
  public static CostTree from(
      CostSurface surface, int[] roots, int[] goals, int threads, Monitor monitor) {
    return suitsTiles(surface)
        ? new TiledTree(
            surface, roots, StepFilter.ANY, Goal.of(surface, goals), true, threads, monitor)
        : new DijkstraTree(surface, roots, StepFilter.ANY, monitor);
  }

  /**
   * Returns a tree of the whole steps that a filter allows, which several threads may ask at once.
   */
  public static CostTree filtered(
      CostSurface surface, int root, int goal, StepFilter filter, int threads, Monitor monitor) {
    int[] roots = {root};
    return suitsTiles(surface)
        ? new TiledTree(
            surface, roots, filter, Goal.of(surface, new int[] {goal}), false, threads, monitor)
        : new DijkstraTree(surface, roots, filter, null, monitor);
  }

  /**
   * Returns a tree of whole steps whose roots each begin at a cost, and which grows towards the
   * roots of any {@code guide} first.
   */
  public static CostTree fromCosts(
      CostSurface surface,
      Map<Integer, Double> roots,
      StepFilter filter,
      @Nullable CostTree guide,
      int threads,
      Monitor monitor) {
    int[] none = {};
    if (!suitsTiles(surface)) {
      DijkstraTree tree = new DijkstraTree(surface, none, filter, guide, monitor);
      roots.forEach(tree::addRoot);
      return tree;
    }
    Goal goal = guide instanceof TiledTree tiled ? Goal.of(tiled) : (col, row) -> 0;
    TiledTree tree = new TiledTree(surface, none, filter, goal, false, threads, monitor);
    roots.forEach(tree::addRoot);
    return tree;
  }

  private static boolean suitsTiles(CostSurface surface) {
    return (long) surface.width() * surface.height() > FEWEST_CELLS_FOR_TILES;
  }

  /**
   * Returns a tree of whole steps that grows towards the roots of {@code guide} first. No proof may
   * rest on its paths.
   *
   * @param filter may be asked by several threads at once
   */
  public static CostTree guided(
      CostSurface surface,
      int[] roots,
      StepFilter filter,
      @Nullable CostTree guide,
      Monitor monitor) {
    return guide instanceof TiledTree tiled
        ? tiled.towardsRoots(surface, roots, filter, false, monitor)
        : new DijkstraTree(surface, roots, filter, guide, monitor);
  }

  /**
   * Returns a tree that has reached the cells on all ways from some roots to those of {@code guide}
   * that cost at most {@code limit}, and hardly any others.
   */
  public static CostTree between(
      CostSurface surface, int[] roots, CostTree guide, double limit, Monitor monitor) {
    guide.growTo(limit);
    CostTree tree =
        guide instanceof TiledTree tiled
            ? tiled.towardsRoots(surface, roots, StepFilter.ANY, true, monitor)
            : new DijkstraTree(
                surface, roots, (from, to, cost) -> cost + guide.atLeast(to) <= limit, monitor);
    tree.growTo(limit);
    return tree;
  }
}
