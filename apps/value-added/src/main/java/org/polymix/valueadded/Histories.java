package org.polymix.valueadded;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.tables.Column;
import org.polymix.tables.Factor;
import org.polymix.tables.Table;
import org.polymix.tables.internal.NumberLabels;
import org.polymix.tables.internal.Roles;
import org.polymix.tables.internal.Timeline;

/** Each student's row in each year, and through it the teacher. */
final class Histories {
    static final String STUDENT = "student";
    static final String TEACHER = "teacher";
    static final String YEAR = "year";
    static final String SCORE = "y";
    static final List<String> ROLES = List.of(STUDENT, TEACHER, YEAR, SCORE);

    /** A school year such as 2023-24, whose order is not in doubt. */
    private static final Pattern SPAN = Pattern.compile("\\d{4}[-/\u2013]\\d{2,4}");

    /** The rows that have a student and a year. */
    final Table table;

    final List<String> years;

    /** The roles whose numbers are spelt as they were written, so that 1.10 is not 1.1. */
    final List<String> spelt;

    final List<String> warnings = new ArrayList<>();

    private final Factor students;
    private final Factor teachers;
    private final int[] yearOfRow;

    /** The row of each year and student, or -1. */
    private final int[][] rows;

    /** Takes the years of an earlier fit, or with none given, those of the table. */
    Histories(Table named, List<String> knownYears, List<String> spelt) {
        this.spelt = spelt;
        Table given = named;
        for (String role : spelt) {
            new NumberLabels(List.of(named.column(role))).warning(role + "s").ifPresent(warnings::add);
            given = given.with(role, NumberLabels.spelt(named.column(role)));
        }
        Column student = given.column(STUDENT);
        Column year = given.column(YEAR);
        table = given.filter(row -> !student.isMissing(row) && !year.isMissing(row));
        if (table.rows() == 0) {
            throw new InvalidInputException(given.name() + " has no rows with both a student and a year.");
        }
        if (table.rows() < given.rows()) {
            warnings.add("Left out " + (given.rows() - table.rows()) + " of " + given.rows()
                    + " rows for a missing student or year.");
        }
        students = table.column(STUDENT).factor();
        teachers = table.column(TEACHER).factor();
        Factor found = table.column(YEAR).factor();
        years = knownYears.isEmpty() ? inOrder() : knownYears;
        if (years.size() > 40) {
            throw new InvalidInputException(given.name() + " has " + years.size()
                    + " different years, over the limit of 40. Check the column 'year'.");
        }
        int[] index = found.levels().stream().mapToInt(years::indexOf).toArray();
        yearOfRow = IntStream.of(found.codes()).map(code -> index[code]).toArray();
        rows = new int[years.size()][students.levels().size()];
        Stream.of(rows).forEach(ofYear -> Arrays.fill(ofYear, -1));
        IntStream.range(0, table.rows()).forEach(this::place);
    }

    /** Returns the table with each role's column under the role's own name too. New data need no scores. */
    static Table named(Table given, Map<String, String> chosen, boolean scored) {
        Table table = given;
        for (String role : ROLES) {
            boolean score = role.equals(SCORE);
            if (score && !scored && !given.has(chosen.getOrDefault(SCORE, SCORE))) {
                continue;
            }
            String name = score ? Roles.require(given, chosen, role, "score") : Roles.require(given, chosen, role);
            table = table.with(role, score ? Column.ofNumbers(given.numbers(name)) : given.column(name));
        }
        return table;
    }

    /** Returns the roles whose labels would lose something as plain numbers. */
    static List<String> needingSpelling(Table named) {
        return Stream.of(STUDENT, TEACHER, YEAR)
                .filter(role -> new NumberLabels(List.of(named.column(role))).needSpelling())
                .toList();
    }

    private List<String> inOrder() {
        Timeline line = Timeline.of(table, YEAR);
        if (!line.hasTimes()
                && line.labels().size() > 1
                && !line.labels().stream().allMatch(SPAN.asMatchPredicate())) {
            warnings.add("The years are taken in the order " + Timeline.list(line.labels())
                    + ". If that is not the order of time, number them in the table.");
        }
        return line.labels();
    }

    private void place(int row) {
        if (yearOfRow[row] < 0) {
            throw table.refuse(row, YEAR, "is not among the years of the fit: " + String.join(", ", years) + ".");
        }
        int earlier = rows[yearOfRow[row]][students.code(row)];
        if (earlier >= 0) {
            throw table.refuse(
                    row,
                    STUDENT,
                    "has year " + years.get(yearOfRow[row]) + " again, as at " + table.place(earlier)
                            + ". A student has one row a year.");
        }
        rows[yearOfRow[row]][students.code(row)] = row;
    }

    int students() {
        return students.levels().size();
    }

    int student(int row) {
        return students.code(row);
    }

    int year(int row) {
        return yearOfRow[row];
    }

    /** Returns the label of a student's teacher in a year, which is empty if there is none. */
    String teacher(int student, int year) {
        int row = rows[year][student];
        return row < 0 || teachers.code(row) < 0 ? "" : teachers.levels().get(teachers.code(row));
    }

    boolean isScored(int student, int year) {
        return rows[year][student] >= 0 && !table.column(SCORE).isMissing(rows[year][student]);
    }

    boolean hasTeachers(int year) {
        return IntStream.range(0, students())
                .anyMatch(student -> !teacher(student, year).isEmpty());
    }
}
