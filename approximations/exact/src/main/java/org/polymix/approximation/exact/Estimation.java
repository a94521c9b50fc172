package org.polymix.approximation.exact;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Remarks;
import org.polymix.api.spi.Solution;
import org.polymix.api.spi.Solver;
import org.polymix.api.spi.Workspace;

/**
 * The outer loop. Short rounds of draws bring the parameters near the solution, and a long one makes its Monte Carlo
 * error small. Distances are in standard errors.
 */
final class Estimation {
    private static final int MOST_ROUNDS = 16;
    private static final int PILOT_DRAWS = 512;
    private static final int FEWEST_DRAWS = 4000;

    /** The Monte Carlo error to reach, and the lower one to aim at, so that one more stretch is usually enough. */
    private static final double PRECISION = 0.02;

    private static final double AIM = 0.018;

    /** The last round may begin this near the solution. */
    private static final double NEAR = 0.2;

    /** The linear model of the correction is trusted this far for a result, and this far for a step. */
    private static final double LINEAR = 0.5;

    private static final double LONGEST_STEP = 6;

    /** Chains mix poorly if it takes more of their draws than this to match one independent draw. */
    private static final double SLOW = 15;

    private final Workspace workspace;
    private final Solver solver;
    private final Settings settings;
    private final Equations base;
    private final Ensemble ensemble;
    private Solution at;
    private Basis basis;
    private Round round;
    private CorrectionSlopes slopes;
    private boolean measured;
    private boolean finished;
    private boolean multimodal;

    Estimation(Workspace workspace, Solver solver, Settings settings, Solution start) {
        this.workspace = workspace;
        this.solver = solver;
        this.settings = settings;
        base = start.equations();
        at = start;
        basis = new Basis(solver.directions(start));
        ensemble = new Ensemble(workspace, settings.seed());
        round = pilot();
        slopes = new CorrectionSlopes(round.centre);
    }

    Solution run() {
        // At the solution of the last equations, the true score is the new correction less the old.
        RealVector expected = new ArrayRealVector(round.centre.getDimension());
        double before = Double.POSITIVE_INFINITY;
        for (int rounds = 1; rounds < MOST_ROUNDS; rounds++) {
            double noise =
                    BetweenChains.variances(round.scores(), basis.directions).sum();
            double gap = basis.push(BetweenChains.mean(round.scores()).subtract(expected));
            boolean near = gap * gap < NEAR * NEAR + (rounds == 1 ? 1 : 4) * noise;
            if (near ? !measured || basis.length(round.centre.subtract(slopes.centre)) > LINEAR : gap > 0.6 * before) {
                slopes = new CorrectionSlopes(workspace, ensemble, base, round, basis);
                measured = true;
            }
            Solution next = near ? finish() : step(equations(0));
            if (finished) {
                return next;
            }
            if (!next.converged()) {
                break;
            }
            at = next;
            basis = new Basis(solver.directions(at));
            round = pilot();
            expected = ((Corrected) at.equations()).at(round.centre);
            before = gap;
        }
        round.resume();
        return solver.adopt(
                equations(BridgeSampling.from(round, ensemble, workspace).value()), round.centre.toArray());
    }

    private Round pilot() {
        Round pilot = new Round(workspace, ensemble, base, at.parameters());
        pilot.drawTo(Math.min(PILOT_DRAWS, settings.draws()));
        return pilot;
    }

    private Corrected equations(double logLik) {
        return new Corrected(
                base,
                workspace,
                round.centre,
                basis.project(BetweenChains.mean(round.scores())),
                slopes.mean(),
                logLik,
                new ArrayRealVector(round.moments()));
    }

    /** Solves the equations, or where their solution is too far to trust, goes part of the way. */
    private Solution step(Corrected equations) {
        Solution next = solver.solve(equations, at);
        for (double damping = 1; damping < 100 && !(next.converged() && distance(next) < LONGEST_STEP); damping *= 4) {
            next = solver.solve(equations.damped(basis, damping), at);
        }
        return next;
    }

    /** Draws until the estimates are precise, unless it turns out that the round is too far from them. */
    private Solution finish() {
        int wanted = Math.min(FEWEST_DRAWS, settings.draws());
        BridgeSampling bridge = null;
        while (true) {
            round.resume();
            round.drawTo(wanted);
            if (bridge == null) {
                multimodal = ensemble.isMultimodal();
                bridge = BridgeSampling.from(round, ensemble, workspace);
            }
            Corrected equations = equations(bridge.value());
            Solution next = step(equations);
            if (!next.converged() || !next.equations().equals(equations) || distance(next) > LINEAR + 2 * noise()) {
                return next;
            }
            List<RealVector> ofSlopes = slopes.times(new ArrayRealVector(next.parameters()).subtract(round.centre));
            double fixed = share(next, List.of(ofSlopes), 0);
            double drawn = share(next, List.of(round.scores()), 0);
            double all = share(next, List.of(round.scores(), ofSlopes), bridge.error());
            finished = all < PRECISION || round.draws() >= settings.draws();
            // More draws would not lessen what the slopes add, but a round at this solution has none of it.
            if (finished || fixed > 0.75 * AIM) {
                return next;
            }
            double growth = drawn * drawn / (AIM * AIM - fixed * fixed);
            wanted = (int) Math.min(settings.draws(), round.draws() * Math.max(1.1, growth));
        }
    }

    private double noise() {
        return Math.sqrt(
                BetweenChains.variances(round.scores(), basis.directions).sum());
    }

    /** Gives a solution the errors of some independent parts of the score, each estimated by every chain. */
    private double share(Solution solution, List<List<RealVector>> parts, double logLikError) {
        List<double[]> errors = parts.stream()
                .flatMap(part -> BetweenChains.errors(part).stream())
                .map(error -> basis.project(error).toArray())
                .toList();
        return solver.errorShare(solver.withErrors(solution, errors, logLikError));
    }

    private double distance(Solution solution) {
        return basis.length(new ArrayRealVector(solution.parameters()).subtract(round.centre));
    }

    /** Says how the draws went. */
    void report(Solution solution, Remarks remarks) {
        double share = solver.errorShare(solution);
        DoubleSummaryStatistics accepted = Path.acceptances(round.paths()).summaryStatistics();
        double time = BetweenChains.autocorrelationTime(Path.values(round.paths()));
        remarks.diagnostic("draws", round.draws());
        remarks.diagnostic("steps in a draw", ensemble.steps());
        remarks.diagnostic("acceptance", accepted.getAverage());
        remarks.diagnostic("autocorrelation time", time);
        if (!finished) {
            remarks.warn("The rounds of exact did not settle on a solution. The likelihood may have no maximum.");
            return;
        }
        remarks.diagnostic("Monte Carlo share", share);
        if (share >= PRECISION || round.draws() < FEWEST_DRAWS) {
            remarks.warn(String.format(
                    Locale.ROOT,
                    "The budget ran out after %,d draws, with Monte Carlo errors of up to %.1f%% of the standard"
                            + " errors. The aim is under 2%%, from at least 4,000 draws, so raise {draws}.",
                    round.draws(),
                    100 * share));
        }
        if (multimodal) {
            remarks.warn(
                    "The effects' posterior has separate peaks, and the chains mix poorly between them. The estimates"
                            + " and the log-likelihood may be further off than their Monte Carlo errors say. Look for a"
                            + " level whose rows fall into two clusters.");
        }
        if (time > SLOW || accepted.getMin() < 10 * Path.STUCK) {
            remarks.warn(String.format(
                    Locale.ROOT,
                    "The chains mix poorly: %.0f of their draws tell as much as one independent draw, and the slowest"
                        + " accepts %.0f%% of its moves. The effects' posterior may have several peaks, and the Monte"
                        + " Carlo errors be too small. Compare with another {seed}.",
                    Math.max(1, time),
                    100 * accepted.getMin()));
        }
    }
}
