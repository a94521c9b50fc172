package org.polymix.valueadded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.polymix.api.Engine;
import org.polymix.api.fit.CovarianceBlock;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;
import org.polymix.engine.Polymix;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Coder;

class ValueAddedTest {
    private static final Engine ENGINE = Polymix.engine();
    private static final double[] ALPHA = {1, 0.5, 0.25};

    /** Simulates three years under VP, with teacher variance 0.25. Students of teachers with low effects leave more. */
    private static Table cohort(long seed, int teachers, boolean mixed) {
        Random random = new Random(seed);
        double[][] effects = new double[3][teachers];
        Stream.of(effects).forEach(year -> Arrays.setAll(year, t -> 0.5 * random.nextGaussian()));
        List<double[]> rows = new ArrayList<>();
        for (int student = 0; student < 20 * teachers; student++) {
            double ability = 0.6 * random.nextGaussian();
            double[] had = new double[3];
            for (int year = 0; year < 3; year++) {
                int teacher = mixed ? random.nextInt(teachers) : student % teachers;
                had[year] = effects[year][teacher];
                double x = random.nextGaussian();
                double y = year + 0.4 * x + ability + 0.5 * random.nextGaussian();
                for (int taught = 0; taught <= year; taught++) {
                    y += ALPHA[year - taught] * had[taught];
                }
                boolean seen = year == 0 || 1.2 + had[year - 1] + random.nextGaussian() > 0;
                rows.add(new double[] {
                    student,
                    random.nextInt(50) == 0 && year == 2 ? Double.NaN : teacher,
                    year + 1,
                    seen ? y : Double.NaN,
                    x
                });
            }
        }
        Table.Builder table = Table.builder("cohort");
        List<String> names = List.of("student", "teacher", "year", "y", "x");
        names.forEach(name -> table.numbers(
                name, rows.stream().mapToDouble(row -> row[names.indexOf(name)]).toArray()));
        return table.build();
    }

    private static ValueAddedOptions under(Persistence persistence) {
        return ValueAddedOptions.defaults().withPersistence(persistence).withFixed("~ 0 + factor(year) + x");
    }

    private static ValueAdded fit(Table table, ValueAddedOptions options) {
        ValueAdded result = ValueAddedModel.of(table, options).fit(ENGINE, FitOptions.defaults());
        assertThat(result.fit().converged()).as("%s", result.fit().warnings()).isTrue();
        return result;
    }

    @Test
    void nestedModelsAreOrderedInLikelihood() {
        Table table = cohort(1, 20, true);
        Function<Persistence, Double> logLik =
                model -> fit(table, under(model)).fit().logLik();
        assertThat(Stream.of(Persistence.CP, Persistence.RGP, Persistence.GP)
                        .map(logLik)
                        .toList())
                .isSorted();
        assertThat(Stream.of(Persistence.CP, Persistence.VP, Persistence.GP)
                        .map(logLik)
                        .toList())
                .isSorted();
        assertThat(Stream.of(Persistence.ZP, Persistence.VP).map(logLik).toList())
                .isSorted();
    }

    @ParameterizedTest
    @CsvSource({"VP, RESIDUAL", "GP, INTERCEPT"})
    void theTruthOfASimulatedCohortIsRecovered(Persistence persistence, StudentModel student) {
        ValueAdded result = fit(cohort(2, 80, true), under(persistence).withStudent(student));
        assertThat(result.persistence()).hasSize(3).allSatisfy(slope -> {
            assertThat(slope.standardError()).isBetween(0.01, 0.08);
            assertThat(slope.value())
                    .isCloseTo(
                            ALPHA[Integer.parseInt(slope.name()) - Integer.parseInt(slope.owner())],
                            within(3 * slope.standardError()));
        });
        assertThat(result.fit().fixed("y", "x").value()).isCloseTo(0.4, within(0.03));
        VarianceShares last = result.varianceShares().get(2);
        assertThat(last.total() * last.rest()).isCloseTo(0.61, within(0.08));
        assertThat(last.total() * last.earlier()).isCloseTo(0.25 * (0.25 + 0.0625), within(0.04));
        assertThat(last.current() + last.earlier() + last.rest()).isCloseTo(1, within(1e-12));
    }

    @Test
    void aRowWithoutAScoreStillLinksItsTeacher() {
        double none = Double.NaN;
        Table table = Table.builder("t")
                .text("student", "a", "a", "b", "b")
                .text("teacher", "p", "p", "q", null)
                .numbers("year", 1, 2, 1, 2)
                .numbers("y", none, 2, 3, 4)
                .build();
        Response response = ValueAddedModel.of(table, ValueAddedOptions.defaults())
                .model()
                .responses()
                .get(0);
        assertThat(response.effects().get("teacher 1").times(new double[] {1, 2, 3, 4}))
                .containsExactly(2, 3, 4);
        assertThat(response.effects().get("teacher 2").times(new double[] {7})).containsExactly(7, 0, 0);
    }

    @Test
    void classesThatNeverMixGetAWarning() {
        assertThat(ValueAddedModel.of(cohort(3, 10, false), under(Persistence.GP))
                        .model()
                        .warnings())
                .hasSize(2)
                .allMatch(w -> w.contains("mixing"));
        assertThat(ValueAddedModel.of(cohort(3, 10, true), under(Persistence.GP))
                        .model()
                        .warnings())
                .isEmpty();
    }

    @Test
    void dropoutIsTracedToThePreviousTeacher() {
        ValueAdded result = fit(cohort(4, 50, true), under(Persistence.VP).withDropout(true));
        CovarianceBlock first = result.fit().random("teacher 1");
        assertThat(first.covariance().get(3, 0) / first.covariance().get(0, 0)).isCloseTo(1, within(0.3));
        assertThat(result.fit().fixed("observed", "factor(year)2").value()).isCloseTo(1.2, within(0.25));
        assertThat(result.rankShifts())
                .hasSize(3)
                .allSatisfy(shift -> assertThat(shift.correlation()).isBetween(0.9, 1.0));
        assertThat(result.rankShifts().get(0).largestMove()).isPositive();
    }

    @Test
    void aStudentHasEachYearOnce() {
        assertThatThrownBy(
                        () -> ValueAddedModel.of(cohort(5, 3, true).select(0, 1, 2, 1), ValueAddedOptions.defaults()))
                .hasMessageContaining("year 2 again");
    }

    @Test
    void aRowIsCodedForTheDropoutOfItsNextYear() {
        Table table = cohort(4, 5, false);
        Coder coder = ValueAddedModel.of(table, under(Persistence.VP).withDropout(true))
                .coder();
        assertThat(coder.terms("observed").get("factor(year)")).containsExactly("factor(year)2", "factor(year)3");
        // The three years of one student: the last has no next year.
        Coder.Coded coded = coder.code("observed", table.select(3, 4, 5), true);
        assertThat(coded.rows()).containsExactly(0, 1);
        Response design = coded.design();
        for (int row = 0; row < 2; row++) {
            for (int year = 0; year < 2; year++) {
                int own = row == year ? 1 : 0;
                int at = row;
                SparseMatrix teachers = design.effects().get("teacher " + (year + 1));
                assertThat(design.fixed().get(row, year)).isEqualTo(own);
                assertThat(IntStream.range(0, teachers.columns())
                                .mapToDouble(j -> teachers.get(at, j))
                                .sum())
                        .isEqualTo(own);
            }
        }
    }
}
