package org.polymix.engine.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.polymix.api.InvalidInputException;
import org.polymix.api.PluginException;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.model.Model;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Response;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Family;
import org.polymix.dense.Dense;
import org.polymix.engine.fixture.TinyModel;
import org.polymix.engine.fixture.TinyPlugins;

/** The catalog and the choice of a method go by what plug-ins say of themselves. */
class AssemblyTest {
    private static final Model LINEAR = TinyModel.model(TinyPlugins.NORMAL);

    private final Catalog catalog = new Catalog(List.of());

    AssemblyTest() {
        catalog.add(Family.class, TinyPlugins.NORMAL);
        catalog.add(Family.class, TinyPlugins.COUNTS);
        catalog.add(CovarianceStructure.class, TinyPlugins.TRIANGLE);
        catalog.add(Approximation.class, new TinyPlugins.Linear("first", 2000, Optional.of("second")));
        catalog.add(Approximation.class, new TinyPlugins.Linear("second", 1000, Optional.of("first")));
    }

    @Test
    void theHighestPriorityLeadsAChainThatNeverLoops() {
        assertThat(new MethodChoice(catalog, LINEAR, FitOptions.defaults()).chain())
                .extracting(Approximation::name)
                .containsExactly("first", "second");
    }

    @Test
    void aRefusalGivesTheMethodsOwnReason() {
        assertThatThrownBy(() -> new MethodChoice(
                        catalog,
                        TinyModel.model(TinyPlugins.COUNTS),
                        FitOptions.defaults().withMethod("first")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("it needs normal rows");
    }

    @Test
    void aNameProvidedTwiceStopsOnlyThoseWhoAskForIt() {
        catalog.add(Family.class, TinyPlugins.COUNTS);
        assertThatThrownBy(() -> catalog.named(Family.class, "tiny-counts")).isInstanceOf(PluginException.class);
        assertThat(catalog.named(Family.class, "tiny-normal")).isSameAs(TinyPlugins.NORMAL);
    }

    @Test
    void theEngineFitsWithWhatTheCatalogHolds() {
        Model plain = Model.builder()
                .response(Response.builder(Observations.of("y", 1, 2, 6), "tiny-normal")
                        .intercept()
                        .build())
                .build();
        Fit fit = new AssembledEngine(catalog, Dense.portable()).fit(plain);
        assertThat(fit.fixed().get(0).value()).isCloseTo(3, within(1e-9));
        assertThat(fit.logLik()).isCloseTo(-1.5 * (Math.log(2 * Math.PI * 14 / 3) + 1), within(1e-7));
    }
}
