package org.twinline.routing.cut.flow;

import java.util.Arrays;

/**
 * A minimum-cost circulation problem together with its dual solution. The node potentials are the
 * <em>heights</em>, and the flow certifies that they are optimal.
 *
 * <p>An arc's <em>slack</em> (its reduced cost) is its allowance plus the height of its tail less
 * that of its head. The invariant is complementary slackness: an arc with residual capacity never
 * has negative slack. Flow moves only along <em>open</em> arcs, which have residual capacity and
 * zero slack. When no node is left with an excess, the heights are optimal.
 *
 * <p>Each node's arcs lie side by side in flat arrays, which the flow loops read directly. An arc's
 * <em>twin</em> is its reverse. When a node needs more slots than it has, its arcs move to the end
 * of the arrays.
 */
public final class FlowNetwork {
  /** The capacity of a constraint arc, which no flow can saturate. */
  public static final long UNLIMITED = 1L << 62;

  /**
   * The most slots that are set aside for constraint arcs at first. Constraints arise only along
   * the routes, so their number does not grow with the region's area.
   */
  private static final int SPARE_ARCS = 3_000_000;

  static final byte OPEN = 1;
  static final byte TWIN_OPEN = 2;

  int nodes;
  int[] first;
  int[] end;
  long[] excess;
  int[] heads;
  int[] twins;
  long[] residuals;
  byte[] states;

  private int[] heights;
  private int[] reserved;
  private short[] allowances;
  private int arcs;

  /** Makes a node for each entry of {@code degrees}, with slots for that many arcs. */
  public FlowNetwork(int[] degrees, int[] heights) {
    nodes = degrees.length;
    int spare = nodes + nodes / 8 + 64;
    this.heights = Arrays.copyOf(heights, spare);
    first = new int[spare];
    reserved = new int[spare];
    excess = new long[spare];
    for (int node = 0; node < nodes; node++) {
      first[node] = arcs;
      arcs += degrees[node];
      reserved[node] = arcs;
    }
    end = first.clone();
    int slots = arcs + Math.min(arcs / 2, SPARE_ARCS) + 1024;
    heads = new int[slots];
    twins = new int[slots];
    residuals = new long[slots];
    states = new byte[slots];
    allowances = new short[slots];
  }

  public int nodeCount() {
    return nodes;
  }

  /** A node's arcs run from this one up to {@link #endArc}, in the order of adding. */
  public int firstArc(int node) {
    return first[node];
  }

  public int endArc(int node) {
    return end[node];
  }

  public int head(int arc) {
    return heads[arc];
  }

  public int twin(int arc) {
    return twins[arc];
  }

  public int allowance(int arc) {
    return allowances[arc];
  }

  public long residual(int arc) {
    return residuals[arc];
  }

  public int height(int node) {
    return heights[node];
  }

  /** Changes a height; the caller must then {@link #refresh} the arcs whose slack changed. */
  void lift(int node, int by) {
    heights[node] += by;
  }

  /** Returns the heights of the first nodes. */
  public int[] heights(int count) {
    return Arrays.copyOf(heights, count);
  }

  /** Replaces the heights of all nodes, unless the new ones violate a constraint. */
  public void moveTo(int[] others) {
    for (int node = 0; node < nodes; node++) {
      for (int arc = first[node]; arc < end[node]; arc++) {
        if (isConstraint(arc) && others[heads[arc]] - others[node] > allowances[arc]) {
          return;
        }
      }
    }
    int[] before = heights;
    heights = Arrays.copyOf(others, before.length);
    for (int node = 0; node < nodes; node++) {
      for (int arc = first[node]; heights[node] != before[node] && arc < end[node]; arc++) {
        settle(node, arc);
      }
    }
  }

  public int addNode(int height, int degree) {
    if (nodes == first.length) {
      int size = nodes + nodes / 4;
      heights = Arrays.copyOf(heights, size);
      first = Arrays.copyOf(first, size);
      end = Arrays.copyOf(end, size);
      reserved = Arrays.copyOf(reserved, size);
      excess = Arrays.copyOf(excess, size);
    }
    heights[nodes] = height;
    move(nodes, degree);
    return nodes++;
  }

  /**
   * Adds an edge that costs {@code cost} times |height(right) - height(left) + jump|, and carries
   * {@code flow} from left to right to begin with.
   */
  public void addEdge(int left, int right, int jump, long cost, long flow) {
    int arc = addPair(left, right, -jump, cost, cost);
    push(left, arc, flow);
    settle(left, arc);
  }

  /**
   * Adds the constraint height(upper) - height(lower) &lt;= allowance. If the heights violate it,
   * {@link BellmanFord} must repair them before any flow moves.
   */
  public void addConstraint(int lower, int upper, int allowance) {
    refresh(lower, addPair(lower, upper, allowance, UNLIMITED, 0));
  }

  boolean isConstraint(int arc) {
    return residuals[arc] > UNLIMITED / 2;
  }

  /**
   * Returns the flow on the constraint arcs from one node to another, which is what the optimum
   * would gain if they allowed one more route. A constraint without flow does not affect the
   * optimum.
   */
  public long shadowPrice(int lower, int upper) {
    long shadowPrice = 0;
    for (int arc = first[lower]; arc < end[lower]; arc++) {
      shadowPrice += heads[arc] == upper && isConstraint(arc) ? residuals[twins[arc]] : 0;
    }
    return shadowPrice;
  }

  int slack(int tail, int arc) {
    return allowances[arc] + heights[tail] - heights[heads[arc]];
  }

  /**
   * Restores the invariant after heights have changed, by saturating whichever of an arc and its
   * twin now has negative slack.
   */
  void settle(int tail, int arc) {
    int slack = slack(tail, arc);
    if (slack != 0) {
      push(tail, arc, slack < 0 ? residuals[arc] : -residuals[twins[arc]]);
    }
    refresh(tail, arc);
  }

  /** Works out anew whether an arc and its twin are open. */
  void refresh(int tail, int arc) {
    int twin = twins[arc];
    boolean tight = slack(tail, arc) == 0;
    boolean forward = tight && residuals[arc] > 0;
    boolean backward = tight && residuals[twin] > 0;
    states[arc] = (byte) ((forward ? OPEN : 0) | (backward ? TWIN_OPEN : 0));
    states[twin] = (byte) ((backward ? OPEN : 0) | (forward ? TWIN_OPEN : 0));
  }

  private void push(int tail, int arc, long amount) {
    residuals[arc] -= amount;
    residuals[twins[arc]] += amount;
    excess[tail] = Math.subtractExact(excess[tail], amount);
    excess[heads[arc]] = Math.addExact(excess[heads[arc]], amount);
  }

  private int addPair(int tail, int head, int allowance, long residual, long twinResidual) {
    makeRoom(tail, tail == head ? 2 : 1);
    makeRoom(head, 1);
    int arc = end[tail]++;
    int twin = end[head]++;
    heads[arc] = head;
    heads[twin] = tail;
    twins[arc] = twin;
    twins[twin] = arc;
    residuals[arc] = residual;
    residuals[twin] = twinResidual;
    allowances[arc] = (short) allowance;
    allowances[twin] = (short) -allowance;
    return arc;
  }

  private void makeRoom(int node, int more) {
    if (end[node] + more > reserved[node]) {
      move(node, 2 * (end[node] - first[node]) + 2);
    }
  }

  private void move(int node, int slots) {
    if (arcs + slots > heads.length) {
      int size = arcs + slots + arcs / 4;
      heads = Arrays.copyOf(heads, size);
      twins = Arrays.copyOf(twins, size);
      residuals = Arrays.copyOf(residuals, size);
      states = Arrays.copyOf(states, size);
      allowances = Arrays.copyOf(allowances, size);
    }
    int to = arcs;
    for (int arc = first[node]; arc < end[node]; arc++) {
      heads[to] = heads[arc];
      twins[to] = twins[arc];
      residuals[to] = residuals[arc];
      states[to] = states[arc];
      allowances[to] = allowances[arc];
      twins[twins[arc]] = to++;
    }
    first[node] = arcs;
    end[node] = to;
    arcs += slots;
    reserved[node] = arcs;
  }
}
