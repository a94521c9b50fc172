package org.polymix.cli.output;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.polymix.files.ResultTable;
import org.polymix.report.internal.FitTables;

/**
 * All that is told of one fit. Every form of output is made from one of these.
 *
 * @param seconds how long the fit took, counted from when its tables had been read
 * @param spelling spells the options in a message as the user's front end does
 */
public record Output(Result result, Inferences inferences, double seconds, UnaryOperator<String> spelling) {
    /** Returns every table, in the order of a summary. */
    public List<ResultTable<?>> tables() {
        return Stream.of(
                        FitTables.estimates(result.fit(), inferences.explained()),
                        inferences.tables(),
                        FitTables.diagnostics(result.fit()),
                        result.tables())
                .flatMap(List::stream)
                .toList();
    }

    public List<String> warnings() {
        return Stream.concat(result.warnings().stream(), inferences.warnings().stream())
                .map(spelling)
                .toList();
    }

    List<String> notes() {
        return Stream.concat(result.notes().stream(), inferences.notes().stream())
                .map(spelling)
                .toList();
    }
}
