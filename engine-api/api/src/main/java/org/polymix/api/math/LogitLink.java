package org.polymix.api.math;

/** The logistic distribution function as a link. */
final class LogitLink implements Link {

    @Override
    public String name() {
        return "logit";
    }

    @Override
    public void addLogSuccess(double eta, double weight, int order, double[][] out, int row) {
        add(eta, weight, weight, order, out, row);
    }

    @Override
    public void addLogFailure(double eta, double weight, int order, double[][] out, int row) {
        add(-eta, weight, -weight, order, out, row);
    }

    @Override
    public double success(double eta) {
        return 1 / (1 + Math.exp(-eta));
    }

    @Override
    public double failure(double eta) {
        return success(-eta);
    }

    @Override
    public double information(double eta) {
        double odds = Math.exp(-Math.abs(eta));
        return odds / ((1 + odds) * (1 + odds));
    }

    @Override
    public double quantile(double probability) {
        return Math.log(probability / (1 - probability));
    }

    private static void add(double z, double even, double odd, int order, double[][] out, int row) {
        double odds = Math.exp(-Math.abs(z));
        double sum = 1 + odds;
        double large = 1 / sum;
        double small = odds * large;
        // This is log1p, several times faster: the last term gives back what rounding the sum lost.
        out[0][row] += even * (Math.min(z, 0) - (Math.log(sum) + (odds - (sum - 1)) * large));
        if (order >= 1) {
            out[1][row] += odd * (z > 0 ? small : large);
        }
        double variance = large * small;
        if (order >= 2) {
            out[2][row] -= even * variance;
        }
        if (order >= 3) {
            out[3][row] += odd * variance * Math.copySign(large - small, z);
        }
        if (order >= 4) {
            out[4][row] -= even * variance * (1 - 6 * variance);
        }
    }
}
