package org.polymix.api.math;

import org.polymix.api.internal.math.NormalCdf;

/** The standard normal distribution function Φ as a link. */
final class ProbitLink implements Link {

    @Override
    public String name() {
        return "probit";
    }

    @Override
    public void addLogSuccess(double eta, double weight, int order, double[][] out, int row) {
        NormalCdf.addLog(eta, weight, weight, order, out, row);
    }

    @Override
    public void addLogFailure(double eta, double weight, int order, double[][] out, int row) {
        NormalCdf.addLog(-eta, weight, -weight, order, out, row);
    }

    @Override
    public double success(double eta) {
        return NormalCdf.at(eta);
    }

    @Override
    public double failure(double eta) {
        return success(-eta);
    }

    @Override
    public double information(double eta) {
        return NormalCdf.information(eta);
    }
}
