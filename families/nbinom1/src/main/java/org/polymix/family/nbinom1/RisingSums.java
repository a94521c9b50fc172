package org.polymix.family.nbinom1;

/**
 * Sums over k from 1 to y − 1 of polynomials in q = r / (r + k). They give the derivatives in log r of
 * log Γ(r + y) − log Γ(r), which differences of polygamma functions lose when r is large.
 */
final class RisingSums {
    /** Terms from here on are summed by the Euler–Maclaurin formula. */
    private static final int DIRECT = 24;

    /** B(2i) / (2i)!. */
    private static final double[] BERNOULLI = {1.0 / 12, -1.0 / 720, 1.0 / 30240, -1.0 / 1209600, 1.0 / 47900160};

    /** The sum of 1 − q, which is y less the first derivative. */
    double shortfall;

    // The second, third and fourth derivatives.
    double second;
    double third;
    double fourth;

    void sum(double y, double r) {
        shortfall = 0;
        second = 0;
        third = 0;
        fourth = 0;
        for (int k = 1, end = (int) Math.min(y, DIRECT); k < end; k++) {
            double p = k / (r + k);
            double w = p * p * r / k;
            shortfall += p;
            second += w;
            third += w * (2 * p - 1);
            fourth += w * (1 - 6 * w);
        }
        if (y > DIRECT) {
            double n = y - DIRECT;
            double first = r / (r + DIRECT);
            double last = r / (r + y);
            double both = n * first * last;
            double p1 = r * Math.log1p(n / (r + DIRECT)) + ends(1, r, y);
            double p2 = both + ends(2, r, y);
            double p3 = both * (first + last) / 2 + ends(3, r, y);
            double p4 = both * (first * first + first * last + last * last) / 3 + ends(4, r, y);
            shortfall += n - p1;
            second += p1 - p2;
            third += p1 - 3 * p2 + 2 * p3;
            fourth += p1 - 7 * p2 + 12 * p3 - 6 * p4;
        }
    }

    /** Returns the sum of a power of q less its integral. */
    private static double ends(int power, double r, double y) {
        return end(power, r, 1 / (r + DIRECT)) - end(power, r, 1 / (r + y));
    }

    private static double end(int power, double r, double inverse) {
        double sum = 0.5;
        double factor = power * inverse;
        for (int i = 0; i < BERNOULLI.length; i++) {
            sum += BERNOULLI[i] * factor;
            factor *= (power + 2 * i + 1) * (power + 2 * i + 2) * inverse * inverse;
        }
        for (int i = 0; i < power; i++) {
            sum *= r * inverse;
        }
        return sum;
    }
}
