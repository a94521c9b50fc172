package org.polymix.approximation.laplace;

import org.polymix.api.method.Expansion;
import org.polymix.api.spi.Approximation;
import org.polymix.api.spi.Equations;
import org.polymix.api.spi.Workspace;

/** EM whose E-step takes the posterior as normal around its mode: the "first-order" method of Karl, Yang and Lohr. */
public final class LaplaceEm implements Approximation {
    @Override
    public String name() {
        return "laplace-em";
    }

    @Override
    public String description() {
        return "EM with a first-order Laplace E-step; smaller variances than laplace";
    }

    @Override
    public int priority() {
        return 10;
    }

    @Override
    public boolean takesEstimatedVariances() {
        return true;
    }

    @Override
    public boolean takesRelatedLevels() {
        return true;
    }

    @Override
    public Equations equations(Workspace workspace) {
        return () -> {
            workspace.findMode();
            return Expansion.firstOrder(workspace);
        };
    }
}
