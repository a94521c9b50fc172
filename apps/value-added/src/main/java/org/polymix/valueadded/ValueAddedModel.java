package org.polymix.valueadded;

import java.util.List;
import java.util.stream.Stream;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Criterion;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.model.Model;
import org.polymix.files.Node;
import org.polymix.formulas.Design;
import org.polymix.tables.ModelSource;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Coder;

/**
 * The persistence model of students' scores, after Karl, Yang and Lohr (2013). Immutable.
 *
 * <pre>{@code
 * ValueAdded result = ValueAddedModel.of(Table.read(Path.of("scores.csv")), ValueAddedOptions.defaults())
 *         .fit(engine, FitOptions.defaults());
 * }</pre>
 */
public final class ValueAddedModel implements ModelSource {
    private final Histories histories;
    private final ValueAddedOptions options;
    private final Design design;
    private final Model model;

    private ValueAddedModel(Histories histories, ValueAddedOptions options) {
        this.histories = histories;
        this.options = options;
        design = Design.of(new Statement(histories, options).responses());
        Model.Builder builder = Model.builder();
        design.model().groups().forEach(builder::group);
        design.model().responses().forEach(builder::response);
        Stream.of(histories.warnings, design.model().warnings(), Mixing.warnings(histories, options.persistence()))
                .flatMap(List::stream)
                .forEach(builder::warning);
        model = builder.build();
    }

    /**
     * Builds the model from the columns {@code student}, {@code teacher}, {@code year} and {@code y}. A row with no
     * score still links its teacher to the student's later years, and a missing teacher adds nothing.
     *
     * @throws InvalidInputException if a column is absent, or a student has a year twice
     */
    public static ValueAddedModel of(Table scores, ValueAddedOptions options) {
        Table named = Histories.named(scores, options.columns(), true);
        return new ValueAddedModel(new Histories(named, List.of(), Histories.needingSpelling(named)), options);
    }

    /** Takes the years and the spelling of an earlier fit. */
    static ValueAddedModel of(Table scores, ValueAddedOptions options, List<String> years, List<String> spelt) {
        return new ValueAddedModel(
                new Histories(Histories.named(scores, options.columns(), true), years, spelt), options);
    }

    /** Returns the model. Its responses are {@code y} and, with dropout, {@code observed}. */
    @Override
    public Model model() {
        return model;
    }

    @Override
    public List<Table> tables() {
        return List.of(histories.table);
    }

    /** Is for Polymix's own modules, and not part of the API. */
    @Override
    @SuppressWarnings({"deprecation", "exports"})
    public Coder coder() {
        return new CohortCoder(options, years(), histories.spelt, design.coder());
    }

    /** Is for Polymix's own modules, and not part of the API. */
    @SuppressWarnings("exports")
    public static Coder coder(Node saved, Fit fit) {
        return CohortCoder.read(saved, fit);
    }

    /** Returns the years, in order. */
    public List<String> years() {
        return histories.years;
    }

    /** Returns the number of students. */
    public int students() {
        return histories.students();
    }

    /** Reads the teachers' effects from a fit of {@link #model()} that the caller made. It makes no ordinary fit. */
    public ValueAdded effects(Fit fit) {
        return new ValueAdded(fit, years(), options.persistence(), null);
    }

    /** Fits the model, by ML unless the options say otherwise. With dropout, it also makes the ordinary fit. */
    public ValueAdded fit(Engine engine, FitOptions given) {
        FitOptions settled = given.withCriterion(given.criterion().orElse(Criterion.ML));
        Fit fit = engine.fit(model, settled);
        if (!options.dropout()) {
            return effects(fit);
        }
        FitOptions plain = FitOptions.defaults()
                .withThreads(given.threads())
                .withListener(given.listener())
                .withCurvature(false)
                .withStandardErrors(false);
        ValueAdded ordinary = new ValueAddedModel(histories, options.withDropout(false)).fit(engine, plain);
        return new ValueAdded(fit, years(), options.persistence(), ordinary);
    }
}
