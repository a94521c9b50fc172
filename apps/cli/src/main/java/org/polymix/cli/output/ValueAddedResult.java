package org.polymix.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.fit.Fit;
import org.polymix.files.Json;
import org.polymix.files.TextGrid;
import org.polymix.valueadded.Persistence;
import org.polymix.valueadded.RankShift;
import org.polymix.valueadded.StudentModel;
import org.polymix.valueadded.TeacherEffect;
import org.polymix.valueadded.ValueAdded;
import org.polymix.valueadded.ValueAddedModel;
import org.polymix.valueadded.ValueAddedOptions;
import org.polymix.valueadded.application.CohortApplication;

/** A value-added model's findings. */
public record ValueAddedResult(ValueAddedOptions options, ValueAddedModel source, ValueAdded found, boolean allTeachers)
        implements Result {
    private static final int EXTREMES = 5;

    @Override
    public Fit fit() {
        return found.fit();
    }

    @Override
    public String heading() {
        return Summary.labelled(
                        "Model",
                        options.persistence() + " persistence, with a student "
                                + (options.student() == StudentModel.RESIDUAL ? "residual covariance" : "intercept")
                                + (options.dropout() ? ", joined to dropout" : ""))
                + Summary.labelled("Fixed", options.fixed())
                + Summary.labelled("Data", source.tables().get(0).name())
                + Summary.labelled(
                        "Students",
                        source.students() + " over " + source.years().size() + " years");
    }

    @Override
    public List<String> warnings() {
        Stream<String> unsolved = found.ordinary().stream()
                .filter(plain -> !plain.fit().converged())
                .map(plain -> "The ordinary fit did not converge, so the changes of rank are unreliable.");
        return Stream.concat(fit().warnings().stream(), unsolved).toList();
    }

    @Override
    public String findings() {
        List<String> parts = new ArrayList<>();
        if (!found.persistence().isEmpty()) {
            parts.add("Persistence (the slope of a later effect on the current one):\n"
                    + CohortApplication.persistence(found));
        }
        parts.add("Shares of each year's variance:\n" + CohortApplication.shares(found));
        found.taughtYears().forEach(year -> parts.add(teachers(year)));
        List<RankShift> shifts = found.rankShifts();
        if (!shifts.isEmpty()) {
            parts.add("Ranks by current effect, against the fit without dropout:\n"
                    + new TextGrid<>(shifts)
                            .left("Year", RankShift::year)
                            .fixed("Teachers", RankShift::teachers, 0)
                            .fixed("Spearman", RankShift::correlation, 4)
                            .fixed("Mean move", RankShift::meanMove, 1)
                            .fixed("Largest move", RankShift::largestMove, 0)
                            .fixed("Changed quartile", RankShift::changedQuartile, 0));
        }
        return String.join("\n", parts);
    }

    private String teachers(String year) {
        List<TeacherEffect> ranked = found.currentEffects(year);
        int count = ranked.size();
        List<Integer> shown = IntStream.range(0, count)
                .filter(k -> allTeachers || k < EXTREMES || k >= count - EXTREMES)
                .boxed()
                .toList();
        Map<String, List<TeacherEffect>> all =
                found.effects(year).stream().collect(Collectors.groupingBy(TeacherEffect::teacher));
        Function<Integer, List<TeacherEffect>> own =
                rank -> all.getOrDefault(ranked.get(rank).teacher(), List.of());
        TextGrid<Integer> table = new TextGrid<>(shown)
                .fixed("Rank", rank -> rank + 1, 0)
                .left("Teacher", rank -> ranked.get(rank).teacher());
        for (int k = 0;
                k < (options.persistence() == Persistence.ZP ? 1 : own.apply(0).size());
                k++) {
            int later = k;
            table.numbers(
                            k == 0 ? "Current" : "Year " + own.apply(0).get(k).onYear(),
                            rank -> own.apply(rank).get(later).value())
                    .numbers("SE", rank -> own.apply(rank).get(later).standardError());
        }
        return "Teachers of year " + year
                + (shown.size() < count ? ", highest and lowest of " + count + " (--all-teachers lists all)" : "")
                + ":\n" + table;
    }

    @Override
    public void addTo(Json json) {
        json.put("students", source.students())
                .put("years", source.years())
                .put(
                        "persistence",
                        found.persistence().stream()
                                .map(e -> new Json()
                                        .put("year", e.owner())
                                        .put("onYear", e.name())
                                        .put("estimate", e.value())
                                        .put("se", e.standardError()))
                                .toList())
                .put(
                        "varianceShares",
                        found.varianceShares().stream()
                                .map(s -> new Json()
                                        .put("year", s.year())
                                        .put("total", s.total())
                                        .put("current", s.current())
                                        .put("earlier", s.earlier())
                                        .put("rest", s.rest()))
                                .toList())
                .put(
                        "teachers",
                        found.taughtYears().stream()
                                .flatMap(year -> found.effects(year).stream())
                                .map(e -> new Json()
                                        .put("teacher", e.teacher())
                                        .put("year", e.year())
                                        .put("onYear", e.onYear())
                                        .put("estimate", e.value())
                                        .put("se", e.standardError()))
                                .toList())
                .put(
                        "rankShifts",
                        found.rankShifts().stream()
                                .map(s -> new Json()
                                        .put("year", s.year())
                                        .put("teachers", s.teachers())
                                        .put("spearman", s.correlation())
                                        .put("meanMove", s.meanMove())
                                        .put("largestMove", s.largestMove())
                                        .put("changedQuartile", s.changedQuartile()))
                                .toList());
    }
}
