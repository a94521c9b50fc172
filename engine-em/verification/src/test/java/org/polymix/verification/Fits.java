package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.polymix.api.Engine;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.Matrix;
import org.polymix.api.model.Model;
import org.polymix.engine.Polymix;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/** Short ways to fit and to compare. */
final class Fits {
    static final Engine ENGINE = Polymix.engine();

    private Fits() {}

    static Model model(Table table, String formula, String family) {
        return Design.of(ResponseSpec.of(table, formula).family(family)).model();
    }

    static FitOptions by(String method) {
        return FitOptions.defaults().withMethod(method);
    }

    static Fit converged(Model model, FitOptions options) {
        Fit fit = ENGINE.fit(model, options);
        assertThat(fit.converged()).as("converged: %s", fit.warnings()).isTrue();
        return fit;
    }

    static Fit converged(Model model, String method) {
        return converged(model, by(method));
    }

    static double[] values(List<Estimate> estimates) {
        return estimates.stream().mapToDouble(Estimate::value).toArray();
    }

    static double[] errors(List<Estimate> estimates) {
        return estimates.stream().mapToDouble(Estimate::standardError).toArray();
    }

    /** Returns one matrix of every group's effects, in the order of the columns of Z. */
    static double[] stacked(Fit fit, Function<Effects, Matrix> which) {
        return fit.effects().stream()
                .flatMap(effects -> Stream.of(which.apply(effects).toArray()))
                .flatMapToDouble(DoubleStream::of)
                .toArray();
    }

    static void assertSame(Fit actual, Fit expected, double tolerance) {
        assertThat(values(actual.estimates())).containsExactly(values(expected.estimates()), within(tolerance));
    }

    static FitOptions byQuadrature(int points) {
        return by("agq").withSetting("points", Integer.toString(points));
    }
}
