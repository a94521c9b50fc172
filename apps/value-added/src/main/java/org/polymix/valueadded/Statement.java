package org.polymix.valueadded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.polymix.api.InvalidInputException;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.Column;
import org.polymix.tables.Factor;
import org.polymix.tables.Table;

/**
 * States a value-added model in formulas. Each row gains an indicator of its year, and for each year up to its own the
 * teacher that the student then had.
 */
final class Statement {
    static final String OBSERVED = "observed";

    private final Histories histories;
    private final ValueAddedOptions options;
    private final int years;

    /** The years whose teachers have an effect on whether their students are observed in the next. */
    private final BitSet leftFrom = new BitSet();

    Statement(Histories histories, ValueAddedOptions options) {
        this.histories = histories;
        this.options = options;
        years = histories.years.size();

        for (int year = 0; year < years; year++) {
            int at = year;
            if (IntStream.range(0, histories.students()).noneMatch(student -> histories.isScored(student, at))) {
                throw new InvalidInputException(
                        histories.table.name() + " has no score in year " + histories.years.get(year)
                                + ", so that year's teachers have no current effect. Remove its rows.");
            }
            leftFrom.set(
                    year,
                    options.dropout()
                            && year + 1 < years
                            && taught(year)
                                            .mapToObj(student -> histories.isScored(student, at + 1))
                                            .distinct()
                                            .count()
                                    == 2);
        }
        if (IntStream.range(0, years).noneMatch(histories::hasTeachers)) {
            throw new InvalidInputException(histories.table.name() + " names no teacher in any row.");
        }
        if (options.dropout() && leftFrom.isEmpty()) {
            throw new InvalidInputException(
                    "There is no dropout to model: no year has both students who have a score in the next and students"
                            + " who do not. Drop {dropout}.");
        }
    }

    static String group(String year) {
        return "teacher " + year;
    }

    private static String indicator(String year) {
        return "year_" + year.replaceAll("[^\\p{Alnum}_.]", "_");
    }

    private static String quoted(String name) {
        return "`" + name.replace("\\", "\\\\").replace("`", "\\`") + "`";
    }

    static String link(int year) {
        return ".teacher" + (year + 1);
    }

    /** Returns the histories' table with the columns that the formulas read. */
    static Table linked(Histories histories) {
        Table table = histories.table;
        for (int year = 0; year < histories.years.size(); year++) {
            int at = year;
            String[] teachers = new String[table.rows()];
            Arrays.setAll(
                    teachers, row -> histories.year(row) < at ? "" : histories.teacher(histories.student(row), at));
            double[] indicator = IntStream.range(0, table.rows())
                    .mapToDouble(row -> histories.year(row) == at ? 1 : 0)
                    .toArray();
            table = table.with(link(year), teachers).with(indicator(histories.years.get(year)), indicator);
        }
        return table;
    }

    List<ResponseSpec> responses() {
        long distinct = histories.years.stream()
                .map(Statement::indicator)
                .filter(name -> !histories.table.has(name))
                .distinct()
                .count();
        if (distinct < years) {
            throw new InvalidInputException(
                    "The names year_… are needed for the years' indicators. Rename the columns of that form, and give"
                            + " the years plain labels.");
        }
        List<ResponseSpec> specs = options.dropout() ? List.of(scores(), attendance()) : List.of(scores());
        return histories.years.equals(Factor.sorted(histories.years))
                ? specs
                : specs.stream()
                        .map(spec -> spec.levels(Histories.YEAR, histories.years))
                        .toList();
    }

    private ResponseSpec scores() {
        boolean lone = years == 1;
        StringBuilder formula = new StringBuilder("y ~ ").append(options.fixed());
        for (int year = 0; year < years; year++) {
            if (histories.hasTeachers(year)) {
                List<String> reached = histories.years.subList(year, years).stream()
                        .map(Statement::indicator)
                        .toList();
                String structure =
                        reached.size() == 1 ? "us" : options.persistence().structure(leftFrom.get(year));
                formula.append(" + ").append(structure).append(term("0 + " + String.join(" + ", reached), year));
            }
        }
        boolean intercept = options.student() == StudentModel.INTERCEPT;
        Column score = histories.table.column(Histories.SCORE);
        ResponseSpec spec = ResponseSpec.of(
                linked(histories).filter(row -> !score.isMissing(row)),
                formula + (intercept ? " + (1 | student)" : ""));
        return lone ? spec : spec.residual(intercept ? "diag(year)" : "us(year | student)");
    }

    /** A row for each student who had a teacher in a year, which says whether the next year has a score. */
    private ResponseSpec attendance() {
        List<int[]> rows = new ArrayList<>();
        leftFrom.stream().forEach(year -> taught(year).forEach(student -> rows.add(new int[] {student, year})));
        Table.Builder table = Table.builder(histories.table.name())
                .numbers(
                        OBSERVED,
                        rows.stream()
                                .mapToDouble(row -> histories.isScored(row[0], row[1] + 1) ? 1 : 0)
                                .toArray())
                .text(
                        Histories.YEAR,
                        rows.stream()
                                .map(row -> histories.years.get(row[1] + 1))
                                .toArray(String[]::new));
        StringBuilder formula = new StringBuilder(OBSERVED + " ~ 0 + factor(year)");
        leftFrom.stream().forEach(year -> {
            table.text(
                    link(year),
                    rows.stream()
                            .map(row -> row[1] == year ? histories.teacher(row[0], year) : "")
                            .toArray(String[]::new));
            formula.append(" + ").append(term("1", year));
        });
        return ResponseSpec.of(table.build(), formula.toString()).family("probit");
    }

    private String term(String design, int year) {
        return "(" + design + " | " + quoted(group(histories.years.get(year))) + " | mm(" + link(year) + "))";
    }

    private IntStream taught(int year) {
        return IntStream.range(0, histories.students())
                .filter(student -> !histories.teacher(student, year).isEmpty());
    }
}
