package org.polymix.api.math;

/** F = 1 − exp(−μ) with μ = exp η. The slope r of log F is μ / (exp μ − 1), and its own slope is r(1 − μ − r). */
final class CloglogLink implements Link {
    /** Above this η a failure's probability underflows. */
    private static final double CERTAIN = 6.7;

    @Override
    public String name() {
        return "cloglog";
    }

    @Override
    public void addLogSuccess(double eta, double weight, int order, double[][] out, int row) {
        double mu = Math.exp(Math.min(eta, CERTAIN));
        double r = slope(mu);
        double square = mu * mu;
        // For a small μ the series avoids a cancellation.
        double s = mu > 0.1
                ? 1 - mu - r
                : -mu / 2 - square * (1.0 / 12 - square * (1.0 / 720 - square * (1.0 / 30240 - square / 1209600)));
        double d2 = r * s;
        double d3 = d2 * s - r * (mu + d2);
        double[] all = {
            mu < 1 ? eta - mu - Math.log(r) : Math.log1p(-Math.exp(-mu)),
            r,
            d2,
            d3,
            d3 * s - 2 * d2 * (mu + d2) - r * (mu + d3)
        };
        for (int k = 0; k <= order; k++) {
            out[k][row] += weight * all[k];
        }
    }

    @Override
    public void addLogFailure(double eta, double weight, int order, double[][] out, int row) {
        double mu = Math.exp(eta);
        for (int k = 0; k <= order; k++) {
            out[k][row] -= weight * mu;
        }
    }

    @Override
    public double success(double eta) {
        return -Math.expm1(-Math.exp(eta));
    }

    @Override
    public double failure(double eta) {
        return Math.exp(-Math.exp(eta));
    }

    @Override
    public double information(double eta) {
        double mu = Math.exp(Math.min(eta, CERTAIN));
        return mu * slope(mu);
    }

    @Override
    public double quantile(double probability) {
        return Math.log(-Math.log1p(-probability));
    }

    private static double slope(double mu) {
        return mu == 0 ? 1 : mu / Math.expm1(mu);
    }
}
