package org.polymix.approximation.quadrature;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The latent variables as a forest, with a level's variables in a chain. A path lists a root's line down to one. */
final class LatentPaths {
    private static final int[] NONE = {};

    /** The path of each latent variable, ending with itself. */
    final int[][] ofLatent;

    /** The path that holds all of a row's variables. */
    final int[][] ofRow;

    /** The latent variables, each after its ancestors. */
    final int[] rootsFirst;

    final int depth;

    LatentPaths(Nesting nesting, int[] levelStarts) {
        ofLatent = new int[levelStarts[levelStarts.length - 1]][];
        rootsFirst = IntStream.of(nesting.rootsFirst)
                .flatMap(level -> IntStream.range(levelStarts[level], levelStarts[level + 1]))
                .toArray();
        IntFunction<int[]> ofLevel = level -> level < 0 ? NONE : ofLatent[levelStarts[level + 1] - 1];
        for (int level : nesting.rootsFirst) {
            int[] path = ofLevel.apply(nesting.parent[level]);
            for (int v = levelStarts[level]; v < levelStarts[level + 1]; v++) {
                path = Arrays.copyOf(path, path.length + 1);
                path[path.length - 1] = v;
                ofLatent[v] = path;
            }
        }
        ofRow = IntStream.of(nesting.levelOfRow).mapToObj(ofLevel).toArray(int[][]::new);
        depth = Stream.of(ofLatent).mapToInt(path -> path.length).max().orElse(0);
    }

    /** Returns a zero for each step of each path. */
    static double[][] zeros(int[][] paths) {
        return Stream.of(paths).map(path -> new double[path.length]).toArray(double[][]::new);
    }
}
