package org.twinline.routing.cut;

import org.twinline.Monitor;

/**
 * Makes a network's heights optimal. It sends as much excess as it can to the nodes in deficit (a
 * maximum flow, by push-relabel), raises the nodes on the deficit's side of the minimum cut by one,
 * and repeats until no excess is left.
 */
final class PushRelabel {
  private static final int CUT_OFF = Integer.MAX_VALUE / 2;

  /** Labels are renewed after this many relabels for each node that the last search reached. */
  private static final double RELABELS_PER_NODE = 0.5;

  private final Network network;
  private final Monitor monitor;
  private final int nodes;
  private final int[] labels;
  private final int[] order;
  private final int[] next;
  private int reached;
  private int highest;

  private PushRelabel(Network network, Monitor monitor) {
    this.network = network;
    this.monitor = monitor;
    nodes = network.nodes;
    labels = new int[nodes];
    order = new int[nodes];
    next = new int[nodes + 1];
  }

  static void optimise(Network network, Monitor monitor) {
    new PushRelabel(network, monitor).run();
  }

  private void run() {
    while (true) {
      monitor.checkpoint();
      int active = label();
      if (active < 0) {
        return;
      }
      if (active == 0) {
        raiseReached();
      } else {
        fifo((long) (RELABELS_PER_NODE * reached) + 1000);
      }
    }
  }

  private int label() {
    long[] excess = network.excess;
    int[] first = network.first;
    int[] end = network.end;
    int[] heads = network.heads;
    byte[] states = network.states;
    int size = 0;
    int waiting = 0;
    for (int node = 0; node < nodes; node++) {
      labels[node] = CUT_OFF;
      if (excess[node] < 0) {
        labels[node] = 0;
        order[size++] = node;
      } else if (excess[node] > 0) {
        waiting++;
      }
    }
    if (waiting == 0) {
      return -1;
    }
    for (int i = 0; i < size; i++) {
      int node = order[i];
      int label = labels[node] + 1;
      for (int arc = first[node], last = end[node]; arc < last; arc++) {
        if ((states[arc] & Network.TWIN_OPEN) != 0 && labels[heads[arc]] == CUT_OFF) {
          labels[heads[arc]] = label;
          order[size++] = heads[arc];
        }
      }
    }
    reached = size;
    int active = 0;
    for (int i = size - 1; i >= 0; i--) {
      if (excess[order[i]] > 0) {
        next[active++] = order[i];
      }
    }
    highest = active;
    return active;
  }

  private void raiseReached() {
    for (int i = 0; i < reached; i++) {
      network.lift(order[i], 1);
    }
    for (int i = 0; i < reached; i++) {
      int node = order[i];
      for (int arc = network.first[node]; arc < network.end[node]; arc++) {
        if (labels[network.heads[arc]] == CUT_OFF) {
          network.refresh(node, arc);
        }
      }
    }
  }

  private void fifo(long budget) {
    long[] excess = network.excess;
    int[] first = network.first;
    int[] end = network.end;
    int[] heads = network.heads;
    int[] twins = network.twins;
    long[] rooms = network.rooms;
    byte[] states = network.states;
    int[] queue = next;
    int read = 0;
    int write = highest;
    long work = 0;
    while (read != write && work < budget) {
      int node = queue[read];
      read = read == nodes ? 0 : read + 1;
      long left = excess[node];
      int label = labels[node];
      while (left > 0 && label < CUT_OFF) {
        int lowest = CUT_OFF;
        for (int arc = first[node], last = end[node]; arc < last; arc++) {
          if ((states[arc] & Network.OPEN) == 0) {
            continue;
          }
          int head = heads[arc];
          if (labels[head] >= label) {
            lowest = Math.min(lowest, labels[head]);
            continue;
          }
          long amount = Math.min(left, rooms[arc]);
          int twin = twins[arc];
          rooms[twin] += amount;
          boolean full = (rooms[arc] -= amount) == 0;
          states[arc] = full ? Network.TWIN_OPEN : (byte) 3;
          states[twin] = full ? Network.OPEN : (byte) 3;
          long before = excess[head];
          excess[head] = before + amount;
          if (before <= 0 && before + amount > 0) {
            queue[write] = head;
            write = write == nodes ? 0 : write + 1;
          }
          left -= amount;
          if (left == 0) {
            break;
          }
        }
        if (left > 0) {
          label = lowest + 1;
          work += 1 + (end[node] - first[node]) / 8;
        }
      }
      labels[node] = label;
      excess[node] = left;
    }
  }
}
