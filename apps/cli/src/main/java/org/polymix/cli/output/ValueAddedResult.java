package org.polymix.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.fit.Estimate;
import org.polymix.api.fit.Fit;
import org.polymix.valueadded.Persistence;
import org.polymix.valueadded.RankShift;
import org.polymix.valueadded.StudentModel;
import org.polymix.valueadded.TeacherEffect;
import org.polymix.valueadded.ValueAdded;
import org.polymix.valueadded.ValueAddedModel;
import org.polymix.valueadded.ValueAddedOptions;
import org.polymix.valueadded.VarianceShares;

/** A value-added model's findings. */
public record ValueAddedResult(
        String data, ValueAddedOptions options, ValueAddedModel stated, ValueAdded found, boolean allTeachers)
        implements Result {
    private static final int EXTREMES = 5;
    private static final int DECIMALS = 3;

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
                + Summary.labelled("Data", data)
                + Summary.labelled(
                        "Students",
                        stated.students() + " over " + stated.years().size() + " years");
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
        List<Estimate> slopes = found.persistence();
        if (!slopes.isEmpty()) {
            parts.add("Persistence (the slope of a later effect on the current one):\n"
                    + new TextTable()
                            .left("Taught in", slopes, Estimate::owner)
                            .left("On year", slopes, Estimate::name)
                            .numbers("Estimate", slopes, Estimate::value)
                            .numbers("Std. Error", slopes, Estimate::standardError));
        }
        List<VarianceShares> shares = found.varianceShares();
        parts.add("Shares of each year's variance:\n"
                + new TextTable()
                        .left("Year", shares, VarianceShares::year)
                        .numbers("Variance", shares, VarianceShares::total)
                        .fixed("Current teachers", shares, VarianceShares::current, DECIMALS)
                        .fixed("Earlier teachers", shares, VarianceShares::earlier, DECIMALS)
                        .fixed("Student and residual", shares, VarianceShares::rest, DECIMALS));
        found.taughtYears().forEach(year -> parts.add(teachers(year)));
        List<RankShift> shifts = found.rankShifts();
        if (!shifts.isEmpty()) {
            parts.add("Ranks by current effect, against the fit without dropout:\n"
                    + new TextTable()
                            .left("Year", shifts, RankShift::year)
                            .fixed("Teachers", shifts, RankShift::teachers, 0)
                            .fixed("Spearman", shifts, RankShift::correlation, 4)
                            .fixed("Mean move", shifts, RankShift::meanMove, 1)
                            .fixed("Largest move", shifts, RankShift::largestMove, 0)
                            .fixed("Changed quartile", shifts, RankShift::changedQuartile, 0));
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
        List<List<TeacherEffect>> rows = shown.stream()
                .map(k -> all.getOrDefault(ranked.get(k).teacher(), List.of()))
                .toList();
        TextTable table = new TextTable()
                .fixed("Rank", shown, k -> k + 1, 0)
                .left("Teacher", rows, row -> row.get(0).teacher());
        for (int k = 0;
                k < (options.persistence() == Persistence.ZP ? 1 : rows.get(0).size());
                k++) {
            int later = k;
            table.numbers(
                            k == 0 ? "Current" : "Year " + rows.get(0).get(k).onYear(),
                            rows,
                            row -> row.get(later).value())
                    .numbers("SE", rows, row -> row.get(later).standardError());
        }
        return "Teachers of year " + year
                + (shown.size() < count ? ", highest and lowest of " + count + " (--all-teachers lists all)" : "")
                + ":\n" + table;
    }

    @Override
    public void addTo(Json json) {
        json.put("students", stated.students())
                .put("years", stated.years())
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
