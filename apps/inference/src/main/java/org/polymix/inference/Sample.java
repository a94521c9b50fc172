package org.polymix.inference;

import java.util.stream.DoubleStream;

/** Some numbers, without those that are NaN. Each summary is NaN if there are too few. */
public final class Sample {
    private final double[] sorted;

    private Sample(double[] sorted) {
        this.sorted = sorted;
    }

    /** Collects numbers. */
    public static Sample of(DoubleStream values) {
        return new Sample(values.filter(value -> !Double.isNaN(value)).sorted().toArray());
    }

    /** Returns how many there are. */
    public int size() {
        return sorted.length;
    }

    /** Returns their mean. */
    public double mean() {
        return DoubleStream.of(sorted).average().orElse(Double.NaN);
    }

    /** Returns their standard deviation. */
    public double deviation() {
        double mean = mean();
        return size() < 2
                ? Double.NaN
                : Math.sqrt(DoubleStream.of(sorted)
                                .map(value -> (value - mean) * (value - mean))
                                .sum()
                        / (size() - 1));
    }

    /** Returns the standard error of their mean. */
    public double error() {
        return deviation() / Math.sqrt(size());
    }

    /** Returns a quantile, interpolated as R does by default. The library's may be NaN beside an infinite value. */
    public double quantile(double share) {
        if (sorted.length == 0) {
            return Double.NaN;
        }
        double place = Math.max(0, Math.min(1, share)) * (sorted.length - 1);
        int below = (int) place;
        return place == below || Double.isInfinite(sorted[below])
                ? sorted[below]
                : sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
    }
}
