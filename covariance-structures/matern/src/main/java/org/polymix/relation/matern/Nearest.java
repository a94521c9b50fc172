package org.polymix.relation.matern;

import java.util.Arrays;

/** Keeps the nearest few of the places that it is offered. */
final class Nearest {
    private final int[] places;
    private final double[] distances;
    private int size;

    Nearest(int most) {
        places = new int[most];
        distances = new double[most];
    }

    /** Returns the distance that a place must be within to be kept. */
    double radius() {
        return size < places.length ? Double.POSITIVE_INFINITY : distances[size - 1];
    }

    void offer(int place, double distance) {
        if (distance < radius()) {
            size = Math.min(size + 1, places.length);
            int slot = size - 1;
            while (slot > 0 && distances[slot - 1] > distance) {
                places[slot] = places[slot - 1];
                distances[slot] = distances[slot - 1];
                slot--;
            }
            places[slot] = place;
            distances[slot] = distance;
        }
    }

    int[] places() {
        return Arrays.copyOf(places, size);
    }
}
