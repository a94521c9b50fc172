package org.polymix.cli.output;

import java.util.List;
import org.polymix.api.fit.Fit;
import org.polymix.files.Json;
import org.polymix.files.ResultTable;
import org.polymix.tables.ModelSource;

/** A fit with what its command knows about it. */
public interface Result {
    Fit fit();

    ModelSource source();

    /** Returns the lines of the summary that say which model was fitted to which data. */
    String heading();

    /** Returns the command's own tables, such as that of the teams. */
    default List<ResultTable<?>> tables() {
        return List.of();
    }

    /** Adds the command's other keys to the JSON of the fit. */
    default void addTo(Json json) {}

    /** Returns what the user must know before trusting the numbers. */
    default List<String> warnings() {
        return fit().warnings();
    }

    /** Returns the remarks that call for no action. */
    default List<String> notes() {
        return fit().notes();
    }
}
