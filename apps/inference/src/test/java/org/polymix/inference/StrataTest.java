package org.polymix.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.polymix.inference.Examples.ENGINE;

import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.polymix.api.fit.Adjustment;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.model.Components;
import org.polymix.api.model.Group;
import org.polymix.api.model.Model;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Residual;
import org.polymix.formulas.Design;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Table;

/** Separate residual parameters for each arm of the example trial. */
class StrataTest {
    private static final Table TRIAL = Examples.read("trial/trial.csv");
    private static final List<String> ARMS = List.of("high", "low", "placebo");
    private static final FitOptions ADJUSTED = FitOptions.defaults().withAdjustment(Adjustment.Kind.KENWARD_ROGER);

    private static Design design(Table table, String formula, String residual) {
        return Design.of(ResponseSpec.of(table, formula).residual(residual));
    }

    private static Fit fit(Table table, String formula, String residual) {
        Fit fit = ENGINE.fit(design(table, formula, residual).model(), ADJUSTED);
        assertThat(fit.converged()).isTrue();
        return fit;
    }

    private static Table where(IntPredicate kept) {
        return TRIAL.select(IntStream.range(0, TRIAL.rows()).filter(kept).toArray());
    }

    private static String cell(String column, int row) {
        return TRIAL.column(column).text(row);
    }

    private static void assertSame(Estimate actual, Estimate expected) {
        assertThat(actual.value()).isCloseTo(expected.value(), within(1e-3 * expected.standardError()));
        assertThat(actual.standardError()).isCloseTo(expected.standardError(), withinPercentage(0.05));
    }

    @ParameterizedTest
    @ValueSource(strings = {"us", "diag", "ar1", "hetar1", "ante", "cs", "homtoep"})
    void armsThatShareNothingAreFittedAsOnTheirOwn(String structure) {
        Fit whole = fit(TRIAL, "change ~ 0 + arm:visit", structure + "(visit | patient, by = arm)");
        List<Estimate> parameters = whole.residual().get(0).parameters();
        double sum = 0;
        int next = 0;
        for (String arm : ARMS) {
            Fit alone = fit(
                    where(row -> cell("arm", row).equals(arm)), "change ~ 0 + visit", structure + "(visit | patient)");
            sum += alone.logLik();
            assertSame(whole.fixed("change", "arm" + arm + ":visitweek8"), alone.fixed("change", "visitweek8"));
            for (Estimate own : alone.residual().get(0).parameters()) {
                assertThat(parameters.get(next).name()).isEqualTo(arm + ": " + own.name());
                assertSame(parameters.get(next++), own);
            }
        }
        assertThat(parameters).hasSize(next);
        assertThat(whole.logLik()).isCloseTo(sum, within(1e-6));
        assertThat(whole.warnings()).isEmpty();
    }

    /** The figures are from nlme's gls: for each arm with corAR1 and varIdent, and for all with varIdent alone. */
    @Test
    void theFitsAreThoseOfGls() {
        Fit serial = fit(TRIAL, "change ~ 0 + arm:visit", "hetar1(visit | patient, by = arm)");
        assertThat(serial.logLik()).isCloseTo(-558.1863255 - 536.2343741 - 518.4610287, within(1e-5));
        // Visits are two weeks apart, and gls counted visits.
        assertThat(Math.pow(serial.residual().get(0).parameters().get(9).value(), 2))
                .isCloseTo(0.7861153, within(1e-4));
        assertThat(fit(TRIAL, "change ~ baseline + arm * visit", "diag(visit, by = arm)")
                        .logLik())
                .isCloseTo(-1805.081829, within(1e-5));
    }

    @Test
    void aSavedFitKeepsItsStrataAndPredicts() {
        SavedFit saved =
                Examples.saved(design(TRIAL, "change ~ 0 + arm:visit", "us(visit | patient, by = arm)"), ADJUSTED);
        SavedFit read = SavedFit.parse(Examples.text(saved), "trial");
        CovarianceBlock block = read.fit().residual().get(0);
        assertThat(Examples.text(read)).isEqualTo(Examples.text(saved));
        assertThat(block.components().strata()).isEqualTo(ARMS);
        assertThat(block.components().names()).element(5).isEqualTo("low: week4");
        assertThat(block.hasEntriesAsParameters()).isTrue();
        assertThat(Intervals.reported(read.fit())).hasSize(12 + 3 * 10);
        assertThat(read.restate(ENGINE, List.of(TRIAL))
                        .model()
                        .responses()
                        .get(0)
                        .residual()
                        .orElseThrow()
                        .components()
                        .strata())
                .isEqualTo(ARMS);
        assertThat(Examples.predict(read, TRIAL).values()[0])
                .isCloseTo(saved.fit().fixed("change", "armlow:visitweek2").value(), within(1e-10));
    }

    @Test
    void drawsHaveTheCovarianceOfTheirArm() {
        Model model =
                design(TRIAL, "change ~ 0", "ar1(visit | patient, by = arm)").model();
        Fit fit = ENGINE.fit(model, FitOptions.defaults());
        Simulator simulator = Simulator.of(ENGINE, model, Truth.of(fit));
        Residual residual = model.responses().get(0).residual().orElseThrow();
        double[] sums = new double[12];
        int[] counts = new int[12];
        Random random = new Random(17);
        for (int draw = 0; draw < 200; draw++) {
            Observations y = simulator.draw(random).responses().get(0).observations();
            for (int row = 1; row < y.size(); row++) {
                if (residual.unit(row) == residual.unit(row - 1)) {
                    sums[residual.component(row)] += y.value(row) * y.value(row - 1);
                    counts[residual.component(row)]++;
                }
            }
        }
        for (int c = 1; c < 12; c += 4) {
            assertThat(sums[c] / counts[c])
                    .isCloseTo(fit.residual().get(0).covariance().get(c, c - 1), withinPercentage(5));
        }
    }

    @Test
    void aVisitThatOneArmLacksIsNamed() {
        Table table = where(
                row -> !(cell("arm", row).equals("low") && cell("visit", row).equals("week8")));
        assertThat(fit(table, "change ~ arm + visit", "us(visit | patient, by = arm)")
                        .warnings())
                .anyMatch(text -> text.contains("do not identify") && text.contains("low: var(week8)"));
    }

    @Test
    void aRowWithoutItsStratumIsLeftOut() {
        Table table = TRIAL.with(
                "site",
                IntStream.range(0, TRIAL.rows())
                        .mapToDouble(row -> row == 0 ? Double.NaN : ARMS.indexOf(cell("arm", row)))
                        .toArray());
        Model model =
                design(table, "change ~ 1", "ar1(visit | patient, by = site)").model();
        assertThat(model.responses().get(0).rows()).isEqualTo(TRIAL.rows() - 1);
        assertThat(model.warnings()).anyMatch(text -> text.contains("1 in site"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "us(visit | patient, by = visit); write the units as patient:visit",
                "us(visit | patient, by = patient); over the limit of 400",
                "us(visit | patient, by = group); group",
                "us(visit | patient, by = 2); takes no arguments"
            })
    void badStrataAreRefused(String residual, String reason) {
        assertThatThrownBy(() -> fit(TRIAL, "change ~ 1", residual)).hasMessageContaining(reason);
    }

    @Test
    void theModelClassesTakeStrataAndCheckThem() {
        Residual plain = Residual.of("us", Components.of("a", "b"), new int[] {0, 1, 1}, new int[] {0, 0, 1});
        Residual split = plain.by(List.of("x", "y"), new int[] {0, 0, 1});
        assertThat(split.components().names().get(split.component(2))).isEqualTo("y: b");
        assertThatThrownBy(() -> plain.by(List.of("x", "y"), new int[] {0, 1, 1}))
                .hasMessageContaining("two strata");
        assertThatThrownBy(() -> plain.by(List.of("x"), new int[] {0, 0, 1})).hasMessageContaining("out of range");
        assertThatThrownBy(() -> Group.of("g", ARMS, split.components(), "us")).hasMessageContaining("only residuals");
    }
}
