package org.polymix.tables.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.polymix.api.Engine;
import org.polymix.api.model.Group;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.RelationInput;
import org.polymix.files.Json;
import org.polymix.tables.Column;
import org.polymix.tables.ModelSource;
import org.polymix.tables.Table;

/** How tables became a model, kept without their data: enough to code new rows alike, and to state the model again. */
public interface Coder {

    /** Returns the names of what can be predicted, the usual one first. */
    List<String> targets();

    /** Tells whether a table has the columns that a target's predictors need. */
    default boolean suits(String target, Table data) {
        return true;
    }

    /** Codes the rows of a table, with or without their random effects. */
    Coded code(String target, Table data, boolean effects);

    /** States the model again, from tables like those of {@link ModelSource#tables()}. */
    ModelSource restate(List<Table> tables, Engine engine);

    /** Returns the names of the columns of X that belong to each term of a response. */
    default Map<String, List<String>> terms(String response) {
        return Map.of();
    }

    /** Returns how each term of a response's formula is coded. The intercept is the term with no variables. */
    default List<Term> codedTerms(String response) {
        return List.of();
    }

    /** A term, with the names of its columns of X. In them the first variable varies fastest. */
    record Term(String name, List<Variable> variables, List<String> columns) {}

    /**
     * A variable of a term.
     *
     * @param levels the number of a factor's levels, or 0
     * @param width the number of its columns
     * @param coding gives a factor's columns at one of its levels
     */
    record Variable(String name, int levels, int width, IntFunction<double[]> coding) {}

    /** Returns how many of the tables, at the end, are further tables, such as a pedigree. */
    default int furtherTables() {
        return 0;
    }

    /** Returns what the relation of each related group was given, by the group's name. */
    default Map<String, Basis> relations() {
        return Map.of();
    }

    /** What a relation was given.
     * @param digest of its name, and of its further table or else its columns
     * @param settings its arguments that are constants */
    record Basis(String digest, Map<String, String> settings) {}

    /** The inputs from which a relation regresses a group's new levels on its fitted ones. */
    record Unseen(RelationInput fitted, RelationInput levels) {}

    /** Returns the columns that a response's X and offset are made from, if it has a formula. */
    default List<Axis> axes(String response) {
        return List.of();
    }

    /** Returns the variables that are among the {@link #axes} only because their own columns are not known. */
    default List<String> detached(String response) {
        return List.of();
    }

    /** Codes X and the offset alone, for every row of a table that has the {@link #axes}. */
    default Response grid(String response, Table points) {
        return code(response, points, false).design();
    }

    /**
     * A column as marginal means take it. An old saved fit may know neither its levels nor its mean.
     *
     * @param numeric whether it holds numbers
     * @param levels its labels in the rows used, or none for a covariate
     * @param mean a covariate's mean over those rows, or else NaN
     * @param within for each factor that it is nested in, the level of that factor for each of its own
     */
    record Axis(String name, boolean numeric, List<String> levels, double mean, Map<String, List<String>> within) {
        /** Makes one that is nested in no other. */
        public Axis(String name, boolean numeric, List<String> levels, double mean) {
            this(name, numeric, levels, mean, Map.of());
        }
    }

    /** Returns a response's offset, if it has one whose mean is known. */
    default Optional<Offset> offset(String response) {
        return Optional.empty();
    }

    /**
     * The sum of a response's offsets.
     *
     * @param columns those that it is made from
     * @param alone those of them that X is not made from
     * @param mean its mean over the rows used
     */
    record Offset(List<String> columns, List<String> alone, double mean) {}

    /** Returns the function that a response's formula applies to it, if that can be undone. */
    default Optional<Transformation> transformation(String response) {
        return Optional.empty();
    }

    /**
     * A response that is written as f(y + shift).
     *
     * @param function the name of f
     * @param argument what f is applied to, as it is written
     * @param logBase the natural logarithm of the base if f is a logarithm, or NaN if it is the square root
     */
    record Transformation(String function, String argument, double shift, double logBase) {
        /** Returns y. A negative root counts as zero. */
        public double undo(double value) {
            return (Double.isNaN(logBase) ? Math.pow(Math.max(0, value), 2) : Math.exp(logBase * value)) - shift;
        }
    }

    /** Returns what a saved fit keeps. */
    Json describe();

    /** Rows that are ready to be predicted.
     * @param rows those of the table that are complete
     * @param design their X, Z and offset, under the name of the fit's response; its observations are zeros
     * @param groups the fit's groups, with any new levels after the fitted ones
     * @param observed the response in those rows, if the table has it
     * @param unseen the new levels of each related group that has some, in the order of the group
     * @param missing for each group that has empty cells, Z over levels that stand for the unknown ones */
    @SuppressWarnings("ArrayRecordComponent")
    record Coded(
            int[] rows,
            Response design,
            List<Group> groups,
            Optional<Column> observed,
            Map<String, Unseen> unseen,
            Map<String, SparseMatrix> missing) {
        /** Makes rows that have no new related levels and no empty group. */
        public Coded(int[] rows, Response design, List<Group> groups, Optional<Column> observed) {
            this(rows, design, groups, observed, Map.of(), Map.of());
        }
    }
}
