package org.polymix.files.html;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** A linear axis: numbers with round ticks, or named places 0, 1, 2 and so on. */
public record ChartAxis(String title, double low, double high, List<String> names) {
    /** Returns an axis that holds the finite values, with a margin. */
    public static ChartAxis over(String title, DoubleStream values) {
        DoubleSummaryStatistics all = values.filter(Double::isFinite).summaryStatistics();
        if (all.getCount() == 0) {
            return new ChartAxis(title, -1, 1, List.of());
        }
        double margin = Math.max(
                (all.getMax() - all.getMin()) / 20,
                all.getMax() == all.getMin() ? Math.max(1e-3, Math.abs(all.getMax()) / 10) : 0);
        return new ChartAxis(title, all.getMin() - margin, all.getMax() + margin, List.of());
    }

    /** Returns an axis of labels. */
    public static ChartAxis of(List<String> names) {
        return new ChartAxis("", -0.7, names.size() - 0.3, names);
    }

    double share(double value) {
        return (Math.max(low, Math.min(high, value)) - low) / (high - low);
    }

    /** Returns each tick's place and label. */
    Map<Double, String> ticks() {
        Map<Double, String> ticks = new LinkedHashMap<>();
        names.forEach(name -> ticks.put((double) ticks.size(), name));
        double rough = (high - low) / 6;
        if (!names.isEmpty() || !(rough > 0 && Double.isFinite(rough))) {
            return ticks;
        }
        int exponent = (int) Math.floor(Math.log10(rough));
        double lead = rough / Math.pow(10, exponent);
        BigDecimal step = BigDecimal.valueOf(lead <= 2 ? 2 : lead <= 5 ? 5 : 10).scaleByPowerOfTen(exponent);
        BigDecimal first =
                BigDecimal.valueOf(low).divide(step, 0, RoundingMode.CEILING).multiply(step);
        for (BigDecimal tick = first; tick.doubleValue() <= high && ticks.size() < 8; tick = tick.add(step)) {
            BigDecimal bare = tick.stripTrailingZeros();
            ticks.putIfAbsent(tick.doubleValue(), Math.abs(exponent) < 5 ? bare.toPlainString() : bare.toString());
        }
        return ticks;
    }
}
