package org.polymix.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.polymix.api.Engine;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.model.Group;
import org.polymix.api.model.Model;
import org.polymix.files.Digits;
import org.polymix.files.OutputFile;
import org.polymix.files.ResultTable;
import org.polymix.files.html.Chart;
import org.polymix.files.html.IntervalPlots;
import org.polymix.files.html.Page;
import org.polymix.inference.Criteria;
import org.polymix.inference.Means;
import org.polymix.inference.ModelChecks;
import org.polymix.inference.Residuals;
import org.polymix.inference.WaldTest;
import org.polymix.inference.WaldTests;
import org.polymix.report.internal.FitTables;
import org.polymix.report.internal.TestTables;
import org.polymix.report.internal.Wording;
import org.polymix.sports.Ranking;
import org.polymix.sports.RankingModel;
import org.polymix.tables.Column;
import org.polymix.tables.ModelSource;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Application;
import org.polymix.valueadded.ValueAdded;
import org.polymix.valueadded.ValueAddedModel;

/** A fit as one self-contained HTML page, with its tables and plots. Immutable. */
public final class Report {
    private static final double LEVEL = 0.95;
    private static final int MOST_CHARTS = 24;
    private static final int MOST_CORRELATED = 30;
    private static final int START_OF_SERIES = 8;

    private final Engine engine;
    private final Model model;
    private final Fit fit;
    private final String title;
    private final Consumer<Page> findings;
    private final Added added;

    private record Added(Consumer<Page> sections, Optional<ModelChecks> checks, long seed) {
        static final Added NOTHING = new Added(page -> {}, Optional.empty(), 1);
    }

    private Report(Engine engine, Model model, Fit fit, String title, Consumer<Page> findings, Added added) {
        this.engine = engine;
        this.model = model;
        this.fit = fit;
        this.title = title;
        this.findings = findings;
        this.added = added;
    }

    private Page page() {
        Page page = new Page(title);
        if (!fit.converged()) {
            page.warning("Not converged: these are the last estimates, not a solution.");
        }
        fit.warnings().forEach(page::warning);
        page.text("Fitted by " + fit.method() + " (" + fit.criterion() + ") with Polymix " + engine.version()
                + ". Log-likelihood " + Digits.fixed(fit.logLik(), 2)
                + (fit.logLikError() > 0 ? " (Monte Carlo error " + Digits.fixed(fit.logLikError(), 3) + ")" : "")
                + (fit.maximized() ? "" : ", the Laplace value at the estimates")
                + (Double.isNaN(Criteria.aic(fit))
                        ? "."
                        : ", AIC " + Digits.fixed(Criteria.aic(fit), 1) + ", BIC " + Digits.fixed(Criteria.bic(fit), 1)
                                + "."));
        fit.notes().forEach(page::text);
        if (added.checks().isEmpty()) {
            ModelChecks.screen(engine, model, fit).forEach(page::warning);
        }
        findings.accept(page);
        estimates(page);
        added.sections().accept(page);
        added.checks().ifPresent(found -> {
            page.section("Checks").table("Dispersion and zeros", TestTables.checks(found.tests()));
            found.notes().forEach(found.tests().isEmpty() ? page::text : page::warning);
        });
        effects(page);
        Table residuals = Residuals.of(engine, model, fit, added.seed());
        Column names = residuals.column("response");
        page.section("Residuals")
                .charts(fit.responses().stream()
                        .flatMap(r ->
                                Plots.residuals(
                                        r,
                                        residuals.filter(row -> names.text(row).equals(r.name())))
                                        .stream())
                        .toList());
        page.section("Convergence").charts(Plots.convergence(fit.trace()));
        return page;
    }

    /** Reports a fit of a model, under a title such as its formula. */
    public static Report of(Engine engine, Model model, Fit fit, String title) {
        return new Report(engine, model, fit, title, page -> {}, Added.NOTHING);
    }

    /** Reports a fit of a model from formulas, a league or a value-added model, with the plots that are its own. */
    public static Report of(Engine engine, ModelSource source, Fit fit) {
        Application application = Application.of(source);
        return new Report(
                engine,
                source.model(),
                fit,
                application.title(source),
                page -> application.addFindings(page, engine, source, fit),
                Added.NOTHING);
    }

    /**
     * Reports a league.
     *
     * @deprecated use {@link #of(Engine, ModelSource, Fit)} with {@link Ranking#fit()}
     */
    @Deprecated(since = "0.2.0")
    @SuppressWarnings("InlineMeSuggester") // Its annotation is not a dependency.
    public static Report of(Engine engine, RankingModel model, Ranking ranking) {
        return of(engine, model, ranking.fit());
    }

    /**
     * Reports a value-added model.
     *
     * @deprecated use {@link #of(Engine, ModelSource, Fit)} with {@link ValueAdded#fit()}
     */
    @Deprecated(since = "0.2.0")
    @SuppressWarnings("InlineMeSuggester") // Its annotation is not a dependency.
    public static Report of(Engine engine, ValueAddedModel model, ValueAdded found) {
        return of(engine, model, found.fit());
    }

    /** Returns a report that also has a section of tests of terms, such as those of {@link WaldTests#anova}. */
    public Report withTests(String heading, List<WaldTest> tests) {
        return withTable(TestTables.tests(List.copyOf(tests), false).titled(heading));
    }

    /** Is for Polymix's own modules, and not part of the API. */
    @SuppressWarnings("exports")
    public Report withTable(ResultTable<?> table) {
        return table.isShown() ? with(page -> page.section(table.title()).table(table)) : this;
    }

    /** Returns a report that also has these contrasts, with their estimates. */
    public Report withContrasts(List<WaldTest> contrasts) {
        return withTable(TestTables.tests(List.copyOf(contrasts), true).titled("Contrasts"));
    }

    /** Returns a report that also has these means and their comparisons, and plots the means with their intervals. */
    public Report withMeans(Means means) {
        return with(page -> MeansSection.add(page, means));
    }

    /** Returns a report that has these checks, in place of the notes of {@link ModelChecks#screen}. */
    public Report withChecks(ModelChecks found) {
        return new Report(
                engine, model, fit, title, findings, new Added(added.sections(), Optional.of(found), added.seed()));
    }

    /** Returns a report whose quantile residuals are drawn with this seed, in place of 1. */
    public Report withSeed(long seed) {
        return new Report(engine, model, fit, title, findings, new Added(added.sections(), added.checks(), seed));
    }

    private Report with(Consumer<Page> section) {
        return new Report(
                engine,
                model,
                fit,
                title,
                findings,
                new Added(added.sections().andThen(section), added.checks(), added.seed()));
    }

    /** Returns the page. */
    public String html() {
        return page().html();
    }

    /** Writes the page, whole or not at all. */
    public void write(Path file) {
        OutputFile.write(file, html());
    }

    private void estimates(Page page) {
        page.section("Estimates");
        for (ResponseFit response : fit.responses()) {
            page.text("The response " + response.name() + " (" + Wording.distribution(response) + ") has "
                    + response.observations() + " rows.");
        }
        fit.adjustment()
                .ifPresent(found -> page.text("The errors of the fixed effects are " + Wording.errors(found) + "."));
        FitTables.estimates(fit, true).forEach(page::table);
        page.table(FitTables.otherIntervals(fit, LEVEL));
        FitTables.diagnostics(fit).forEach(page::table);
        for (CovarianceBlock block : fit.blocks()) {
            for (int s = 0; s < Math.max(1, block.components().strata().size()); s++) {
                correlations(page, block, s);
            }
        }
    }

    private static void correlations(Page page, CovarianceBlock block, int stratum) {
        List<String> names = block.components().withinStratum().names();
        List<String> strata = block.components().strata();
        int first = stratum * names.size();
        int size = names.size() > MOST_CORRELATED && !block.hasEntriesAsParameters()
                ? START_OF_SERIES
                : Math.min(names.size(), MOST_CORRELATED);
        if (size > 1) {
            ResultTable<Integer> grid =
                    new ResultTable<>(IntStream.range(0, size).boxed().toList()).left("", names::get);
            for (int j = 0; j < size; j++) {
                int column = first + j;
                grid = grid.fixed(names.get(j), i -> block.correlation(first + i, column), 2);
            }
            page.table(
                    "Correlations of " + block.name() + (strata.isEmpty() ? "" : " in " + strata.get(stratum))
                            + (size < names.size() ? ", the first " + size : ""),
                    grid,
                    (i, j) -> j == 0 ? Double.NaN : block.correlation(first + i, first + j - 1));
        }
    }

    private void effects(Page page) {
        List<Chart> charts = new ArrayList<>();
        int total = 0;
        for (Effects effects : fit.effects()) {
            Group group = effects.group();
            total += group.components().size();
            for (int c = 0;
                    c
                            < Math.min(
                                    group.components().size(),
                                    Math.max(1, MOST_CHARTS / fit.effects().size()));
                    c++) {
                int component = c;
                charts.add(IntervalPlots.caterpillar(
                        group.name() + ": " + group.components().names().get(c),
                        IntStream.range(0, group.levels().size())
                                .mapToObj(level -> new IntervalPlots.Mark(
                                        group.levels().get(level),
                                        effects.values().get(level, component),
                                        effects.standardErrors().get(level, component)))
                                .toList()));
            }
        }
        if (total > 0) {
            page.section("Predicted effects"
                            + (charts.size() < total ? ": " + charts.size() + " of " + total + " components" : ""))
                    .charts(charts);
        }
    }
}
