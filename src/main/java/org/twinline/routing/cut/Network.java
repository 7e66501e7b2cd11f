package org.twinline.routing.cut;

import java.util.Arrays;

/**
 * Heights on nodes, and a flow on arcs that is the proof of how good they are.
 *
 * <p>An arc's <em>slack</em> is its allowance plus its tail's height less its head's. An arc with
 * room never has negative slack, and flow moves only along <em>open</em> arcs: those with room and
 * no slack. When no node is left with an excess, the heights are optimal.
 *
 * <p>Each node's arcs lie side by side in flat arrays, which the flow loops read directly. A node
 * that outgrows its place moves to the end.
 */
final class Network {
  /** The room of a limit, which no flow can use up. */
  static final long UNLIMITED = 1L << 62;

  /** Limits lie along the routes, so a large network needs no more room for them than this. */
  private static final int SPARE_ARCS = 3_000_000;

  static final byte OPEN = 1;
  static final byte TWIN_OPEN = 2;

  int nodes;
  int[] first;
  int[] end;
  long[] excess;
  int[] heads;
  int[] twins;
  long[] rooms;
  byte[] states;

  private int[] heights;
  private int[] reserved;
  private short[] allowances;
  private int arcs;

  /** Makes a node for each entry of {@code degrees}, with places for that many arcs. */
  Network(int[] degrees, int[] heights) {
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
    int places = arcs + Math.min(arcs / 2, SPARE_ARCS) + 1024;
    heads = new int[places];
    twins = new int[places];
    rooms = new long[places];
    states = new byte[places];
    allowances = new short[places];
  }

  int height(int node) {
    return heights[node];
  }

  /** Changes a height; the caller must then {@link #refresh} the arcs whose slack changed. */
  void lift(int node, int by) {
    heights[node] += by;
  }

  /** Returns the heights of the first nodes. */
  int[] heights(int count) {
    return Arrays.copyOf(heights, count);
  }

  /** Takes other heights for all nodes, unless they break a limit. */
  void moveTo(int[] others) {
    for (int node = 0; node < nodes; node++) {
      for (int arc = first[node]; arc < end[node]; arc++) {
        if (isLimit(arc) && others[heads[arc]] - others[node] > allowances[arc]) {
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

  int addNode(int height, int degree) {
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
  void addEdge(int left, int right, int jump, long cost, long flow) {
    int arc = addPair(left, right, -jump, cost, cost);
    push(left, arc, flow);
    settle(left, arc);
  }

  /**
   * Adds the limit height(upper) - height(lower) &lt;= allowance. If the heights break it, a {@link
   * Closure} must mend them before any flow moves.
   */
  void addLimit(int lower, int upper, int allowance) {
    refresh(lower, addPair(lower, upper, allowance, UNLIMITED, 0));
  }

  boolean isLimit(int arc) {
    return rooms[arc] > UNLIMITED / 2;
  }

  /**
   * Returns the flow on the limits from one node to another; without any, they do not shape the
   * optimum.
   */
  long toll(int lower, int upper) {
    long toll = 0;
    for (int arc = first[lower]; arc < end[lower]; arc++) {
      toll += heads[arc] == upper && isLimit(arc) ? rooms[twins[arc]] : 0;
    }
    return toll;
  }

  int slack(int tail, int arc) {
    return allowances[arc] + heights[tail] - heights[heads[arc]];
  }

  /** Fills whichever of an arc and its twin has come to have negative slack. */
  void settle(int tail, int arc) {
    int slack = slack(tail, arc);
    if (slack != 0) {
      push(tail, arc, slack < 0 ? rooms[arc] : -rooms[twins[arc]]);
    }
    refresh(tail, arc);
  }

  /** Works out anew whether an arc and its twin are open. */
  void refresh(int tail, int arc) {
    int twin = twins[arc];
    boolean tight = slack(tail, arc) == 0;
    boolean forward = tight && rooms[arc] > 0;
    boolean backward = tight && rooms[twin] > 0;
    states[arc] = (byte) ((forward ? OPEN : 0) | (backward ? TWIN_OPEN : 0));
    states[twin] = (byte) ((backward ? OPEN : 0) | (forward ? TWIN_OPEN : 0));
  }

  private void push(int tail, int arc, long amount) {
    rooms[arc] -= amount;
    rooms[twins[arc]] += amount;
    excess[tail] = Math.subtractExact(excess[tail], amount);
    excess[heads[arc]] = Math.addExact(excess[heads[arc]], amount);
  }

  private int addPair(int tail, int head, int allowance, long room, long twinRoom) {
    makeRoom(tail, tail == head ? 2 : 1);
    makeRoom(head, 1);
    int arc = end[tail]++;
    int twin = end[head]++;
    heads[arc] = head;
    heads[twin] = tail;
    twins[arc] = twin;
    twins[twin] = arc;
    rooms[arc] = room;
    rooms[twin] = twinRoom;
    allowances[arc] = (short) allowance;
    allowances[twin] = (short) -allowance;
    return arc;
  }

  private void makeRoom(int node, int more) {
    if (end[node] + more > reserved[node]) {
      move(node, 2 * (end[node] - first[node]) + 2);
    }
  }

  private void move(int node, int places) {
    if (arcs + places > heads.length) {
      int size = arcs + places + arcs / 4;
      heads = Arrays.copyOf(heads, size);
      twins = Arrays.copyOf(twins, size);
      rooms = Arrays.copyOf(rooms, size);
      states = Arrays.copyOf(states, size);
      allowances = Arrays.copyOf(allowances, size);
    }
    int to = arcs;
    for (int arc = first[node]; arc < end[node]; arc++) {
      heads[to] = heads[arc];
      twins[to] = twins[arc];
      rooms[to] = rooms[arc];
      states[to] = states[arc];
      allowances[to] = allowances[arc];
      twins[twins[arc]] = to++;
    }
    first[node] = arcs;
    end[node] = to;
    arcs += places;
    reserved[node] = arcs;
  }
}
