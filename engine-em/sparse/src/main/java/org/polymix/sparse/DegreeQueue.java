package org.polymix.sparse;

import java.util.Arrays;

/** A priority queue of nodes with small integer keys, as one linked list a key. Ties leave last in, first out. */
final class DegreeQueue {
    private final int[] head;
    private final int[] next;
    private final int[] previous;
    private final int[] keys;
    private int lowest;

    DegreeQueue(int nodes, int largestKey) {
        head = new int[largestKey + 1];
        Arrays.fill(head, -1);
        next = new int[nodes];
        previous = new int[nodes];
        keys = new int[nodes];
    }

    int key(int node) {
        return keys[node];
    }

    void add(int node, int key) {
        int first = head[key];
        keys[node] = key;
        next[node] = first;
        previous[node] = -1;
        if (first >= 0) {
            previous[first] = node;
        }
        head[key] = node;
        lowest = Math.min(lowest, key);
    }

    void remove(int node) {
        int before = previous[node];
        int after = next[node];
        if (before >= 0) {
            next[before] = after;
        } else {
            head[keys[node]] = after;
        }
        if (after >= 0) {
            previous[after] = before;
        }
    }

    /** Removes and returns a node with the least key. The queue must not be empty. */
    int poll() {
        while (head[lowest] < 0) {
            lowest++;
        }
        int node = head[lowest];
        remove(node);
        return node;
    }
}
