package org.polymix.inference.prediction;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Group;
import org.polymix.api.model.SparseMatrix;
import org.polymix.inference.fitted.FittedResponse;
import org.polymix.inference.saving.StoredFit;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Coder;

/** What must be known to read some predictions. */
public final class PredictionWarnings {
    private final List<String> warnings = new ArrayList<>();
    private final Table data;
    private final RowPredictions predicted;

    private PredictionWarnings(Table data, RowPredictions predicted) {
        this.data = data;
        this.predicted = predicted;
    }

    /** Takes the rows as they were coded, before new times and levels were restated. */
    public static List<String> of(StoredFit saved, Table data, Coder.Coded rows, RowPredictions predicted) {
        PredictionWarnings all = new PredictionWarnings(data, predicted);
        all.warnings.addAll(predicted.times.warnings);
        all.warnOfRows(saved.fit());
        if (predicted.given) {
            all.warnOfNewLevels(saved.fit());
            rows.missing().forEach(all::warnOfMissing);
        }
        if (!predicted.knowsAliases) {
            all.warnings.add("This fit dropped columns, and its file is too old to say how they depend on the others."
                    + " So a row that is not estimable, as in an empty cell of an interaction, still gets a number."
                    + " Fit and save again, or put the fitted data back at " + String.join(" and ", saved.data())
                    + ".");
        }
        return all.warnings;
    }

    private void warnOfRows(Fit fit) {
        FittedResponse response = predicted.response;
        double[] values = predicted.values;
        warnings.addAll(data.warnings());
        if (!fit.converged()) {
            warnings.add("The saved fit did not converge, so these predictions are unreliable.");
        }
        if (values.length < data.rows()) {
            warnings.add((data.rows() - values.length) + " of " + data.rows()
                    + " rows have no prediction, for a missing cell or a value outside the breaks or levels of"
                    + " a term.");
        }
        warnings.addAll(predicted.estimability.warnings(predicted.coded.rows()));
        long undefined = IntStream.range(0, values.length)
                .filter(row -> Double.isNaN(values[row]) && !predicted.isEmpty(row))
                .count();
        if (undefined > 0) {
            warnings.add(
                    undefined + " of " + data.rows() + " rows have no prediction, since the family has no mean there,"
                            + " as when the link takes it out of its range"
                            + (FittedResponse.hasColumns(response.family)
                                    ? " or the density's total is not one at the row's columns."
                                    : "."));
        }
        if (!predicted.link && response.family.censoring().isPresent()) {
            warnings.add("The predictions take the column for '"
                    + response.family.censoring().get()
                    + "' as zero in every row. So a censored response is predicted as it is before censoring.");
        }
    }

    private void warnOfNewLevels(Fit fit) {
        for (Group group : predicted.coded.groups()) {
            int known = fit.effects(group.name()).group().levels().size();
            if (group.levels().size() > known) {
                warnings.add("'" + group.name() + "' has levels that were not fitted ("
                        + (group.levels().size() - known) + ", such as '"
                        + group.levels().get(known)
                        + "'). Their effects are taken as zero, with the variance of the group.");
            }
        }
    }

    private void warnOfMissing(String group, SparseMatrix z) {
        long count = IntStream.range(0, z.rows())
                .filter(row -> z.start(row + 1) > z.start(row))
                .count();
        if (count > 0) {
            warnings.add(count + " of " + data.rows() + " rows have no level of '" + group
                    + "', so they are predicted at the population level. Its effects are taken as zero there,"
                    + " with the variance of the group.");
        }
    }
}
