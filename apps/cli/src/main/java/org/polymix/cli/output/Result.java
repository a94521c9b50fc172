package org.polymix.cli.output;

import java.util.List;
import org.polymix.api.fit.Fit;
import org.polymix.files.Json;
import org.polymix.tables.ModelSource;

/** A fit with what its command knows about it. Every form of output is made from one of these. */
public interface Result {
    /** Returns the fit. */
    Fit fit();

    ModelSource source();

    /** Returns the lines of the summary that say which model was fitted to which data. */
    String heading();

    /** Returns what the command prints after the estimates, such as a table of teams. */
    default String findings() {
        return "";
    }

    /** Adds the command's own keys to the JSON of the fit. */
    void addTo(Json json);

    /** Returns what the user must know before trusting the numbers. */
    default List<String> warnings() {
        return fit().warnings();
    }

    /** Returns the remarks that call for no action. */
    default List<String> notes() {
        return fit().notes();
    }
}
