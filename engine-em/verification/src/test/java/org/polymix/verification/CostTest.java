package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.polymix.api.FitCancelledException;
import org.polymix.api.ModelTooLargeException;
import org.polymix.api.fit.Algebra;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.fit.Iteration;
import org.polymix.api.fit.ProgressListener;
import org.polymix.api.model.Model;
import org.polymix.tables.Table;

class CostTest {
    /** Two factors crossed at random, so that one of them fills in. */
    private static Model crossed(int rows, int levels) {
        Random random = new Random(1);
        Table table = Table.builder("crossed")
                .numbers("y", random.ints(rows, 0, 2).asDoubleStream().toArray())
                .numbers("a", random.ints(rows, 0, levels).asDoubleStream().toArray())
                .numbers("b", random.ints(rows, 0, levels).asDoubleStream().toArray())
                .build();
        return Fits.model(table, "y ~ 1 + (1 | a) + (1 | b)", "logit");
    }

    @Test
    void aFactorThatCannotBeStoredIsRefusedBeforeAnyStep() {
        FitOptions options = FitOptions.defaults().withAlgebra(Algebra.DIRECT).withListener(step -> {
            throw new AssertionError("The fit began");
        });
        assertThatThrownBy(() -> Fits.ENGINE.fit(crossed(600_000, 100_000), options))
                .isInstanceOf(ModelTooLargeException.class)
                .hasMessageContainingAll(" GB", "Fewer crossed levels");
    }

    @Test
    void theCostOfALongFullyExponentialFitIsToldBeforeAnyStep() {
        List<String> heard = new ArrayList<>();
        ProgressListener listener = new ProgressListener() {
            @Override
            public void iteration(Iteration iteration) {
                throw new AssertionError("The fit began");
            }

            @Override
            public void notice(String text) {
                heard.add(text);
                throw new FitCancelledException();
            }
        };
        assertThatThrownBy(() ->
                        Fits.ENGINE.fit(crossed(500_000, 900), Fits.by("fe").withListener(listener)))
                .isInstanceOf(FitCancelledException.class);
        assertThat(heard).singleElement().asString().contains("billion operations", "fe-mean and ep");
    }
}
