package org.polymix.family.ordinal;

import org.polymix.api.math.Link;

/** 1 − F(−η), under the name of F. */
record MirroredLink(Link link) implements Link {
    @Override
    public String name() {
        return link.name();
    }

    @Override
    public void addLogSuccess(double eta, double weight, int order, double[][] out, int row) {
        flip(order, out, row);
        link.addLogFailure(-eta, weight, order, out, row);
        flip(order, out, row);
    }

    @Override
    public void addLogFailure(double eta, double weight, int order, double[][] out, int row) {
        flip(order, out, row);
        link.addLogSuccess(-eta, weight, order, out, row);
        flip(order, out, row);
    }

    /** Done before and after, this changes the sign of the odd derivatives that are added between. */
    private static void flip(int order, double[][] out, int row) {
        for (int k = 1; k <= order; k += 2) {
            out[k][row] = -out[k][row];
        }
    }

    @Override
    public double success(double eta) {
        return link.failure(-eta);
    }

    @Override
    public double failure(double eta) {
        return link.success(-eta);
    }

    @Override
    public double information(double eta) {
        return link.information(-eta);
    }

    @Override
    public double quantile(double probability) {
        return -link.quantile(1 - probability);
    }
}
