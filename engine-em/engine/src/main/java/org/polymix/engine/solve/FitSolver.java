package org.polymix.engine.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.SolverKind;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Remarks;
import org.polymix.api.spi.Solution;
import org.polymix.api.spi.Solver;
import org.polymix.engine.algebra.InfeasibleException;
import org.polymix.engine.algebra.Vectors;
import org.polymix.engine.problem.Layout;
import org.polymix.engine.score.Point;
import org.polymix.engine.score.WorkingModel;

/** The solver that an approximation is lent. It also finds the start, through the cheaper methods. */
public final class FitSolver implements Solver {

    private static final int MOST_ROUNDS = 4;

    private final WorkingModel model;
    private final FitOptions options;
    private final SolverContext context;
    private final Trace trace;

    /** The method, and after it the ever cheaper ones that it starts from. */
    private final List<Approximation> methods;

    private final StoppingRule rule;
    private final double @Nullable [] given;

    private FitSolver(
            WorkingModel model,
            SolverContext context,
            FitOptions options,
            Trace trace,
            List<Approximation> methods,
            StoppingRule rule,
            double @Nullable [] given) {
        this.model = model;
        this.context = context;
        this.options = options;
        this.trace = trace;
        this.methods = methods;
        this.rule = rule;
        this.given = given;
    }

    /** Runs the first of the methods, from the given parameters or else from the next method's solution. */
    public static SearchResult run(
            WorkingModel model,
            SolverContext context,
            FitOptions options,
            Trace trace,
            List<Approximation> methods,
            double @Nullable [] given) {
        SearchResult result = new FitSolver(
                        model,
                        context,
                        options,
                        trace,
                        methods,
                        model.isSampled() ? StoppingRule.SAMPLED : StoppingRule.SOLUTION,
                        given)
                .estimate();
        return evaluable(result, options);
    }

    /**
     * A method that keeps a state between evaluations may fail to come back to where its search ended. The result is
     * then a failure, at the nearest point on the way to the cold start that it can evaluate.
     */
    private static SearchResult evaluable(SearchResult result, FitOptions options) {
        ScoreFunction function = result.function();
        try {
            function.revisit(result.information().point);
            return result;
        } catch (InfeasibleException e) {
            if (e.isPluginsFault()) {
                throw e;
            }
            double[] home = coldStart(function.model, options);
            double[] away = Vectors.plus(result.parameters(), -1, home);
            for (double share : new double[] {0.9, 0.5, 0.1, 0}) {
                Point point = function.attempt(Vectors.plus(home, share, away), null);
                if (point != null) {
                    String failure = "The solver went to where " + e.getMessage()
                            + ", and the estimates are those of a point short of that. Try a simpler model.";
                    return new SearchResult(function, new Information(function, point), new Secants(), failure);
                }
            }
            throw e;
        }
    }

    private SearchResult estimate() {
        return (SearchResult) methods.get(0).estimate(model.workspace(), this);
    }

    @Override
    public Solution start() {
        if (given != null) {
            return new SearchResult(given);
        }
        if (methods.size() > 1) {
            List<Approximation> cheaper = methods.subList(1, methods.size());
            return new FitSolver(model, context, options, trace, cheaper, StoppingRule.START, null).estimate();
        }
        return new SearchResult(bestRelations(coldStart(model, options)));
    }

    /**
     * A relation starts without seeing the response, and a search seldom recovers from the wrong side of independence.
     */
    private double[] bestRelations(double[] cold) {
        ScoreFunction function = new ScoreFunction(model, trace);
        Point best = model.layout.ofRelations.length == 0 ? null : function.attempt(cold, null);
        double[] parameters = cold;
        for (int j : model.layout.ofRelations) {
            for (double shift : new double[] {-1.5, 1.5}) {
                double[] moved = parameters.clone();
                moved[j] += shift;
                Point point = best == null ? null : function.attempt(moved, best);
                if (best != null && point != null && point.objective > best.objective) {
                    best = point;
                    parameters = point.parameters;
                    break;
                }
            }
        }
        return parameters;
    }

    /** Returns the engine's own starting values. */
    public static double[] coldStart(WorkingModel model, FitOptions options) {
        Layout layout = model.problem.layout;
        if (layout.isLinear() || layout.groups.isEmpty()) {
            double[] regression = model.starts().regression();
            return layout.groups.isEmpty() ? regression : model.starts().withGroups(regression);
        }
        return model.starts()
                .withGroups(regress(model, options.withMaxIterations(25), StoppingRule.REGRESSION)
                        .parameters());
    }

    @Override
    public Solution withoutEffects() {
        return regress(model, options, StoppingRule.SOLUTION);
    }

    private static SearchResult regress(WorkingModel full, FitOptions options, StoppingRule rule) {
        WorkingModel plain = full.withoutEffects();
        ScoreFunction function = new ScoreFunction(plain, new Trace(options.listener()));
        return new Search(
                        function,
                        options.withSolver(SolverKind.AUTO),
                        rule,
                        new SearchResult(plain.starts().regression()))
                .run(false);
    }

    @Override
    public Solution solve(Equations equations, Solution start) {
        SearchResult from = extended((SearchResult) start);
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
                    search(equations, 0, new SearchResult(coldStart(model, options)))
                            .run(true),
                    from);
        }
        return highest(search.run(cold), from);
    }

    /** Searches from other starts, and again around each higher peak, and returns the highest. */
    private SearchResult highest(SearchResult first, SearchResult from) {
        ScoreFunction function = first.function();
        if (!first.information().point.maximizes()
                || first.information().point.corrected
                || options.solver() == SolverKind.EM
                || (!first.converged() && model.layout.ofRelations.length == 0)
                || model.isSampled()) {
            return first;
        }
        SearchResult best = first;
        List<Point> peaks = new ArrayList<>(List.of(first.information().point));
        SearchResult centre = null;
        for (int round = 0; round < MOST_ROUNDS && !best.equals(centre); round++) {
            centre = best;
            for (double[] start : otherStarts(centre, round == 0 ? from.otherMaxima() : List.of())) {
                SearchResult other = Search.forOtherMaximum(function, options, rule, start, peaks)
                        .orElse(first);
                Point point = other.information().point;
                if (peaks.stream().noneMatch(peak -> rule.areIndistinguishable(peak.objective, point.objective))) {
                    peaks.add(point);
                    best = point.objective > best.information().point.objective ? other : best;
                }
            }
        }
        Information top = best.information();
        if (!best.equals(first)) {
            trace.add(function.method, 0, "higher peak", top.point.logLik, top.distance());
        }
        return best.withOtherMaxima(peaks.stream()
                .filter(peak -> !peak.equals(top.point))
                .map(peak -> peak.parameters)
                .toList());
    }

    /** A costly method tries the peaks that the cheaper one found, and the starts that are nearly as high. */
    private List<double[]> otherStarts(SearchResult centre, List<double[]> otherMaxima) {
        ScoreFunction function = centre.function();
        Point peak = centre.information().point;
        List<double[]> starts = AlternativeStarts.starts(function, centre.information());
        if (methods.get(0).startsFrom().isEmpty()) {
            return starts;
        }
        Stream<double[]> promising =
                starts.stream().filter(start -> shrinks(start, peak.parameters) && isPromising(function, start, peak));
        return Stream.concat(otherMaxima.stream(), promising).toList();
    }

    /** Large variances are where a costly method is slowest and least sure, and the cheaper one has tried them. */
    private boolean shrinks(double[] start, double[] from) {
        return model.layout.groups.stream().allMatch(group -> group.totalVariance(start) <= group.totalVariance(from));
    }

    /** Tells whether one Newton step from a start is expected to come near the height of a peak. */
    private static boolean isPromising(ScoreFunction function, double[] start, Point peak) {
        try {
            Point point = function.at(start, peak);
            return point.objective + new Information(function, point).distance() / 2 > peak.objective - 0.3;
        } catch (InfeasibleException e) {
            return false;
        }
    }

    @Override
    public Solution solveGivenFixed(Equations equations, Solution fixed) {
        SearchResult source = (SearchResult) fixed;
        return search(equations, model.problem.layout.fixed, extended(source))
                .run(true)
                .withFixedFrom(source);
    }

    @Override
    public Solution adopt(Equations equations, double[] parameters) {
        return search(equations, 0, new SearchResult(parameters.clone())).checkStart();
    }

    @Override
    public Optional<Solution> solutionOf(String method) {
        List<Approximation> chain = context.chain(method);
        try {
            return chain.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new FitSolver(model, context, options, trace, chain, rule, given).estimate());
        } catch (InfeasibleException e) {
            if (e.isPluginsFault()) {
                throw e;
            }
            return Optional.empty();
        }
    }

    @Override
    public List<double[]> directions(Solution solution) {
        return Directions.of((SearchResult) solution);
    }

    @Override
    public Solution withErrors(Solution solution, List<double[]> scoreErrors, double logLikError) {
        return ((SearchResult) solution)
                .withErrors(scoreErrors.stream().map(double[]::clone).toList(), logLikError);
    }

    @Override
    public double errorShare(Solution solution) {
        return context.errorShare((SearchResult) solution);
    }

    @Override
    public Remarks remarks() {
        return trace;
    }

    /** A solution without effects gains starting values for the groups. */
    private SearchResult extended(SearchResult start) {
        boolean whole = start.parameters().length == model.problem.layout.size;
        return whole ? start : new SearchResult(model.starts().withGroups(start.parameters()));
    }

    private Search search(Equations equations, int firstFree, SearchResult start) {
        return new Search(new ScoreFunction(model, equations, trace, methods.get(0), firstFree), options, rule, start);
    }
}
