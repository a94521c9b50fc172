package org.polymix.approximation.exact;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Solution;
import org.polymix.api.spi.Solver;
import org.polymix.api.spi.Workspace;

/**
 * Maximises the true likelihood. Draws around the normal distribution of a faster method correct that method's score.
 */
public final class Exact implements Approximation {
    /** The methods that can be corrected, the closest first. */
    private static final List<String> BASES = List.of("ep", "laplace");

    /** About how many vectors over effects each chain holds. */
    private static final int ARRAYS = 22;

    @Override
    public String name() {
        return "exact";
    }

    @Override
    public String description() {
        return "Exact ML for any design, by Hamiltonian draws, with a stated Monte Carlo error";
    }

    @Override
    public Set<String> settings() {
        return Set.of("draws", "seed");
    }

    @Override
    public int priority() {
        return -1;
    }

    @Override
    public Optional<String> startsFrom() {
        return Optional.of(BASES.get(0));
    }

    @Override
    public boolean takesRelatedLevels() {
        return true;
    }

    @Override
    public Equations equations(Workspace workspace) {
        throw new UnsupportedOperationException("The equations of exact come from its draws");
    }

    @Override
    public Solution estimate(Workspace workspace, Solver solver) {
        Settings settings = Settings.of(workspace.task());
        int effects = workspace.design().columns();
        workspace.declareCost(
                8.0 * Ensemble.CHAINS * (workspace.rows() + ARRAYS * (double) effects),
                0,
                "The method ep needs no draws.");
        Solution last = null;
        Estimation estimation = null;
        for (String name : BASES) {
            Solution base = solver.solutionOf(name).orElse(null);
            if (base == null) {
                continue;
            }
            if (workspace.rows() == 0 || workspace.task().model().groups().isEmpty()) {
                return solver.withErrors(base, List.of(new double[base.parameters().length]), 0);
            }
            estimation = base.converged() ? new Estimation(workspace, solver, settings, base) : null;
            last = estimation == null ? base : estimation.run();
            if (last.converged()) {
                if (!name.equals(BASES.get(0))) {
                    solver.remarks()
                            .note("The draws were made around the normal distribution of " + name + ", since "
                                    + BASES.get(0) + " was absent or failed.");
                }
                break;
            }
        }
        if (last == null) {
            throw workspace.infeasible(
                    "exact starts from " + String.join(" or ", BASES) + ", and neither is present and works here");
        }
        if (estimation == null) {
            solver.remarks()
                    .warn("Nothing was drawn, because the start did not converge. These are not exact estimates.");
        } else {
            estimation.report(last, solver.remarks());
        }
        return last;
    }
}
