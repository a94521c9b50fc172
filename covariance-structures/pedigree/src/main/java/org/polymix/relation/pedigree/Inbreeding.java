package org.polymix.relation.pedigree;

import java.util.Arrays;

/**
 * Finds how inbred each animal is: half the relationship of its parents. With A = TDT′, one parent's relationships
 * with all its mates take a pass up its own ancestors and a pass down theirs, as in Colleau's indirect method.
 *
 * <p>Here the animals are numbered from 1 with parents first, and 0 is an unknown parent.
 */
final class Inbreeding {
    /** Long selfing leaves no Mendelian variance to speak of, but the precision must exist. */
    private static final double LEAST_VARIANCE = 1e-7;

    private final int[] number;
    private final int[] sires;
    private final int[] dams;
    private final double[] inbreeding;
    private final double[] variances;
    private final double[] shares;
    private final double[] relationships;
    private final int[] listedFor;
    private final int[] path;
    private final int[] list;
    private int listed;

    Inbreeding(Parentage parentage) {
        int[] order = parentage.parentsFirst();
        int size = order.length + 1;
        number = new int[order.length];
        sires = new int[size];
        dams = new int[size];
        for (int i = 1; i < size; i++) {
            int animal = order[i - 1];
            number[animal] = i;
            sires[i] = parentage.sire(animal) == Parentage.UNKNOWN ? 0 : number[parentage.sire(animal)];
            dams[i] = parentage.dam(animal) == Parentage.UNKNOWN ? 0 : number[parentage.dam(animal)];
        }
        inbreeding = new double[size];
        inbreeding[0] = -1;
        variances = new double[size];
        shares = new double[size];
        relationships = new double[size];
        listedFor = new int[size];
        path = new int[size];
        list = new int[size];
    }

    /** Returns the variance of each animal's effect given those of its parents, in the order of the labels. */
    double[] mendelianVariances() {
        int size = sires.length;
        int[] offspring = new int[size];
        for (int i = 1; i < size; i++) {
            offspring[sires[i]]++;
            offspring[dams[i]]++;
        }
        // Each animal is chained to the parent with more offspring, which makes for few passes.
        int[] first = new int[size];
        int[] next = new int[size];
        for (int i = 1; i < size; i++) {
            if (sires[i] != 0 && dams[i] != 0 && sires[i] != dams[i]) {
                int parent = offspring[sires[i]] >= offspring[dams[i]] ? sires[i] : dams[i];
                next[i] = first[parent];
                first[parent] = i;
            }
        }
        for (int i = 1; i < size; i++) {
            if (sires[i] == dams[i]) {
                inbreeding[i] = (1 + inbreeding[sires[i]]) / 2;
            }
            variances[i] = 0.5 - (inbreeding[sires[i]] + inbreeding[dams[i]]) / 4;
            if (first[i] != 0) {
                relateToMates(i, first[i], next);
            }
        }
        return Arrays.stream(number)
                .mapToDouble(i -> Math.max(variances[i], LEAST_VARIANCE))
                .toArray();
    }

    private void relateToMates(int parent, int firstChild, int[] next) {
        listed = 0;
        listedFor[0] = parent;
        listAncestors(parent, parent);
        shares[parent] = 1;
        for (int k = listed - 1; k >= 0; k--) {
            int i = list[k];
            shares[sires[i]] += shares[i] / 2;
            shares[dams[i]] += shares[i] / 2;
        }
        for (int child = firstChild; child != 0; child = next[child]) {
            listAncestors(sires[child] + dams[child] - parent, parent);
        }
        for (int k = 0; k < listed; k++) {
            int i = list[k];
            relationships[i] = variances[i] * shares[i] + (relationships[sires[i]] + relationships[dams[i]]) / 2;
            shares[i] = 0;
        }
        for (int child = firstChild; child != 0; child = next[child]) {
            inbreeding[child] = relationships[sires[child] + dams[child] - parent] / 2;
        }
    }

    /** Lists an animal after its ancestors, but none twice in one parent's pass. */
    private void listAncestors(int animal, int pass) {
        path[0] = animal;
        int depth = listedFor[animal] == pass ? 0 : 1;
        while (depth > 0) {
            int i = path[depth - 1];
            if (listedFor[sires[i]] != pass) {
                path[depth++] = sires[i];
            } else if (listedFor[dams[i]] != pass) {
                path[depth++] = dams[i];
            } else {
                listedFor[i] = pass;
                list[listed++] = i;
                depth--;
            }
        }
    }
}
