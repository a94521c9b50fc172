package org.polymix.formulas;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.polymix.api.InvalidInputException;
import org.polymix.files.options.Option;
import org.polymix.files.options.OptionValues;
import org.polymix.formulas.options.ResponseOptions;
import org.polymix.formulas.options.StatedResponse;
import org.polymix.formulas.terms.ParameterTerms;
import org.polymix.tables.Table;

/** One response as a user states it: a table, a formula and a family. Immutable: each setter returns a changed copy. */
public final class ResponseSpec {
    final StatedResponse stated;

    ResponseSpec(StatedResponse stated) {
        this.stated = stated;
    }

    /** Returns a normal response, such as {@code y ~ x + (1 | g)}. The formula is checked by {@link Design#of}. */
    public static ResponseSpec of(Table table, String formula) {
        return new ResponseSpec(new StatedResponse(table, formula, OptionValues.NONE, Map.of()));
    }

    /** Returns the table. */
    public Table table() {
        return stated.table();
    }

    /** Returns the formula as it was given. */
    public String formula() {
        return stated.formula();
    }

    /** Chooses the family by its plug-in's name. */
    public ResponseSpec family(String name) {
        return changed(options().with(ResponseOptions.FAMILY, name));
    }

    /** Returns the name of the family. */
    public String family() {
        return stated.family();
    }

    /** Names the response, which is otherwise named by the formula's left side. */
    public ResponseSpec name(String name) {
        return changed(options().with(ResponseOptions.NAME, name));
    }

    /** Returns the name, if one was given. */
    public Optional<String> name() {
        return options().find(ResponseOptions.NAME);
    }

    /** Gives a normal response a residual covariance, such as {@code ar1(day | id)} or {@code diag(course)}. */
    public ResponseSpec residual(String covariance) {
        return changed(options().with(ResponseOptions.RESIDUAL, covariance));
    }

    /** Returns the residual covariance, if one was given. */
    public Optional<String> residual() {
        return options().find(ResponseOptions.RESIDUAL);
    }

    /** Takes the rows' weights from a column. */
    public ResponseSpec weights(String column) {
        return changed(options().with(ResponseOptions.WEIGHTS, column));
    }

    /** Returns the column of weights, if one was given. */
    public Optional<String> weights() {
        return options().find(ResponseOptions.WEIGHTS);
    }

    /** Declares columns to be factors, whatever their cells look like, besides those declared before. */
    public ResponseSpec factors(String... columns) {
        return factors(List.of(columns));
    }

    /** Declares columns to be factors, whatever their cells look like, besides those declared before. */
    public ResponseSpec factors(Collection<String> columns) {
        return changed(options().with(ResponseOptions.FACTOR, Map.of("", List.copyOf(columns))));
    }

    /** Returns the columns that were declared to be factors. */
    public Set<String> declaredFactors() {
        return Collections.unmodifiableSet(new LinkedHashSet<>(options().list(ResponseOptions.FACTOR)));
    }

    /** Makes a column a factor with its levels in this order. The first is the reference, or the lowest category. */
    public ResponseSpec levels(String column, String... order) {
        return levels(column, List.of(order));
    }

    /** Makes a column a factor with its levels in this order. The first is the reference, or the lowest category. */
    public ResponseSpec levels(String column, List<String> order) {
        return changed(options().with(ResponseOptions.LEVELS, Map.of(column, order)));
    }

    /** Returns the orders of levels that were given, by column. */
    public Map<String, List<String>> declaredLevels() {
        return options().entries(ResponseOptions.LEVELS);
    }

    /** Chooses another link than the family's own, such as {@code log} or {@code inverse}. */
    public ResponseSpec link(String name) {
        return changed(options().with(ResponseOptions.LINK, name));
    }

    /** Returns the link, if one was chosen. */
    public Optional<String> link() {
        return options().find(ResponseOptions.LINK);
    }

    /**
     * Gives fixed effects to parameters of the family, each by a formula such as {@code theta ~ f}. It takes the place
     * of what an earlier call gave the same parameter.
     */
    public ResponseSpec parameter(String... formulas) {
        List<String> checked =
                List.copyOf(ParameterTerms.byName(List.of(formulas)).values());
        return changed(options().with(ResponseOptions.PARAMETER, checked));
    }

    /** Returns the formulas that were given to {@link #parameter}, by the parameter's name. */
    public Map<String, String> parameters() {
        return Collections.unmodifiableMap(ParameterTerms.byName(options().list(ResponseOptions.PARAMETER)));
    }

    /** Adds structural zeros, with fixed terms for the logit of their chance, such as {@code x + f} or {@code 1}. */
    public ResponseSpec zeroInflated(String terms) {
        return changed(options().with(ResponseOptions.ZERO_INFLATED, terms));
    }

    /** Returns the terms of the zero inflation, if there is one. */
    public Optional<String> zeroInflated() {
        return options().find(ResponseOptions.ZERO_INFLATED);
    }

    /** Says whether zeros cannot occur. With {@link #zeroInflated(String)} that makes a hurdle model. */
    public ResponseSpec truncated(boolean truncated) {
        return changed(options().with(ResponseOptions.TRUNCATED, Boolean.toString(truncated)));
    }

    /** Tells whether the family is truncated at zero. */
    public boolean truncated() {
        return options().flag(ResponseOptions.TRUNCATED);
    }

    /**
     * Takes each row's censoring from a column that says {@code right}, {@code left} or {@code none}, or from an
     * expression such as {@code ifelse(status == 1, "none", "right")}.
     */
    public ResponseSpec censored(String column) {
        return changed(options().with(ResponseOptions.CENSORED, column));
    }

    /** Returns the column or the expression of censoring, if one was given. */
    public Optional<String> censored() {
        return options().find(ResponseOptions.CENSORED);
    }

    /** Names the column of numbers that the family reads in one of its roles. */
    public ResponseSpec column(String role, String name) {
        return changed(options().with(ResponseOptions.COLUMN, Map.of(role, List.of(name))));
    }

    /** Returns the names of the family's further columns, by role. */
    public Map<String, String> columns() {
        return options().pairs(ResponseOptions.COLUMN);
    }

    /** Gives a further table, such as a pedigree, the name by which the formula calls it. */
    public ResponseSpec with(String name, Table further) {
        Map<String, Table> all = new LinkedHashMap<>(further());
        all.put(name, further);
        return new ResponseSpec(stated.on(table(), all));
    }

    /** Returns the further tables, by name. */
    public Map<String, Table> further() {
        return stated.further();
    }

    /** Returns the same statement for another table. */
    public ResponseSpec on(Table other) {
        return new ResponseSpec(stated.on(other, further()));
    }

    /**
     * Sets any option of a response by the name of its flag, with a text for each time that the flag would be given, as
     * in {@code option("modifier", "truncated", "zero-inflated")} or {@code option("set", "limit=5")}.
     *
     * @throws InvalidInputException if there is no such option, or a text does not suit it
     */
    public ResponseSpec option(String name, String... texts) {
        return changed(options().with(Option.named(name, ResponseOptions.ALL), List.of(texts)));
    }

    /** Is for Polymix's own modules, and not part of the API. */
    @SuppressWarnings("exports")
    public ResponseSpec overriddenBy(OptionValues later) {
        return changed(options().overriddenBy(later));
    }

    /** Is for Polymix's own modules, and not part of the API. */
    @SuppressWarnings("exports")
    public OptionValues options() {
        return stated.options();
    }

    private ResponseSpec changed(OptionValues options) {
        return new ResponseSpec(new StatedResponse(table(), formula(), options, further()));
    }
}
