package org.polymix.formulas;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;
import org.polymix.tables.Table;

/** One response as a user states it: a table, a formula and a family. Immutable: each setter returns a changed copy. */
public final class ResponseSpec {
    private final Table table;
    private final String formula;
    private final Settings settings;

    private ResponseSpec(Table table, String formula, Settings settings) {
        this.table = table;
        this.formula = formula;
        this.settings = settings;
    }

    /** Returns a normal response, such as {@code y ~ x + (1 | g)}. The formula is checked by {@link Design#of}. */
    public static ResponseSpec of(Table table, String formula) {
        return new ResponseSpec(table, formula, new Settings());
    }

    /** Returns the table. */
    public Table table() {
        return table;
    }

    /** Returns the formula as it was given. */
    public String formula() {
        return formula;
    }

    /** Chooses the family by its plug-in's name. */
    public ResponseSpec family(String name) {
        return changed(s -> s.family = name);
    }

    /** Returns the name of the family. */
    public String family() {
        return settings.family;
    }

    /** Names the response, which is otherwise named by the formula's left side. */
    public ResponseSpec name(String name) {
        return changed(s -> s.name = name);
    }

    /** Returns the name, if one was given. */
    public Optional<String> name() {
        return Optional.ofNullable(settings.name);
    }

    /** Gives a normal response a residual covariance, such as {@code ar1(day | id)} or {@code diag(course)}. */
    public ResponseSpec residual(String covariance) {
        return changed(s -> s.residual = covariance);
    }

    /** Returns the residual covariance, if one was given. */
    public Optional<String> residual() {
        return Optional.ofNullable(settings.residual);
    }

    /** Takes the rows' weights from a column. */
    public ResponseSpec weights(String column) {
        return changed(s -> s.weights = column);
    }

    /** Returns the column of weights, if one was given. */
    public Optional<String> weights() {
        return Optional.ofNullable(settings.weights);
    }

    /** Declares columns to be factors, whatever their cells look like, besides those declared before. */
    public ResponseSpec factors(String... columns) {
        return factors(List.of(columns));
    }

    /** Declares columns to be factors, whatever their cells look like, besides those declared before. */
    public ResponseSpec factors(Collection<String> columns) {
        Set<String> all = new LinkedHashSet<>(settings.factors);
        all.addAll(columns);
        return changed(s -> s.factors = Collections.unmodifiableSet(all));
    }

    /** Returns the columns that were declared to be factors. */
    public Set<String> declaredFactors() {
        return settings.factors;
    }

    /** Makes a column a factor with its levels in this order. The first is the reference, or the lowest category. */
    public ResponseSpec levels(String column, String... order) {
        return levels(column, List.of(order));
    }

    /** Makes a column a factor with its levels in this order. The first is the reference, or the lowest category. */
    public ResponseSpec levels(String column, List<String> order) {
        if (order.isEmpty() || Set.copyOf(order).size() < order.size()) {
            throw new InvalidInputException(
                    "The levels of '" + column + "' must list each label once, but they are " + order + ".");
        }
        Map<String, List<String>> all = new LinkedHashMap<>(settings.levels);
        all.put(column, List.copyOf(order));
        return changed(s -> s.levels = Collections.unmodifiableMap(all));
    }

    /** Returns the orders of levels that were given, by column. */
    public Map<String, List<String>> declaredLevels() {
        return settings.levels;
    }

    /** Chooses another link than the family's own, such as {@code log} or {@code inverse}. */
    public ResponseSpec link(String name) {
        return changed(s -> s.link = name);
    }

    /** Returns the link, if one was chosen. */
    public Optional<String> link() {
        return Optional.ofNullable(settings.link);
    }

    /**
     * Gives fixed effects to parameters of the family, each by a formula such as {@code theta ~ f}. It takes the place
     * of what an earlier call gave the same parameter.
     */
    public ResponseSpec parameter(String... formulas) {
        Map<String, String> all = new LinkedHashMap<>(settings.parameters);
        all.putAll(ParameterTerms.byName(List.of(formulas)));
        return changed(s -> s.parameters = Collections.unmodifiableMap(all));
    }

    /** Returns the formulas that were given to {@link #parameter}, by the parameter's name. */
    public Map<String, String> parameters() {
        return settings.parameters;
    }

    /** Adds structural zeros, with fixed terms for the logit of their chance, such as {@code x + f} or {@code 1}. */
    public ResponseSpec zeroInflated(String terms) {
        return changed(s -> s.zeroInflated = terms);
    }

    /** Returns the terms of the zero inflation, if there is one. */
    public Optional<String> zeroInflated() {
        return Optional.ofNullable(settings.zeroInflated);
    }

    /** Says whether zeros cannot occur. With {@link #zeroInflated(String)} that makes a hurdle model. */
    public ResponseSpec truncated(boolean truncated) {
        return changed(s -> s.truncated = truncated);
    }

    /** Tells whether the family is truncated at zero. */
    public boolean truncated() {
        return settings.truncated;
    }

    /**
     * Takes each row's censoring from a column that says {@code right}, {@code left} or {@code none}, or from an
     * expression such as {@code ifelse(status == 1, "none", "right")}.
     */
    public ResponseSpec censored(String column) {
        return changed(s -> s.censored = column);
    }

    /** Returns the column or the expression of censoring, if one was given. */
    public Optional<String> censored() {
        return Optional.ofNullable(settings.censored);
    }

    /** Names the column of numbers that the family reads in one of its roles. */
    public ResponseSpec column(String role, String name) {
        Map<String, String> all = new LinkedHashMap<>(settings.columns);
        all.put(role, name);
        return changed(s -> s.columns = Collections.unmodifiableMap(all));
    }

    /** Returns the names of the family's further columns, by role. */
    public Map<String, String> columns() {
        return settings.columns;
    }

    /** Gives a further table, such as a pedigree, the name by which the formula calls it. */
    public ResponseSpec with(String name, Table further) {
        Map<String, Table> all = new LinkedHashMap<>(settings.further);
        all.put(name, further);
        return changed(s -> s.further = Collections.unmodifiableMap(all));
    }

    /** Returns the further tables, by name. */
    public Map<String, Table> further() {
        return settings.further;
    }

    /** Returns the same statement for another table. */
    public ResponseSpec on(Table other) {
        return new ResponseSpec(other, formula, settings);
    }

    private ResponseSpec changed(Consumer<Settings> change) {
        Settings copy = new Settings();
        copy.family = settings.family;
        copy.name = settings.name;
        copy.residual = settings.residual;
        copy.weights = settings.weights;
        copy.factors = settings.factors;
        copy.levels = settings.levels;
        copy.link = settings.link;
        copy.parameters = settings.parameters;
        copy.zeroInflated = settings.zeroInflated;
        copy.truncated = settings.truncated;
        copy.censored = settings.censored;
        copy.columns = settings.columns;
        copy.further = settings.further;
        change.accept(copy);
        return new ResponseSpec(table, formula, copy);
    }

    /** Changed only before the specification that holds it is constructed. */
    private static final class Settings {
        private String family = "normal";
        private @Nullable String name;
        private @Nullable String residual;
        private @Nullable String weights;
        private Set<String> factors = Set.of();
        private Map<String, List<String>> levels = Map.of();
        private @Nullable String link;
        private Map<String, String> parameters = Map.of();
        private @Nullable String zeroInflated;
        private boolean truncated;
        private @Nullable String censored;
        private Map<String, String> columns = Map.of();
        private Map<String, Table> further = Map.of();
    }
}
