package com.example.plugins;

import java.util.List;
import java.util.stream.DoubleStream;
import org.polymix.api.fit.Criterion;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Workspace;

/** First-order Laplace EM that allows for the uncertainty in the fixed effects, as REML does. */
public final class RestrictedLaplace implements Approximation {
    @Override
    public String name() {
        return "laplace-reml";
    }

    @Override
    public List<Criterion> criteria() {
        return List.of(Criterion.REML);
    }

    @Override
    public boolean takesRelatedLevels() {
        return true;
    }

    @Override
    public Equations equations(Workspace workspace) {
        return () -> {
            workspace.findMode();
            workspace.restrict();
            // A family's own parameters need E g, which is about g + h g″ / 2.
            double[] h = workspace.rowVariances();
            double[] ones = DoubleStream.of(h).map(variance -> 1).toArray();
            double[] halves = DoubleStream.of(h).map(variance -> variance / 2).toArray();
            return workspace
                    .newScore()
                    .addPosterior(workspace.derivative(1), null)
                    .addFamilyWithFixedThresholds(workspace.predictor(), ones, new double[h.length], halves);
        };
    }
}
