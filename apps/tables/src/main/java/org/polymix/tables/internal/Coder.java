package org.polymix.tables.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.polymix.api.Engine;
import org.polymix.api.model.Group;
import org.polymix.api.model.Response;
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

    /** Returns what a saved fit keeps. */
    Json describe();

    /** Rows that are ready to be predicted.
     * @param rows those of the table that are complete
     * @param design their X, Z and offset, under the name of the fit's response; its observations are zeros
     * @param groups the fit's groups, with any new levels after the fitted ones
     * @param observed the response in those rows, if the table has it */
    @SuppressWarnings("ArrayRecordComponent")
    record Coded(int[] rows, Response design, List<Group> groups, Optional<Column> observed) {}
}
