package org.twinline.routing.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.twinline.Monitor;
import org.twinline.routing.work.Workers;
import org.twinline.surface.CostSurface;
import org.twinline.surface.Step;

/**
 * A tree for large surfaces, grown a {@link Tile} at a time on several threads. Dijkstra's order
 * jumps about its whole frontier, and so waits for memory at every cell; a tile stays in the cache.
 *
 * <p>It is a label-correcting search. A tile is searched from the costs of the cells round it, and
 * again whenever one of those improves. Each round searches the tiles with the cheapest such cells,
 * in order. Two tiles run at once only if they do not touch, so the result is that of one thread.
 *
 * <p>In a maze, the cheapest way returns to each tile many times, and each return corrects all that
 * lies beyond. So the work is counted, and past a limit the tree begins anew as a {@link
 * DijkstraTree}.
 */
final class TiledTree implements CostTree {
  /**
   * Growth goes this share beyond its limit, so that rounding to floats hides no cell within it.
   */
  private static final double MARGIN = 1e-6;

  private static final int MOST_TILES_IN_ROUND = 256;

  /** The searches of this many tiles are kept for their next run. Any other begins anew. */
  private static final int KEPT_SEARCHES = 3 * MOST_TILES_IN_ROUND;

  /** Starting a thread takes about as long as searching a tile. */
  private static final int TILES_PER_THREAD = 3;

  /**
   * Tiles are given up when their cells have been expanded this often on average. On real rasters
   * they are expanded once or twice.
   */
  private static final int MOST_EXPANSIONS_PER_CELL = 8;

  /** Reading a tile's halo and storing its costs takes as long as expanding this many cells. */
  private static final int EXPANSIONS_PER_RUN = 256;

  private final CostSurface surface;
  private final StepFilter filter;
  private final Goal goal;
  private final boolean turns;
  private final int threads;
  private final Monitor monitor;
  private final int across;
  private final @Nullable Tile[] tiles;

  /** By tile, its roots and their costs. */
  private final Map<Integer, Map<Integer, Double>> roots = new HashMap<>();

  private final TileQueue queue = new TileQueue();

  /** By tile, the least recently used first. */
  private final Map<Integer, TileSearch> searches = new LinkedHashMap<>();

  /** About what it costs to cross a tile. A round takes the tiles within this of the cheapest. */
  private final double span;

  /** The least cost of any way to the goal, as far as the roots knew it. */
  private double shortest = Double.POSITIVE_INFINITY;

  /** The limit that the tree has grown to. */
  private double grown = -1;

  /** What any way that has not been followed yet costs at least, when continued to the goal. */
  private double frontier = Double.POSITIVE_INFINITY;

  /** The expansions left. They begin at one for each cell, so that a small maze does not count. */
  private final AtomicLong allowance = new AtomicLong();

  /** The tree that answers for this one, once tiles have been given up. */
  private @Nullable DijkstraTree fallback;

  TiledTree(
      CostSurface surface,
      int[] rootCells,
      StepFilter filter,
      Goal goal,
      boolean turns,
      int threads,
      Monitor monitor) {
    this.surface = surface;
    this.filter = filter;
    this.goal = goal;
    this.turns = turns;
    this.threads = threads;
    this.monitor = monitor;
    across = (surface.width() >> Tile.SHIFT) + 1;
    tiles = new Tile[across * ((surface.height() >> Tile.SHIFT) + 1)];
    span = Tile.SIDE * typicalStep(surface);
    allowance.set(surface.indexCount());
    IntStream.of(rootCells).forEach(root -> addRoot(root, 0));
  }

  /** Adds a root that is reached at a cost. The tree must not have grown yet. */
  void addRoot(int cell, double cost) {
    int col = surface.col(cell);
    int row = surface.row(cell);
    roots.computeIfAbsent(tileAt(col, row), tile -> new LinkedHashMap<>()).put(cell, cost);
    TileQueue.Entry entry = entry(col, row, cost);
    queue.add(entry);
    shortest = Math.min(shortest, entry.bound());
    frontier = shortest;
  }

  /** Returns a tree on the same threads that grows towards the roots of this one. */
  TiledTree towardsRoots(
      CostSurface on, int[] from, StepFilter allowed, boolean turning, Monitor watch) {
    return new TiledTree(on, from, allowed, Goal.of(this), turning, threads, watch);
  }

  @Override
  public int growToAny(int... targets) {
    while (fallback == null
        && IntStream.of(targets).noneMatch(this::reaches)
        && Double.isFinite(frontier)) {
      // Tiles are searched in the order of their costs only within one limit, so few large rises
      // waste less work than many small ones.
      grow(frontier + Math.max(span / 4, (frontier - shortest) / 3), targets);
    }
    searches.clear();
    if (fallback != null) {
      int reached = fallback.growToAny(targets);
      frontier = fallback.leastUnreached();
      return reached;
    }
    return IntStream.of(targets)
        .filter(this::reaches)
        .boxed()
        .min(Comparator.comparingDouble(this::atLeast))
        .orElse(-1);
  }

  @Override
  public void growTo(double limit) {
    if (fallback == null) {
      grow(limit);
    }
    searches.clear();
    if (fallback != null) {
      fallback.growTo(limit * (1 + MARGIN));
      frontier = fallback.leastUnreached();
    }
  }

  @Override
  public boolean reaches(int cell) {
    return fallback != null
        ? fallback.reaches(cell)
        : reaches(surface.col(cell), surface.row(cell));
  }

  private boolean reaches(int col, int row) {
    float cost = cost(col, row);
    return cost < Float.MAX_VALUE
        && (Double.isInfinite(frontier) || cost + goal.atLeast(col, row) <= grown);
  }

  @Override
  public double atLeast(int cell) {
    return atLeast(surface.col(cell), surface.row(cell));
  }

  double atLeast(int col, int row) {
    if (fallback != null) {
      int cell = surface.cell(col, row);
      return fallback.reaches(cell) ? fallback.atLeast(cell) : frontier;
    }
    double cost = cost(col, row);
    double found = cost < Float.MAX_VALUE ? cost : Double.POSITIVE_INFINITY;
    double rest = goal.atLeast(col, row);
    return found + rest <= frontier ? found : Math.max(0, frontier - rest);
  }

  @Override
  public BitSet explored() {
    if (fallback != null) {
      return fallback.explored();
    }
    BitSet cells = new BitSet(surface.indexCount());
    for (Tile tile : tiles) {
      for (int row = 0;
          tile != null && row < Math.min(Tile.SIDE, surface.height() - tile.top);
          row++) {
        int first = surface.cell(tile.left, tile.top + row);
        cells.set(first, first + Math.min(Tile.SIDE, surface.width() - tile.left));
      }
    }
    return cells;
  }

  @Override
  public int parent(int cell) {
    if (fallback != null) {
      return fallback.parent(cell);
    }
    int col = surface.col(cell);
    int row = surface.row(cell);
    int step = Objects.requireNonNull(tiles[tileAt(col, row)]).arrivals[Tile.place(col, row)];
    return step == Tile.NO_STEP ? -1 : cell - surface.offset(step);
  }

  /** Grows to a limit, or only as far as the cheapest of some targets if that is less. */
  private void grow(double most, int... targets) {
    if (most <= grown) {
      return;
    }
    goal.prepare(most);
    double limit = most;
    int[] round;
    do {
      for (int target : targets) {
        int col = surface.col(target);
        int row = surface.row(target);
        if (cost(col, row) < Float.MAX_VALUE) {
          limit = Math.min(limit, cost(col, row) + goal.atLeast(col, row));
        }
      }
      queue.limitTo(limit * (1 + MARGIN));
      round = queue.take(span, MOST_TILES_IN_ROUND);
      search(round);
      if (allowance.get() < 0) {
        giveUpTiles();
        return;
      }
    } while (round.length > 0);
    grown = Math.max(grown, limit);
    frontier = queue.leastBound();
  }

  /** The new tree has no goal, so it reaches all that this one did within the same limit. */
  private void giveUpTiles() {
    Arrays.fill(tiles, null);
    searches.clear();
    DijkstraTree tree = new DijkstraTree(surface, new int[0], filter, null, turns, monitor);
    roots.values().forEach(inTile -> inTile.forEach(tree::addRoot));
    tree.growTo(grown * (1 + MARGIN));
    fallback = tree;
  }

  boolean hasGivenUpTiles() {
    return fallback != null;
  }

  private void search(int[] round) {
    Map<Integer, Integer> turnOf = new HashMap<>();
    List<TileSearch> searchOf = new ArrayList<>();
    List<CountDownLatch> done = new ArrayList<>();
    List<Map<Integer, TileQueue.Entry>> gains = new ArrayList<>();
    for (int tile : round) {
      if (tiles[tile] == null) {
        tiles[tile] = new Tile(tile % across * Tile.SIDE, tile / across * Tile.SIDE);
        allowance.addAndGet(MOST_EXPANSIONS_PER_CELL * Tile.SIDE * Tile.SIDE);
      }
      turnOf.put(tile, done.size());
      searchOf.add(searchFor(tile));
      done.add(new CountDownLatch(1));
      gains.add(new HashMap<>());
    }
    Workers.run(
        round.length,
        Math.min(threads, 1 + round.length / TILES_PER_THREAD),
        monitor,
        (turn, pulse) -> {
          pulse.run();
          for (int step = 0; step < Step.COUNT; step++) {
            int other =
                turnOf.getOrDefault(round[turn] + Step.rows(step) * across + Step.cols(step), turn);
            while (other < turn
                && !done.get(other).await(Workers.PATIENCE_MILLIS, TimeUnit.MILLISECONDS)) {
              pulse.run();
            }
          }
          search(round[turn], searchOf.get(turn), gains.get(turn));
          done.get(turn).countDown();
        });
    for (int turn = 0; turn < round.length; turn++) {
      for (TileQueue.Entry gain : gains.get(turn).values()) {
        // A tile whose turn came later in this round has used the gain already.
        if (turnOf.getOrDefault(gain.tile(), -1) < turn) {
          queue.add(gain);
        }
      }
    }
  }

  private void search(int tile, TileSearch search, Map<Integer, TileQueue.Entry> gains) {
    int expanded =
        search.run(
            Objects.requireNonNull(tiles[tile]),
            roots.getOrDefault(tile, Map.of()),
            (col, row) -> {
              Tile other = holding(col, row);
              return other == null ? Double.POSITIVE_INFINITY : other.onRim(col, row);
            },
            new StepCosts(surface, turns),
            filter,
            (col, row, cost) ->
                gains.merge(tileAt(col, row), entry(col, row, cost), TileQueue.Entry::with));
    allowance.addAndGet(-expanded - EXPANSIONS_PER_RUN);
  }

  private TileSearch searchFor(int tile) {
    TileSearch search = searches.remove(tile);
    if (search == null) {
      search =
          searches.size() < KEPT_SEARCHES
              ? new TileSearch()
              : searches.remove(searches.keySet().iterator().next());
      Objects.requireNonNull(search).clear();
    }
    searches.put(tile, search);
    return search;
  }

  private TileQueue.Entry entry(int col, int row, double cost) {
    return new TileQueue.Entry(tileAt(col, row), cost, cost + goal.atLeast(col, row));
  }

  /** Returns the cost found so far, or at least the largest float if there is none. */
  private float cost(int col, int row) {
    Tile tile = holding(col, row);
    return tile == null ? Float.POSITIVE_INFINITY : tile.costs[Tile.place(col, row)];
  }

  private @Nullable Tile holding(int col, int row) {
    return col < 0 || row < 0 || col >= surface.width() || row >= surface.height()
        ? null
        : tiles[tileAt(col, row)];
  }

  private int tileAt(int col, int row) {
    return (row >> Tile.SHIFT) * across + (col >> Tile.SHIFT);
  }

  /** Returns the cost of a step on the cheaper ground, which is where the cheapest ways run. */
  private static double typicalStep(CostSurface surface) {
    double[] sample =
        IntStream.range(0, 1024)
            .map(i -> (int) (i * 2_654_435_761L % surface.indexCount()))
            .mapToDouble(surface::cost)
            .filter(cost -> cost > 0 && Double.isFinite(cost))
            .sorted()
            .toArray();
    return surface.leastStepCost()
        * (sample.length == 0 ? 1 : sample[sample.length / 4] / surface.leastPositiveCost());
  }
}
