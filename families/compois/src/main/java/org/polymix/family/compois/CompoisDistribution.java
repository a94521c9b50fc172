package org.polymix.family.compois;

import org.polymix.api.math.Counts;
import org.polymix.api.math.LogGamma;

/**
 * One Conway–Maxwell–Poisson distribution. Its log-mass is P(y)/φ − logTotal, where P is the log-mass of a Poisson
 * count of mean m. It is an exponential family in θ = (log m)/φ. Slopes are in ν = 1/φ, with the mean held.
 *
 * @param logM the logarithm of m
 * @param logTotal the normalizing constant
 * @param variance the second cumulant
 * @param third the third cumulant over the second
 * @param fourth the fourth cumulant over the second
 * @param fifth the fifth cumulant over the second
 * @param meanP the mean of P
 * @param trendP the slope of the regression of P on y
 * @param varianceSlope the slope of the second cumulant, over that cumulant
 * @param thirdSlope the slope of the third cumulant, over the second
 */
record CompoisDistribution(
        double logM,
        double logTotal,
        double variance,
        double third,
        double fourth,
        double fifth,
        double meanP,
        double trendP,
        double varianceSlope,
        double thirdSlope) {
    private static final int TABULATED = 256;

    /** The logarithms of the small factorials. */
    private static final double[] LOG_FACTORIALS = new double[TABULATED];

    static {
        for (int j = 2; j < TABULATED; j++) {
            LOG_FACTORIALS[j] = j * Math.log(j) - j + Counts.factorialRemainder(j);
        }
    }

    /** Returns P(y), which extends smoothly between the counts. */
    static double poisson(double y, double logM, double m) {
        if (y < TABULATED && y == (int) y) {
            return y * logM - m - LOG_FACTORIALS[(int) y];
        }
        double excess = logM - Math.log(y);
        return y * (excess - Math.expm1(excess)) - Math.log(2 * Math.PI * y) / 2 - LogGamma.remainder(y);
    }

    /** Returns the distribution from the expansion of its constant in 1/m, for a mean far above φ and 1/φ. */
    static CompoisDistribution ofLarge(double mu, double phi) {
        double a = (1 - phi * phi) / 24;
        double near = mu + (1 - phi) / 2;
        double m = near + a / near * (1 + phi / near);
        double first = a / m / m;
        double second = first * phi / m;
        double spread = 1 + first + 2 * second;
        double third = phi * (1 - first - 4 * second) / spread;
        double log = Math.log(2 * Math.PI * m);
        // The slopes in φ of a, over m, and of log m.
        double bend = -phi / 12 / m;
        double drift = (bend + first + phi * bend / m - 0.5) / spread / m;
        return new CompoisDistribution(
                Math.log(m),
                ((1 - 1 / phi) * log + Math.log(phi) + first) / 2 + a / (phi * m),
                phi * m * spread,
                third,
                phi * phi * (1 + first + 8 * second) / spread,
                phi * phi * phi * (1 - first - 16 * second) / spread,
                a / m - (log + phi) / 2 - phi * bend * (1 + phi / (2 * m)),
                phi * drift,
                -phi - phi * phi * (drift + bend / m) / spread,
                -2 * phi * third - phi * phi * phi * (drift - bend / m) / spread);
    }

    double poisson(double y) {
        return poisson(y, logM, Math.exp(logM));
    }
}
