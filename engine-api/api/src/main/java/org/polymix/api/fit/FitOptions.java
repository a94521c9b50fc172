package org.polymix.api.fit;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;

/** How to fit a model. Immutable: each {@code with} method returns a changed copy. */
public final class FitOptions {
    private final Values values;

    private FitOptions(Values values) {
        this.values = values;
    }

    /** Returns the options that choose the method by the model, and use every core. */
    public static FitOptions defaults() {
        return new FitOptions(new Values());
    }

    /** Chooses the approximation by its name. */
    public FitOptions withMethod(String name) {
        return changed(v -> v.method = name);
    }

    /** Chooses the criterion, which the method must offer. */
    public FitOptions withCriterion(Criterion criterion) {
        return changed(v -> v.criterion = criterion);
    }

    /** Gives a setting of the method's own, such as {@code points}. A method refuses one that it does not know. */
    public FitOptions withSetting(String name, String value) {
        Map<String, String> settings = new TreeMap<>(values.settings);
        settings.put(name, value);
        return withSettings(settings);
    }

    /** Replaces all the settings. */
    public FitOptions withSettings(Map<String, String> settings) {
        return changed(v -> v.settings = Collections.unmodifiableMap(new TreeMap<>(settings)));
    }

    /** Chooses the solver. */
    public FitOptions withSolver(SolverKind solver) {
        return changed(v -> v.solver = solver);
    }

    /** Chooses the algebra. */
    public FitOptions withAlgebra(Algebra algebra) {
        return changed(v -> v.algebra = algebra);
    }

    /** Returns the algebra that was asked for. */
    public Algebra algebra() {
        return values.algebra;
    }

    /** Limits the threads that one fit uses, the caller's included. */
    public FitOptions withThreads(int threads) {
        return changed(v -> v.threads = positive("threads", threads));
    }

    /** Limits the solver's steps. A fit that reaches the limit is returned as not converged. */
    public FitOptions withMaxIterations(int iterations) {
        return changed(v -> v.maxIterations = positive("iterations", iterations));
    }

    /** Says whether to compute standard errors. They cost about one evaluation for each parameter. */
    public FitOptions withStandardErrors(boolean wanted) {
        return changed(v -> v.standardErrors = wanted);
    }

    /** Says whether to keep {@link Fit#curvature()}, which may be as large as the data. It is kept by default. */
    public FitOptions withCurvature(boolean wanted) {
        return changed(v -> v.curvature = wanted);
    }

    /** Says whether to compute {@link Fit#shares()} and {@link Fit#explained()} even if no levels are related. */
    public FitOptions withShares(boolean wanted) {
        return changed(v -> v.shares = wanted);
    }

    /** Tells whether the shares of the variance were asked for. */
    public boolean shares() {
        return values.shares;
    }

    /** Adjusts the errors of the fixed effects, and with them the degrees of freedom of their tests. */
    public FitOptions withAdjustment(Adjustment.Kind kind) {
        return changed(v -> v.adjustment = kind);
    }

    /** Returns to the model's own errors. */
    public FitOptions withoutAdjustment() {
        return changed(v -> v.adjustment = null);
    }

    /** Returns the adjustment, if one was chosen. */
    public Optional<Adjustment.Kind> adjustment() {
        return Optional.ofNullable(values.adjustment);
    }

    /** Tells whether the curvature is kept. */
    public boolean curvature() {
        return values.curvature;
    }

    /** Returns the options that repeat a fit's method, criterion and settings, and start from its estimates. */
    public static FitOptions repeating(Fit fit) {
        return defaults()
                .withMethod(fit.method())
                .withCriterion(fit.criterion())
                .withAlgebra(fit.algebra() == Algebra.ITERATIVE ? Algebra.ITERATIVE : Algebra.AUTO)
                .withStart(fit)
                .changed(v -> v.settings = fit.settings());
    }

    /** Starts from the estimates of an earlier fit, matched by name. */
    public FitOptions withStart(Fit start) {
        return changed(v -> v.start = start);
    }

    /** Sets who hears of progress. */
    public FitOptions withListener(ProgressListener listener) {
        return changed(v -> v.listener = listener);
    }

    /** Returns the method, if one was chosen. */
    public Optional<String> method() {
        return Optional.ofNullable(values.method);
    }

    /** Returns the criterion, if one was chosen. */
    public Optional<Criterion> criterion() {
        return Optional.ofNullable(values.criterion);
    }

    /** Returns the method's own settings. */
    public Map<String, String> settings() {
        return values.settings;
    }

    /** Returns the solver. */
    public SolverKind solver() {
        return values.solver;
    }

    /** Returns the thread limit. */
    public int threads() {
        return values.threads;
    }

    /** Returns the limit on steps: unless set, 200, or 20,000 for plain EM. */
    public int maxIterations() {
        int usual = values.solver == SolverKind.EM ? 20_000 : 200;
        return values.maxIterations > 0 ? values.maxIterations : usual;
    }

    /** Tells whether standard errors are wanted. */
    public boolean standardErrors() {
        return values.standardErrors;
    }

    /** Returns the fit to start from, if any. */
    public Optional<Fit> start() {
        return Optional.ofNullable(values.start);
    }

    /** Returns who hears of progress. */
    public ProgressListener listener() {
        return values.listener;
    }

    private static int positive(String what, int number) {
        if (number < 1) {
            throw new InvalidInputException("The number of " + what + " must be at least 1, not " + number + ".");
        }
        return number;
    }

    private FitOptions changed(Consumer<Values> change) {
        Values copy = new Values();
        copy.method = values.method;
        copy.criterion = values.criterion;
        copy.settings = values.settings;
        copy.solver = values.solver;
        copy.algebra = values.algebra;
        copy.threads = values.threads;
        copy.maxIterations = values.maxIterations;
        copy.standardErrors = values.standardErrors;
        copy.start = values.start;
        copy.curvature = values.curvature;
        copy.shares = values.shares;
        copy.adjustment = values.adjustment;
        copy.listener = values.listener;
        change.accept(copy);
        return new FitOptions(copy);
    }

    /** Changed only before the options that hold it are constructed. */
    private static final class Values {
        private @Nullable String method;
        private @Nullable Criterion criterion;
        private Map<String, String> settings = Map.of();
        private SolverKind solver = SolverKind.AUTO;
        private Algebra algebra = Algebra.AUTO;
        private int threads = Runtime.getRuntime().availableProcessors();
        private int maxIterations;
        private boolean standardErrors = true;
        private boolean curvature = true;
        private boolean shares;
        private Adjustment.@Nullable Kind adjustment;
        private @Nullable Fit start;
        private ProgressListener listener = iteration -> {};
    }
}
