package org.polymix.api.math;

/**
 * A distribution function F that turns a linear predictor into a probability. Both F and 1 − F must be log-concave.
 * The logarithms are the primitives, since the probabilities underflow in the tails.
 */
public interface Link {
    /** Returns the link of the logistic distribution. */
    static Link logit() {
        return new LogitLink();
    }

    /** Returns the link of the standard normal distribution. */
    static Link probit() {
        return new ProbitLink();
    }

    /** Returns the complementary log-log link, F = 1 − exp(−exp η). */
    static Link cloglog() {
        return new CloglogLink();
    }

    /** Returns the name that users call it by. */
    String name();

    /** Adds the weight times the k-th derivative of log F(η) to {@code out[k][row]}, for k from 0 to the order. */
    void addLogSuccess(double eta, double weight, int order, double[][] out, int row);

    /** Does as {@link #addLogSuccess}, for log(1 − F(η)). */
    void addLogFailure(double eta, double weight, int order, double[][] out, int row);

    /** Returns F(η). */
    double success(double eta);

    /** Returns 1 − F(η), without cancellation. */
    double failure(double eta);

    /** Returns the information in one trial, F′² / (F (1 − F)). */
    double information(double eta);

    /** Returns the η at which F is the given probability, which lies strictly between 0 and 1. */
    default double quantile(double probability) {
        // Newton's method cannot diverge on the logarithm of a tail, because that is concave and monotone.
        boolean lower = probability < 0.5;
        double target = Math.log(lower ? probability : 1 - probability);
        double[][] tail = new double[2][1];
        double eta = 0;
        for (int i = 0; i < 100; i++) {
            tail[0][0] = 0;
            tail[1][0] = 0;
            if (lower) {
                addLogSuccess(eta, 1, 1, tail, 0);
            } else {
                addLogFailure(eta, 1, 1, tail, 0);
            }
            double step = (target - tail[0][0]) / tail[1][0];
            eta += step;
            if (Math.abs(step) < 1e-8) {
                break;
            }
        }
        return eta;
    }
}
