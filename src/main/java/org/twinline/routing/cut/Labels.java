package org.twinline.routing.cut;

/**
 * Each node's distance, in open arcs, from the nearest deficit.
 *
 * <p>The breadth-first search that renews these is most of the solver's work, and it waits mostly
 * for memory and on branches. So each node has one record of four integers: its label, and the
 * records of the three neighbours that may send it flow. A neighbour that may not is replaced by
 * the node itself, which is always labelled already. Nearly every face is a triangle; the few nodes
 * with more arcs are marked and looked up in the network.
 */
final class Labels {
  private static final int CUT_OFF_BIT = 30;

  /** The label of a node that has no open way to a deficit. */
  static final int CUT_OFF = 1 << CUT_OFF_BIT;

  private static final int RECORD = 4;
  private static final int CROWDED = -1;

  private final Network network;
  private final int[] records;
  private final int[] order;

  Labels(Network network) {
    this.network = network;
    records = new int[RECORD * network.nodes];
    order = new int[network.nodes + 1];
    for (int node = 0; node < network.nodes; node++) {
      int record = RECORD * node;
      boolean crowded = network.end[node] - network.first[node] >= RECORD;
      records[record + 1] = crowded ? CROWDED : record;
      records[record + 2] = record;
      records[record + 3] = record;
      for (int arc = network.first[node]; !crowded && arc < network.end[node]; arc++) {
        note(node, arc);
      }
    }
  }

  int of(int node) {
    return records[RECORD * node];
  }

  void set(int node, int label) {
    records[RECORD * node] = label;
  }

  /** Takes note that the twin of one of a node's arcs may have opened or closed. */
  void note(int node, int arc) {
    int record = RECORD * node;
    if (records[record + 1] != CROWDED) {
      boolean open = (network.states[arc] & Network.TWIN_OPEN) != 0;
      records[record + 1 + arc - network.first[node]] = open ? RECORD * network.heads[arc] : record;
    }
  }

  /** Makes every label exact, and returns how many nodes can reach a deficit. */
  int renew() {
    long[] excess = network.excess;
    int size = 0;
    for (int node = 0; node < network.nodes; node++) {
      records[RECORD * node] = CUT_OFF;
      if (excess[node] < 0) {
        records[RECORD * node] = 0;
        order[size++] = RECORD * node;
      }
    }
    for (int i = 0; i < size; i++) {
      int record = order[i];
      int change = (records[record] + 1) ^ CUT_OFF;
      if (records[record + 1] == CROWDED) {
        size = visitAll(record / RECORD, change, size);
      } else {
        size = visit(records[record + 1], change, size);
        size = visit(records[record + 2], change, size);
        size = visit(records[record + 3], change, size);
      }
    }
    return size;
  }

  private int visitAll(int node, int change, int queued) {
    int size = queued;
    for (int arc = network.first[node], last = network.end[node]; arc != last; arc++) {
      int open = -(network.states[arc] / Network.TWIN_OPEN);
      size = visit(RECORD * ((network.heads[arc] & open) | (node & ~open)), change, size);
    }
    return size;
  }

  /** Labels and queues a record if it has no label yet, by arithmetic instead of a branch. */
  private int visit(int record, int change, int size) {
    int label = records[record];
    int found = label >>> CUT_OFF_BIT;
    records[record] = label ^ (change & -found);
    order[size] = record;
    return size + found;
  }
}
