package org.polymix.report;

import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.polymix.api.fit.Iteration;
import org.polymix.api.fit.ResponseFit;
import org.polymix.inference.Sample;
import org.polymix.report.internal.Axis;
import org.polymix.report.internal.Chart;
import org.polymix.sports.Ranking;
import org.polymix.sports.Skill;
import org.polymix.sports.TeamRating;
import org.polymix.tables.Table;

/** The plots of a report. */
final class Plots {
    private static final double Z = 1.96;
    private static final int MOST_NAMED = 40;
    private static final int MOST_DRAWN = 150;

    private Plots() {}

    /** An estimate with its label. */
    record Mark(String name, double value, double error) {}

    /** Draws marks from the bottom up, each with its name and its 95% interval. */
    static Chart named(String title, String caption, String axis, List<Mark> marks) {
        Chart chart = new Chart(
                        title,
                        caption,
                        extent(axis, marks),
                        Axis.of(marks.stream().map(Mark::name).toList()))
                .vertical(0);
        for (int k = 0; k < marks.size(); k++) {
            Mark mark = marks.get(k);
            chart.segment("range", mark.value() - Z * mark.error(), k, mark.value() + Z * mark.error(), k);
        }
        return chart.points(
                marks.stream().mapToDouble(Mark::value).toArray(),
                IntStream.range(0, marks.size()).asDoubleStream().toArray());
    }

    static Chart caterpillar(String title, List<Mark> marks) {
        List<Mark> sorted =
                marks.stream().sorted(Comparator.comparingDouble(Mark::value)).toList();
        int count = sorted.size();
        if (count <= MOST_NAMED) {
            return named(title, "With 95% prediction intervals.", "Effect", sorted);
        }
        int drawn = Math.min(count, MOST_DRAWN);
        int[] ranks = IntStream.range(0, drawn)
                .map(k -> (int) ((long) k * (count - 1) / (drawn - 1)))
                .toArray();
        String caption = (drawn < count ? drawn + " evenly spaced ranks of " : "All ") + count
                + ", with 95% intervals. Lowest: " + sorted.get(0).name() + ". Highest: "
                + sorted.get(count - 1).name() + ".";
        Chart chart = new Chart(
                title,
                caption,
                Axis.over("Rank", DoubleStream.of(1, count)),
                extent("Effect", IntStream.of(ranks).mapToObj(sorted::get).toList()));
        for (int rank : ranks) {
            Mark mark = sorted.get(rank);
            chart.segment(
                    "range", rank + 1, mark.value() - Z * mark.error(), rank + 1, mark.value() + Z * mark.error());
        }
        return chart.horizontal(0)
                .points(
                        IntStream.of(ranks).mapToDouble(rank -> rank + 1).toArray(),
                        IntStream.of(ranks)
                                .mapToDouble(rank -> sorted.get(rank).value())
                                .toArray());
    }

    private static Axis extent(String title, List<Mark> marks) {
        return Axis.over(
                title,
                marks.stream()
                        .flatMapToDouble(
                                m -> DoubleStream.of(m.value(), m.value() - Z * m.error(), m.value() + Z * m.error())));
    }

    /** Plots one response's residuals against its fitted values, and against normal quantiles. */
    static List<Chart> residuals(ResponseFit response, Table rows) {
        double[] fitted = rows.numbers("fitted");
        boolean scaled = DoubleStream.of(rows.numbers("pearson")).anyMatch(Double::isFinite);
        double[] residuals = rows.numbers(scaled ? "pearson" : "residual");
        Axis axis = Axis.over(scaled ? "Pearson residual" : "Residual", DoubleStream.of(residuals));
        double[] sorted =
                DoubleStream.of(residuals).filter(Double::isFinite).sorted().toArray();
        double[] quantiles = IntStream.range(0, sorted.length)
                .mapToDouble(i -> Math.sqrt(2) * Erf.erfInv((2.0 * i + 1) / sorted.length - 1))
                .toArray();
        Sample sample = Sample.of(DoubleStream.of(sorted));
        double middle = (sample.quantile(0.75) + sample.quantile(0.25)) / 2;
        double slope = (sample.quantile(0.75) - middle) / 0.6745;
        Axis normal = Axis.over("Normal quantile", DoubleStream.of(quantiles));
        double from = Math.max(normal.low(), (axis.low() - middle) / slope);
        double to = Math.min(normal.high(), (axis.high() - middle) / slope);
        String caption = response.residual().isPresent()
                ? "The line joins the quartiles."
                : "Residuals of this family need not be normal.";
        return List.of(
                new Chart(
                                "Residuals of " + response.name(),
                                "Given the predicted effects.",
                                Axis.over("Fitted value", DoubleStream.of(fitted)),
                                axis)
                        .points(fitted, residuals)
                        .horizontal(0),
                new Chart("Normal Q–Q plot of " + response.name(), caption, normal, axis)
                        .points(quantiles, sorted)
                        .segment("guide", from, middle + slope * from, to, middle + slope * to));
    }

    static List<Chart> convergence(List<Iteration> trace) {
        String methods = trace.stream().map(Iteration::method).distinct().collect(Collectors.joining(", then "));
        return List.of(
                path(
                        "Distance to the solution",
                        "Squared, in standard errors. By " + methods + ".",
                        "log10 of the distance",
                        trace.stream()
                                .mapToDouble(step -> Math.log10(step.distance()))
                                .toArray()),
                path(
                        "Log-likelihood",
                        "Less its value at the last step.",
                        "Difference",
                        trace.stream()
                                .mapToDouble(step -> step.logLik()
                                        - trace.get(trace.size() - 1).logLik())
                                .toArray()));
    }

    private static Chart path(String title, String caption, String axis, double[] values) {
        double[] steps = IntStream.range(0, values.length).asDoubleStream().toArray();
        Chart chart = new Chart(
                title,
                caption,
                Axis.over("Step", DoubleStream.of(0, Math.max(6, values.length - 1))),
                Axis.over(axis, DoubleStream.of(values)));
        for (int k = 1; values.length <= 300 && k < values.length; k++) {
            chart.segment("line", k - 1, values[k - 1], k, values[k]);
        }
        return chart.points(steps, values);
    }

    static Chart offenseAndDefense(Ranking ranking) {
        List<TeamRating> teams = ranking.teams();
        boolean wins = ranking.skills().contains(Skill.WIN);
        BiFunction<String, Skill, Axis> axis =
                (title, skill) -> Axis.over(title, teams.stream().mapToDouble(team -> team.rating(skill)));
        Chart chart = new Chart(
                        "Offense against defense",
                        wins ? "Larger discs have a higher propensity to win." : "Higher is better in both.",
                        axis.apply("Offense", Skill.OFFENSE),
                        axis.apply("Defense", Skill.DEFENSE))
                .horizontal(0)
                .vertical(0);
        Axis size = axis.apply("", Skill.WIN);
        for (TeamRating team : teams) {
            double share = wins ? (team.rating(Skill.WIN) - size.low()) / (size.high() - size.low()) : 0.3;
            chart.disc(
                    team.rating(Skill.OFFENSE),
                    team.rating(Skill.DEFENSE),
                    (1.5 + 7 * share) * (teams.size() > 400 ? 0.4 : 1),
                    team.rank() + ". " + team.name());
        }
        for (TeamRating team : List.of(teams.get(0), teams.get(teams.size() - 1))) {
            chart.label(team.rating(Skill.OFFENSE), team.rating(Skill.DEFENSE), team.name());
        }
        return chart;
    }
}
