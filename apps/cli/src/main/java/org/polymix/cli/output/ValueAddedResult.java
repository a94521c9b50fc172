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
import org.polymix.files.ResultTable;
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
    public List<ResultTable<?>> tables() {
        List<ResultTable<?>> tables = new ArrayList<>();
        tables.add(CohortApplication.persistence(found));
        tables.add(CohortApplication.shares(found));
        List<TeacherEffect> effects = found.taughtYears().stream()
                .flatMap(year -> found.effects(year).stream())
                .toList();
        tables.add(new ResultTable<>(effects)
                .keyed("teachers")
                .data("teacher", TeacherEffect::teacher)
                .data("year", TeacherEffect::year)
                .data("onYear", TeacherEffect::onYear)
                .data("estimate", TeacherEffect::value)
                .data("se", TeacherEffect::standardError));
        found.taughtYears().forEach(year -> tables.add(teachers(year)));
        tables.add(new ResultTable<>(found.rankShifts())
                .keyed("rankShifts")
                .titled("Ranks by current effect, against the fit without dropout")
                .left("Year", RankShift::year)
                .as("year")
                .whole("Teachers", RankShift::teachers)
                .as("teachers")
                .fixed("Spearman", RankShift::correlation, 4)
                .as("spearman")
                .fixed("Mean move", RankShift::meanMove, 1)
                .as("meanMove")
                .fixed("Largest move", RankShift::largestMove, 0)
                .as("largestMove")
                .whole("Changed quartile", RankShift::changedQuartile)
                .as("changedQuartile"));
        return tables;
    }

    private ResultTable<Integer> teachers(String year) {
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
        ResultTable<Integer> table = new ResultTable<>(shown)
                .fixed("Rank", rank -> rank + 1, 0)
                .left("Teacher", rank -> ranked.get(rank).teacher());
        for (int k = 0;
                k < (options.persistence() == Persistence.ZP ? 1 : own.apply(0).size());
                k++) {
            int later = k;
            table = table.numbers(
                            k == 0 ? "Current" : "Year " + own.apply(0).get(k).onYear(),
                            rank -> own.apply(rank).get(later).value())
                    .numbers("SE", rank -> own.apply(rank).get(later).standardError());
        }
        return table.titled(
                        "Teachers of year " + year + (shown.size() < count ? ", highest and lowest of " + count : ""))
                .noted(shown.size() < count ? List.of("{all-teachers} lists all.") : List.of());
    }

    @Override
    public void addTo(Json json) {
        json.put("students", source.students()).put("years", source.years());
    }
}
