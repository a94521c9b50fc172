package org.polymix.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.polymix.api.model.Response;
import org.polymix.files.TomlSection;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Column;
import org.polymix.tables.Table;

/** The values beyond which a simulated response is censored, row by row. */
final class CensoringLimits {
    /** The key of a response that gives them. */
    static final String KEY = "limits";

    private static final String EXAMPLE = "limits = { left = 0, right = \"followup\" }";

    private static final String MARKS = "(censoring)";

    private final double[] left;
    private final double[] right;

    /** Reads them for the rows of its table that the response uses. */
    CensoringLimits(TomlSection response, Table table, int[] rows) {
        TomlSection limits = response.section(KEY, EXAMPLE);
        limits.allowOnly(List.of("left", "right"));
        left = side(limits, "left", table, rows, Double.NEGATIVE_INFINITY);
        right = side(limits, "right", table, rows, Double.POSITIVE_INFINITY);
        for (int row = 0; row < rows.length; row++) {
            if (!(left[row] < right[row])) {
                throw limits.refuse("at " + table.place(rows[row])
                        + " a limit is missing, or the left one is not below the right one.");
            }
            if (response.has("zero-inflated") && (left[row] >= 0 || right[row] < 0)) {
                throw limits.refuse(
                        "a structural zero is never censored, so the limits must not hide a zero. Move them, or remove"
                                + " the zero inflation.");
            }
        }
    }

    /** Returns a simulated response as it is fitted: censored if it has limits, in no row until it is drawn. */
    static ResponseSpec state(TomlSection response, ResponseSpec spec) {
        if (response.has("censored")) {
            throw response.refuse(
                    "a simulated response is censored where its draws pass a limit. Replace 'censored' by numbers or"
                            + " columns, as in "
                            + EXAMPLE + ".");
        }
        if (!response.has(KEY)) {
            return spec;
        }
        String[] none = new String[spec.table().rows()];
        Arrays.fill(none, "none");
        return spec.on(spec.table().with(MARKS, Column.ofText(none))).censored(MARKS);
    }

    private static double[] side(TomlSection limits, String key, Table table, int[] rows, double none) {
        if (limits.isText(key)) {
            double[] column = table.numbers(limits.text(key));
            return IntStream.of(rows).mapToDouble(row -> column[row]).toArray();
        }
        double[] values = new double[rows.length];
        Arrays.fill(values, limits.has(key) ? limits.number(key) : none);
        return values;
    }

    /** Puts the limit in the place of each value that is at most the left one or above the right one. */
    Response censor(Response drawn) {
        double[] values = new double[left.length];
        double[] sides = new double[left.length];
        for (int row = 0; row < values.length; row++) {
            double y = drawn.observations().value(row);
            sides[row] = y <= left[row] ? -1 : y > right[row] ? 1 : 0;
            values[row] = Math.max(left[row], Math.min(right[row], y));
        }
        return drawn.withObservations(drawn.observations().withValues(values)).withColumn("censored", sides);
    }
}
