package org.polymix.engine.solve;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.SolverKind;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Solution;
import org.polymix.api.spi.Solver;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.work.FitWorkspace;

/** The solver that an approximation is lent. It also finds the start, through the cheaper methods. */
public final class FitSolver implements Solver {
    /** The distance S′I⁻¹S of a solution: it is then within a ten-thousandth of a standard error. */
    private static final double TOLERANCE = 1e-8;

    /** The distance at which a cheaper method's solution is a good enough start. */
    private static final double START_TOLERANCE = 1e-2;

    private final FitWorkspace workspace;
    private final FitOptions options;
    private final Journal journal;

    /** The method, and after it the ever cheaper ones that it starts from. */
    private final List<Approximation> methods;

    private final double tolerance;
    private final double @Nullable [] given;
    private @Nullable Evaluator last;

    private FitSolver(
            FitWorkspace workspace,
            FitOptions options,
            Journal journal,
            List<Approximation> methods,
            double tolerance,
            double @Nullable [] given) {
        this.workspace = workspace;
        this.options = options;
        this.journal = journal;
        this.methods = methods;
        this.tolerance = tolerance;
        this.given = given;
    }

    /** Runs the first of the methods, from the given parameters or else from the next method's solution. */
    public static Reached run(
            FitWorkspace workspace,
            FitOptions options,
            Journal journal,
            List<Approximation> methods,
            double @Nullable [] given) {
        return new FitSolver(workspace, options, journal, methods, TOLERANCE, given).estimate();
    }

    private Reached estimate() {
        return (Reached) methods.get(0).estimate(workspace, this);
    }

    @Override
    public Solution start() {
        if (given != null) {
            return new Reached(given);
        }
        if (methods.size() > 1) {
            List<Approximation> cheaper = methods.subList(1, methods.size());
            return new FitSolver(workspace, options, journal, cheaper, START_TOLERANCE, null).estimate();
        }
        return new Reached(coldStart(workspace, options));
    }

    /** Returns the engine's own starting values. */
    public static double[] coldStart(FitWorkspace workspace, FitOptions options) {
        Layout layout = workspace.problem().layout;
        if (layout.isLinear() || layout.groups.isEmpty()) {
            double[] regression = workspace.starts().regression();
            return layout.groups.isEmpty() ? regression : workspace.starts().withGroups(regression);
        }
        return workspace
                .starts()
                .withGroups(regress(workspace, options.withMaxIterations(25), 1).parameters());
    }

    @Override
    public Solution withoutEffects() {
        return regress(workspace, options, TOLERANCE);
    }

    private static Reached regress(FitWorkspace full, FitOptions options, double tolerance) {
        FitWorkspace plain = new FitWorkspace(full.problem().withoutEffects(), full.machine(), options.listener());
        plain.useExactFamilies();
        Evaluator evaluator = new Evaluator(plain, plain.plainLikelihood(), new Journal(options.listener()), "", 0);
        return new Search(
                        evaluator,
                        options.withSolver(SolverKind.AUTO),
                        tolerance,
                        new Reached(plain.starts().regression()))
                .run(false);
    }

    @Override
    public Solution solve(Equations equations, Solution start) {
        Reached from = extended((Reached) start);
        boolean cold = from.guide() == null && given == null;
        Search search;
        try {
            search = search(equations, 0, from);
        } catch (InfeasibleException e) {
            if (cold || e.isPluginsFault()) {
                throw e;
            }
            // Another method's solution can lie where this one cannot be evaluated.
            return highest(
                    search(equations, 0, new Reached(coldStart(workspace, options)))
                            .run(true),
                    from);
        }
        return highest(search.run(cold), from);
    }

    /**
     * Searches from other starts, and returns the highest peak. The cheapest method looks for peaks, and a costlier one
     * only tries those that were found, since it may rank them otherwise.
     */
    private Reached highest(Reached first, Reached from) {
        Evaluator evaluator = first.evaluator();
        if (!first.information().point.maximizes() || options.solver() == SolverKind.EM || !first.converged()) {
            return first;
        }
        Reached best = first;
        List<Point> peaks = new ArrayList<>(List.of(first.information().point));
        for (double[] start :
                methods.get(0).startsFrom().isEmpty() ? Peaks.starts(evaluator, first.information()) : from.rivals()) {
            Reached other =
                    Search.aside(evaluator, options, tolerance, start, peaks).orElse(first);
            Point point = other.information().point;
            if (peaks.stream()
                    .noneMatch(peak -> Math.abs(peak.objective - point.objective) < Math.max(1e-4, tolerance))) {
                peaks.add(point);
                best = point.objective > best.information().point.objective ? other : best;
            }
        }
        Information top = best.information();
        if (!best.equals(first)) {
            journal.add(evaluator.method, 0, "higher peak", top.point.logLik, top.distance());
        }
        return best.withRivals(peaks.stream()
                .filter(peak -> !peak.equals(top.point))
                .map(peak -> peak.parameters)
                .toList());
    }

    @Override
    public Solution solveGivenFixed(Equations equations, Solution fixed) {
        Reached source = (Reached) fixed;
        return search(equations, workspace.problem().layout.fixed, extended(source))
                .run(true)
                .withFixedFrom(source);
    }

    @Override
    public Solution adopt(Equations equations, double[] parameters) {
        return search(equations, 0, new Reached(parameters.clone())).stay();
    }

    /** A solution without effects gains starting values for the groups. */
    private Reached extended(Reached start) {
        boolean whole = start.parameters().length == workspace.problem().layout.size;
        return whole ? start : new Reached(workspace.starts().withGroups(start.parameters()));
    }

    private Search search(Equations equations, int firstFree, Reached start) {
        if (last != null) {
            last.release();
        }
        last = new Evaluator(workspace, equations, journal, methods.get(0).name(), firstFree);
        return new Search(last, options, tolerance, start);
    }
}
