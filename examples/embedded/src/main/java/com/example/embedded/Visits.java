package com.example.embedded;

import java.util.List;
import java.util.Locale;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Fit;
import org.polymix.api.fit.FitOptions;
import org.polymix.api.model.Group;
import org.polymix.api.model.Model;
import org.polymix.api.model.Observations;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Family;
import org.polymix.api.spi.Plugin;
import org.polymix.engine.Polymix;

/** Fits counts of visits to four clinics, from arrays. */
public final class Visits {
    private Visits() {}

    /** Prints the estimates, the plug-ins that are present, and the refusal of one that is not. */
    public static void main(String[] args) {
        Engine engine = Polymix.engine();
        int[] clinic = {0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3};
        Model model = Model.builder()
                .group(Group.of("clinic", List.of("north", "south", "east", "west")))
                .response(Response.builder(Observations.of("visits", 2, 4, 5, 9, 7, 14, 1, 0, 3, 5, 6, 8), "poisson")
                        .intercept()
                        .fixed("day", 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3)
                        .effects("clinic", SparseMatrix.indicators(4, clinic))
                        .build())
                .build();
        Fit fit = engine.fit(model, FitOptions.defaults().withThreads(1));
        fit.estimates().forEach(e -> System.out.printf(Locale.ROOT, "%s: %.4f%n", e.name(), e.value()));

        for (Class<? extends Plugin> point : List.of(Family.class, CovarianceStructure.class, Approximation.class)) {
            System.out.println(engine.plugins(point).stream().map(Plugin::name).toList());
        }
        try {
            engine.fit(model, FitOptions.defaults().withMethod("ep"));
        } catch (InvalidInputException absent) {
            System.out.println(absent.getMessage());
        }
    }
}
