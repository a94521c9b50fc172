package org.polymix.inference;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.polymix.api.fit.Adjustment;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.formulas.Design;
import org.polymix.tables.Table;

/** Sleepstudy with some rows removed, and two factors: a within subjects and b between them. */
final class Unbalanced {
    static final Table TABLE = make(Examples.SLEEP.filter(row -> (row + 1) % 7 != 0 && (row % 5 != 0 || row >= 100)));

    private Unbalanced() {}

    private static Table make(Table table) {
        return table.with("a", remainders(table, "Days"))
                .with("b", remainders(table, "Subject"))
                .with(
                        "w",
                        DoubleStream.of(table.numbers("Days"))
                                .map(day -> 1 + day % 2)
                                .toArray());
    }

    private static String[] remainders(Table table, String column) {
        return DoubleStream.of(table.numbers(column))
                .mapToObj(x -> "L" + (int) x % 3)
                .toArray(String[]::new);
    }

    static Design design(String right) {
        return Examples.design(TABLE, "Reaction ~ " + right, "normal");
    }

    static Fit fit(Design design, Adjustment.Kind kind) {
        return Examples.ENGINE.fit(design.model(), FitOptions.defaults().withAdjustment(kind));
    }

    static double[] each(List<WaldTest> tests, ToDoubleFunction<WaldTest> figure) {
        return tests.stream().mapToDouble(figure).toArray();
    }

    static double f(WaldTest test) {
        return test.chiSquared() / test.degrees();
    }
}
