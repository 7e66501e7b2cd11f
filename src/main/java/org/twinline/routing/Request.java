package org.twinline.routing;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.twinline.InvalidInputException;
import org.twinline.surface.GridPoint;

/** The routes that are asked for. Points are in grid coordinates and lengths in ground metres. */
public final class Request {
  public static final int MOST_ROUTES = 6;
  public static final int MOST_SHARED = 100;
  public static final int LARGEST_GRID_SIZE = 2000;

  private final List<GridPoint> starts;
  private final List<GridPoint> ends;
  private final int routes;
  private final OptionalDouble givenSeparation;
  private final OptionalDouble terminalRadius;
  private final Method method;
  private final OptionalInt gridSize;
  private final int moves;
  private final boolean straighten;
  private final double width;
  private final List<GridPoint> shared;
  private final List<ExistingLine> existing;
  private final BendRules bends;
  private final double minSeparation;
  private final Prices prices;

  private Request(Builder builder) {
    starts = List.copyOf(builder.starts);
    ends = List.copyOf(builder.ends);
    routes = builder.routes;
    shared = builder.shared;
    existing = builder.existing;
    bends = builder.bends;
    minSeparation = builder.minSeparation;
    prices = builder.prices;
    givenSeparation = builder.separation;
    terminalRadius = builder.terminalRadius;
    method = builder.method;
    gridSize = builder.gridSize;
    moves = builder.moves;
    straighten = builder.straighten;
    width = builder.width;
  }

  /** Starts a request. Each list holds one point for all routes, or one point for each. */
  public static Builder between(List<GridPoint> starts, List<GridPoint> ends) {
    return new Builder(starts, ends);
  }

  public static Builder between(GridPoint start, GridPoint end) {
    return new Builder(List.of(start), List.of(end));
  }

  public List<GridPoint> starts() {
    return starts;
  }

  public List<GridPoint> ends() {
    return ends;
  }

  public int routes() {
    return routes;
  }

  /**
   * Returns the separation; for one route that was given none, the widest that an existing line
   * asks.
   */
  public double separation() {
    return givenSeparation.orElseGet(
        () -> existing.stream().mapToDouble(ExistingLine::separation).max().orElse(0));
  }

  /** Returns the radius of the terminal zones: the separation, unless it was set. */
  public double terminalRadius() {
    return terminalRadius.orElse(separation());
  }

  public boolean radiusFollowsSeparation() {
    return terminalRadius.isEmpty();
  }

  public Method method() {
    return method;
  }

  /** Returns the diamond's K, or nothing to take it from the raster's resolution. */
  public OptionalInt gridSize() {
    return gridSize;
  }

  public int moves() {
    return moves;
  }

  public boolean straighten() {
    return straighten;
  }

  /** Returns the width of the right-of-way, or 0 if there is none. */
  public double width() {
    return width;
  }

  /** Returns the points, other than terminals, round which routes may meet. */
  public List<GridPoint> shared() {
    return shared;
  }

  public List<ExistingLine> existing() {
    return existing;
  }

  public BendRules bends() {
    return bends;
  }

  /** Returns the distance that routes keep from each other inside the zones too, or 0. */
  public double minSeparation() {
    return minSeparation;
  }

  public Prices prices() {
    return prices;
  }

  /** Returns this request with other existing lines. */
  public Request withExisting(List<ExistingLine> lines) {
    return toBuilder().existing(lines).build();
  }

  /** Returns this request with other prices. */
  public Request withPrices(Prices others) {
    return toBuilder().prices(others).build();
  }

  private Builder toBuilder() {
    Builder builder =
        between(starts, ends)
            .routes(routes)
            .method(method)
            .moves(moves)
            .straighten(straighten)
            .width(width)
            .shared(shared)
            .bends(bends)
            .minSeparation(minSeparation)
            .prices(prices)
            .existing(existing);
    builder.separation = givenSeparation;
    builder.terminalRadius = terminalRadius;
    builder.gridSize = gridSize;
    return builder;
  }

  /** Tells whether any line has to keep away from another, so that zones matter. */
  public boolean keepsApart() {
    return routes > 1 || !existing.isEmpty();
  }

  /** Collects the inputs; {@link #build} checks them. */
  public static final class Builder {
    private final List<GridPoint> starts;
    private final List<GridPoint> ends;
    private int routes = 2;
    private OptionalDouble separation = OptionalDouble.empty();
    private OptionalDouble terminalRadius = OptionalDouble.empty();
    private Method method = Method.AUTO;
    private OptionalInt gridSize = OptionalInt.empty();
    private int moves = 3;
    private boolean straighten = true;
    private double width;
    private List<GridPoint> shared = List.of();
    private List<ExistingLine> existing = List.of();
    private BendRules bends = BendRules.NONE;
    private double minSeparation;
    private Prices prices = Prices.NONE;

    private Builder(List<GridPoint> starts, List<GridPoint> ends) {
      this.starts = starts;
      this.ends = ends;
    }

    public Builder routes(int count) {
      routes = count;
      return this;
    }

    public Builder separation(double metres) {
      separation = OptionalDouble.of(metres);
      return this;
    }

    public Builder terminalRadius(double metres) {
      terminalRadius = OptionalDouble.of(metres);
      return this;
    }

    public Builder method(Method choice) {
      method = choice;
      return this;
    }

    public Builder gridSize(int size) {
      gridSize = OptionalInt.of(size);
      return this;
    }

    public Builder moves(int count) {
      moves = count;
      return this;
    }

    public Builder straighten(boolean wanted) {
      straighten = wanted;
      return this;
    }

    public Builder width(double metres) {
      width = metres;
      return this;
    }

    public Builder shared(List<GridPoint> points) {
      shared = List.copyOf(points);
      return this;
    }

    public Builder existing(List<ExistingLine> lines) {
      existing = List.copyOf(lines);
      return this;
    }

    public Builder bends(BendRules rules) {
      bends = rules;
      return this;
    }

    public Builder minSeparation(double metres) {
      minSeparation = metres;
      return this;
    }

    public Builder prices(Prices others) {
      prices = others;
      return this;
    }

    /** Returns the request, or throws an {@link InvalidInputException} that names the input. */
    public Request build() {
      require(
          routes >= 1 && routes <= MOST_ROUTES,
          "routes must be from 1 to " + MOST_ROUTES + ", not " + routes + ".");
      requireTerminals("start", starts);
      requireTerminals("end", ends);
      require(
          shared.size() <= MOST_SHARED,
          "shared has " + shared.size() + " points, and the limit is " + MOST_SHARED + ".");
      require(
          shared.stream().allMatch(point -> Double.isFinite(point.x() + point.y())),
          "shared has a coordinate that is not a finite number.");
      require(
          starts.stream().noneMatch(ends::contains),
          "start and end are the same point. Give two different points.");
      require(
          routes == 1 || separation.isPresent(),
          "separation is required for " + routes + " routes. Give a length such as 5km.");
      requireLength("separation", separation.orElse(0));
      require(
          routes == 1 || separation.orElse(0) > 0,
          "separation must be greater than zero. To share no cell, give the size of one cell.");
      requireLength("terminalRadius", terminalRadius.orElse(0));
      requireLength("width", width);
      requireLength("minSeparation", minSeparation);
      require(
          routes == 1 || minSeparation <= separation.orElse(0),
          "minSeparation must not be greater than the separation. It is the smaller distance that holds inside the zones too.");
      require(moves == 2 || moves == 3, "moves must be 2 or 3, not " + moves + ".");
      int size = gridSize.orElse(2);
      require(
          size >= 2 && size <= LARGEST_GRID_SIZE,
          "gridSize must be from 2 to " + LARGEST_GRID_SIZE + ", not " + size + ".");
      require(
          method != Method.DIAMOND || routes <= 2,
          "method diamond finds two routes, not " + routes + ". Use method auto or exact.");
      return new Request(this);
    }

    private void requireTerminals(String name, List<GridPoint> points) {
      require(
          points.size() == 1 || points.size() == routes,
          name
              + " has "
              + points.size()
              + " points but routes is "
              + routes
              + ". Give one point, or one point for each route.");
      require(
          points.stream().allMatch(point -> Double.isFinite(point.x() + point.y())),
          name + " has a coordinate that is not a finite number.");
    }

    private static void requireLength(String name, double metres) {
      require(
          metres >= 0 && Double.isFinite(metres),
          name + " must be a finite length that is not negative, such as 5km.");
    }

    private static void require(boolean condition, String message) {
      if (!condition) {
        throw new InvalidInputException(message);
      }
    }
  }
}
