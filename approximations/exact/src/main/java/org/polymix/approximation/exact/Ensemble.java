package org.polymix.approximation.exact;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;
import org.polymix.api.spi.Draws;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Workspace;

/**
 * All the chains. Their number is fixed and each set has its own random numbers, so the threads do not sway the result.
 */
final class Ensemble {
    private static final int SETS = 2;
    static final int CHAINS = SETS * Chains.WIDTH;

    private static final int[] STEPS = {1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64};

    /** The cost of an effective draw is least, and nearly constant, between these rates of acceptance. */
    private static final double FEWEST_ACCEPTED = 0.72;

    private static final double MOST_ACCEPTED = 0.9;

    private final Workspace workspace;
    private List<Chains> sets = List.of();
    private List<Draws> draws = List.of();
    private final SplittableRandom seeds;
    private int pace = 3;

    /** Hears of each move of one set of chains, on the thread that made it. The draws stand at its proposals. */
    interface Watcher {
        void moved(Draws draws, Chains chains, Chains.Move move);
    }

    Ensemble(Workspace workspace, long seed) {
        this.workspace = workspace;
        seeds = new SplittableRandom(seed);
    }

    /** Returns chains that start where these are. Copies with one seed use the same random numbers. */
    Ensemble copy(long seed) {
        Ensemble copy = new Ensemble(workspace, seed);
        copy.sets = sets.stream().map(set -> set.copy(copy.nextSeed())).toList();
        copy.draws = draws;
        copy.pace = pace;
        return copy;
    }

    long nextSeed() {
        return seeds.nextLong();
    }

    /** Evaluates a method's equations at some parameters, and from now on samples the posterior there. */
    void standAt(Equations base, double[] parameters) {
        draws = List.of();
        workspace.setParameters(parameters);
        draws = workspace.draws(base.evaluate(), SETS);
        if (sets.isEmpty()) {
            sets = draws.stream()
                    .map(own -> new Chains(own.dimension(), nextSeed()))
                    .toList();
        }
        enter();
    }

    /** Brings the draws to the chains' points. */
    void enter() {
        workspace.parallel(SETS, s -> {
            sets.get(s).enter(draws.get(s));
            sets.get(s).shrinkToFeasible(draws.get(s));
        });
    }

    /** Returns something for each set of chains, made from its draws at the chains' points. */
    <T> List<T> watch(Function<Draws, T> maker) {
        List<T> made = new ArrayList<>(Collections.nCopies(SETS, null));
        workspace.parallel(SETS, s -> made.set(s, maker.apply(draws.get(s))));
        return made;
    }

    /** Moves every chain some times, unwatched. */
    void run(int moves, double power) {
        run(moves, power, Collections.nCopies(SETS, (own, chains, move) -> {}));
    }

    /** Moves every chain some times. Each set has its watcher. */
    void run(int moves, double power, List<? extends Watcher> watchers) {
        workspace.parallel(SETS, s -> {
            for (int k = 0; k < moves; k++) {
                Chains chains = sets.get(s);
                watchers.get(s).moved(draws.get(s), chains, chains.move(draws.get(s), power == 0 ? 1 : steps(), power));
            }
        });
    }

    /** Runs until the number of steps suits the posterior, and the chains have forgotten where they were. */
    void warmUp() {
        int lowest = 0;
        for (int tries = 0, calm = 0; tries < 2 * STEPS.length && calm < 2; tries++) {
            List<Path> paths = paths(2, 1);
            double accepted = Path.acceptances(paths).average().orElse(0);
            int next = pace;
            if (accepted < FEWEST_ACCEPTED) {
                next = Math.min(pace + 1, STEPS.length - 1);
                // The first moves begin far from typical points, so they do not rule a pace out.
                lowest = tries == 0 ? lowest : next;
            } else if (accepted > MOST_ACCEPTED) {
                next = Math.max(pace - 1, lowest);
            }
            calm = next == pace ? calm + 1 : 0;
            pace = next;
            for (int s = 0; s < SETS; s++) {
                paths.get(s).replaceStuck(sets.get(s));
            }
        }
        run(2, 1);
    }

    /** Moves every chain some times, and returns the paths of the sets. */
    List<Path> paths(int moves, double power) {
        List<Path> paths = Stream.generate(Path::new).limit(SETS).toList();
        run(moves, power, paths);
        return paths;
    }

    /** Tells whether the posterior was found to have separate peaks. The chains must enter again after this. */
    boolean isMultimodal() {
        return !workspace.task().families().stream().allMatch(Family::isLogConcave)
                && Multimodality.isFound(draws.get(0));
    }

    int steps() {
        return STEPS[pace];
    }
}
