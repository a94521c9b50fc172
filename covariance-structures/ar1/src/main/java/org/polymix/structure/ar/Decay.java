package org.polymix.structure.ar;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Components;
import org.polymix.api.structure.Correlation;

/**
 * The correlations of a Markov chain in time. The angle sets r, the correlation at one step, so that the unit of time
 * does not matter. A negative ρ has a meaning only if the lags are whole numbers and some are odd; then r is the sine.
 * Otherwise it is the squared sine.
 */
final class Decay implements Correlation {
    /** When the shortest gap has more steps than this, time counts as continuous. */
    private static final int MOST_STEPS = 8;

    /** Steps that differ by less than this share are equal. */
    private static final double ROUNDING = 1e-6;

    private final int[] order;
    private final double[] gaps;
    private final double step;
    private final boolean signed;

    Decay(String structure, Components components) {
        order = IntStream.range(0, components.size())
                .boxed()
                .sorted(Comparator.comparingDouble(components::coordinate))
                .mapToInt(Integer::intValue)
                .toArray();
        gaps = new double[order.length - 1];
        Arrays.setAll(gaps, k -> components.coordinate(order[k + 1]) - components.coordinate(order[k]));
        double shortest = DoubleStream.of(gaps).min().orElse(1);
        if (shortest == 0) {
            throw new InvalidInputException("The structure " + structure + " needs distinct times, but two of "
                    + components.names() + " coincide.");
        }
        double whole = signedStep(gaps);
        signed = whole > 0;
        step = signed ? whole : shortest;
    }

    /** Returns the step of times with these gaps if ρ may be negative, and otherwise 0. */
    static double signedStep(double[] gaps) {
        double divisor = DoubleStream.of(gaps).allMatch(gap -> gap == Math.rint(gap))
                ? DoubleStream.of(gaps).reduce(0, Decay::divisor)
                : 0;
        return (divisor % 2 == 1 && DoubleStream.of(gaps).min().orElse(1) <= MOST_STEPS * divisor) ? divisor : 0;
    }

    /**
     * Returns a note if the components are levels of a factor, and their values are not spaced as their positions are.
     */
    static List<String> note(Components components) {
        DoubleSummaryStatistics steps = IntStream.range(1, components.size())
                .mapToDouble(k -> Math.abs(components.coordinate(k) - components.coordinate(k - 1))
                        / (components.position(k) - components.position(k - 1)))
                .summaryStatistics();
        boolean uneven = components.hasPositions()
                && components.hasCoordinates()
                && steps.getMax() > (1 + ROUNDING) * steps.getMin();
        return uneven
                ? List.of("The autoregression from " + components.names().get(0) + " to "
                        + components.names().get(components.size() - 1)
                        + " takes its lags from the levels' values, which are unevenly spaced. glmmTMB, lme4,"
                        + " mmrm and SAS count positions instead. For their model, number the levels 1, 2, 3,"
                        + " as as.numeric(f) does for a factor f of numbers.")
                : List.of();
    }

    private static double divisor(double a, double b) {
        return b == 0 ? a : divisor(b, a % b);
    }

    @Override
    public List<String> names() {
        return List.of("rho");
    }

    @Override
    public double[] start(double[][] correlation) {
        double mean = IntStream.range(0, gaps.length)
                .mapToDouble(k -> correlation[order[k]][order[k + 1]])
                .average()
                .orElse(0);
        if (signed && mean < 0) {
            return new double[] {Math.asin(Math.max(mean, -INSIDE))};
        }
        // A start of 0 would be stationary unless some gap is a single step.
        double r = Math.pow(
                Math.min(INSIDE, Math.max(0.2, mean)),
                step * gaps.length / DoubleStream.of(gaps).sum());
        return new double[] {Math.asin(signed ? r : Math.sqrt(r))};
    }

    @Override
    public double[][] root(double[] angles) {
        double cosine = Math.cos(angles[0]);
        double r = atOneStep(angles);
        double[][] root = new double[order.length][order.length];
        root[order[0]][0] = 1;
        for (int k = 1; k < order.length; k++) {
            double steps = gaps[k - 1] / step;
            double kept = Math.pow(r, steps);
            for (int j = 0; j < k; j++) {
                root[order[k]][j] = kept * root[order[k - 1]][j];
            }
            // This is √(1 − kept²) with the cosine's sign, which makes it smooth where |r| is 1.
            double power = signed ? steps : 2 * steps;
            root[order[k]][k] = Math.copySign(Math.sqrt(-Math.expm1(power * Math.log1p(-cosine * cosine))), cosine);
        }
        return root;
    }

    @Override
    public double[] natural(double[] angles) {
        double r = atOneStep(angles);
        return new double[] {Math.copySign(Math.pow(Math.abs(r), 1 / step), r)};
    }

    private double atOneStep(double[] angles) {
        double sine = Math.sin(angles[0]);
        return signed ? sine : sine * sine;
    }
}
