package org.polymix.valueadded;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.polymix.api.Engine;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Response;
import org.polymix.files.Json;
import org.polymix.files.Node;
import org.polymix.formulas.Design;
import org.polymix.tables.ModelSource;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Coder;

/** Links new rows to their students' teachers, and then codes them by the formulas of the fit. */
record CohortCoder(ValueAddedOptions options, List<String> years, List<String> spelt, Coder formulas) implements Coder {
    static Coder read(Node node, Fit fit) {
        ValueAddedOptions options = ValueAddedOptions.defaults()
                .withPersistence(node.get("persistence").choice(Persistence.class))
                .withStudent(node.get("student").choice(StudentModel.class))
                .withFixed(node.get("fixed").text())
                .withDropout(node.get("dropout").flag())
                .withColumns(node.get("columns").map(Node::text));
        return new CohortCoder(
                options,
                node.get("years").texts(),
                node.find("spelt").map(Node::texts).orElse(List.of()),
                Design.coder(node, fit));
    }

    @Override
    public Json describe() {
        return formulas.describe()
                .put("persistence", options.persistence().name())
                .put("student", options.student().name())
                .put("fixed", options.fixed())
                .put("dropout", options.dropout())
                .put("columns", options.columns())
                .put("years", years)
                .put("spelt", spelt);
    }

    @Override
    public List<String> targets() {
        return formulas.targets();
    }

    @Override
    public Map<String, List<String>> terms(String response) {
        return formulas.terms(response);
    }

    @Override
    public List<Term> codedTerms(String response) {
        return formulas.codedTerms(response);
    }

    @Override
    public List<Axis> axes(String response) {
        return formulas.axes(response);
    }

    @Override
    public Optional<Offset> offset(String response) {
        return formulas.offset(response);
    }

    @Override
    public Response grid(String response, Table points) {
        return formulas.grid(response, points);
    }

    @Override
    public ModelSource restate(List<Table> tables, Engine engine) {
        return ValueAddedModel.of(tables.get(0), options, years, spelt);
    }

    @Override
    public Coded code(String target, Table data, boolean effects) {
        Table named = Histories.named(data, options.columns(), false);
        Histories histories = new Histories(named, years, spelt);
        int[] kept = IntStream.range(0, data.rows())
                .filter(row -> !named.column(Histories.STUDENT).isMissing(row)
                        && !named.column(Histories.YEAR).isMissing(row))
                .toArray();
        Coded coded = formulas.code(
                target, target.equals(Statement.OBSERVED) ? staying(histories) : Statement.linked(histories), effects);
        return new Coded(
                IntStream.of(coded.rows()).map(row -> kept[row]).toArray(),
                coded.design(),
                coded.groups(),
                coded.observed());
    }

    /** Each row asks whether its student has a score next year. A year that had no dropout has no model of that. */
    private Table staying(Histories histories) {
        Set<String> modelled =
                new HashSet<>(formulas.terms(Statement.OBSERVED).getOrDefault("factor(year)", List.of()));
        int rows = histories.table.rows();
        String[] next = new String[rows];
        Arrays.setAll(next, row -> {
            int year = histories.year(row) + 1;
            return year < years.size() && modelled.contains("factor(year)" + years.get(year)) ? years.get(year) : "";
        });
        Table.Builder table = Table.builder(histories.table.name()).text(Histories.YEAR, next);
        for (int year = 0; year < years.size(); year++) {
            int at = year;
            String[] teachers = new String[rows];
            Arrays.setAll(
                    teachers, row -> histories.year(row) == at ? histories.teacher(histories.student(row), at) : "");
            table.text(Statement.link(year), teachers);
        }
        return table.build();
    }
}
