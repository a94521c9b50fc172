package org.polymix.approximation.exact;

import java.util.List;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.polymix.api.spi.Draws;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Workspace;

/** The draws from the posterior at one set of parameters. */
final class Round {
    /** Progress is told after this many moves. */
    private static final int STRETCH = 8;

    final RealVector centre;

    private final Workspace workspace;
    private final Ensemble ensemble;
    private final Equations base;
    private final List<Tally> tallies;
    private int moves;

    private record Tally(Average scores, Average moments, Path path) implements Ensemble.Watcher {
        @Override
        public void moved(Draws draws, Chains chains, Chains.Move move) {
            List.of(scores, moments, path).forEach(watcher -> watcher.moved(draws, chains, move));
        }
    }

    Round(Workspace workspace, Ensemble ensemble, Equations base, double[] parameters) {
        this.workspace = workspace;
        this.ensemble = ensemble;
        this.base = base;
        centre = new ArrayRealVector(parameters);
        resume();
        ensemble.warmUp();
        ensemble.enter();
        tallies = ensemble.watch(
                draws -> new Tally(new Average(draws, Draws::scores), new Average(draws, Draws::moments), new Path()));
    }

    /** Brings the workspace back to this round's parameters. */
    void resume() {
        ensemble.standAt(base, centre.toArray());
    }

    /** Goes on until there are at least so many draws. */
    void drawTo(int wanted) {
        while (draws() < wanted) {
            int stretch = Math.min(STRETCH, (wanted - draws() - 1) / Ensemble.CHAINS + 1);
            ensemble.run(stretch, 1, tallies);
            moves += stretch;
            workspace.progress("Draws", Math.min(draws(), wanted), wanted);
        }
    }

    int draws() {
        return moves * Ensemble.CHAINS;
    }

    /** Returns each chain's estimate of the true score less the faster method's. */
    List<RealVector> scores() {
        return tallies.stream().flatMap(tally -> tally.scores().means()).toList();
    }

    double[] moments() {
        return BetweenChains.mean(tallies.stream()
                        .flatMap(tally -> tally.moments().means())
                        .toList())
                .toArray();
    }

    List<Path> paths() {
        return tallies.stream().map(Tally::path).toList();
    }
}
