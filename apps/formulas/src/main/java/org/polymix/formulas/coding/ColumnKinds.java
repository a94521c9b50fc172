package org.polymix.formulas.coding;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.polymix.files.Numbers;
import org.polymix.formulas.evaluation.ColumnDays;
import org.polymix.formulas.evaluation.Conversions;
import org.polymix.formulas.evaluation.ExprEvaluator;
import org.polymix.formulas.evaluation.TableCells;
import org.polymix.formulas.evaluation.ValueKind;
import org.polymix.formulas.options.ResponseOptions;
import org.polymix.formulas.options.StatedResponse;
import org.polymix.formulas.terms.Abilities;
import org.polymix.formulas.terms.Formula;
import org.polymix.formulas.terms.Grouping;
import org.polymix.formulas.terms.RandomTerm;
import org.polymix.tables.Column;
import org.polymix.tables.Table;
import org.polymix.tables.declared.Declaration;
import org.polymix.tables.internal.NumberLabels;

/**
 * Settles how the responses take their columns, before anything is evaluated. Labels that are equal as numbers, such
 * as 1.1 and 1.10, stay apart if their column is meant as labels, and otherwise merge with a warning. Columns that
 * pool their levels are settled together, since each may hold one of the two.
 */
public final class ColumnKinds {
    private final List<OfResponse> responses = new ArrayList<>();
    private final List<Pool> pools = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private final boolean legacy;

    /** A response's columns, by header. */
    private static final class OfResponse {
        private final Table table;
        private final Map<String, List<String>> levels = new HashMap<>();
        private final Map<String, ValueKind> kinds = new HashMap<>();
        private final Map<String, List<Double>> shifts = new HashMap<>();

        /** Those that a function or a workbook marks as labels, and those that must stay numbers. */
        private final Set<String> marked = new HashSet<>();

        private final Set<String> covariates = new HashSet<>();

        OfResponse(StatedResponse spec) {
            table = spec.table();
            table.declarations().forEach((header, declared) -> {
                if (!declared.levels().isEmpty()) {
                    levels.put(header, declared.levels());
                }
            });
            spec.options()
                    .entries(ResponseOptions.LEVELS)
                    .forEach((name, order) -> levels.put(TableCells.header(table, name), order));
            Stream.concat(spec.options().list(ResponseOptions.FACTOR).stream(), levels.keySet().stream())
                    .map(name -> TableCells.header(table, name))
                    .forEach(header ->
                            kinds.put(header, table.column(header).isNumeric() ? ValueKind.FACTOR : ValueKind.LABEL));
        }

        private Declaration.TextCells text(String header) {
            Declaration declared = table.declarations().get(header);
            return declared == null ? Declaration.TextCells.NONE : declared.text();
        }
    }

    private record Member(OfResponse response, String header) {
        Column column() {
            return response.table.column(header);
        }

        boolean isLabels() {
            return !column().isNumeric()
                    || response.kinds.containsKey(header)
                    || response.marked.contains(header)
                    || response.text(header) != Declaration.TextCells.NONE;
        }

        boolean isCovariate() {
            return column().isNumeric() && response.covariates.contains(header) && !response.kinds.containsKey(header);
        }

        boolean isMerged() {
            return column().isNumeric() && response.kinds.get(header) != ValueKind.WRITTEN;
        }
    }

    /** Columns with one set of levels, and any further table that lists those. */
    private record Pool(List<Member> members, Optional<Table> further) {
        NumberLabels labels() {
            return new NumberLabels(members.stream().map(Member::column).toList());
        }

        Optional<String> twins(NumberLabels labels) {
            return labels.twins()
                    .or(() -> further.flatMap(
                            table -> FurtherTable.twins(table, members.get(0).column())));
        }
    }

    public ColumnKinds(List<StatedResponse> specs, List<Formula> formulas, Abilities abilities, boolean legacy) {
        this.legacy = legacy;
        specs.forEach(spec -> responses.add(new OfResponse(spec)));
        Map<String, Pool> shared = new HashMap<>();
        for (int r = 0; r < specs.size() && !legacy; r++) {
            StatedResponse spec = specs.get(r);
            Formula formula = formulas.get(r).withRandom(term -> term.related(spec, abilities));
            for (RandomTerm term : formula.random()) {
                addGrouping(responses.get(r), spec, term, shared);
            }
            addFactors(responses.get(r), formula, ColumnUses.of(spec, formula, abilities));
        }
        pools.removeIf(pool -> pool.members.isEmpty());
        // A column that stands alone in one term follows what a larger pool has settled for it.
        pools.sort(Comparator.comparingInt(pool -> -pool.members.size()));
        for (Pool pool : pools) {
            settle(pool).ifPresent(twins -> warn(pool, twins));
        }
    }

    /** Returns what a response's evaluator starts from. */
    public Conversions declared(int response) {
        OfResponse own = responses.get(response);
        return new Conversions(own.kinds, own.shifts, own.levels, false, legacy);
    }

    public Set<String> notes() {
        return notes;
    }

    public Set<String> warnings() {
        return warnings;
    }

    /** The first factors of all members make one pool, the second ones another. Coordinates are not labels. */
    private void addGrouping(OfResponse response, StatedResponse spec, RandomTerm term, Map<String, Pool> shared) {
        Grouping grouping = term.grouping();
        Optional<Table> further = grouping.relation().map(call -> spec.further().get(call.table()));
        Map<String, Pool> known = term.id().isEmpty() ? new HashMap<>() : shared;
        for (Grouping.Member member : grouping.members()) {
            for (int k = 0; k < member.parts().size(); k++) {
                if (grouping.isPlaced()
                        && grouping.relation().orElseThrow().keywords().get(k).isEmpty()) {
                    continue;
                }
                Pool pool = known.computeIfAbsent(k + " " + term.id(), key -> newPool(further));
                ColumnUses.headers(List.of(ExprEvaluator.source(member.parts().get(k))), response.table)
                        .forEach(header -> pool.members.add(new Member(response, header)));
            }
        }
    }

    private void addFactors(OfResponse response, Formula formula, ColumnUses uses) {
        Table table = response.table;
        response.shifts.putAll(ColumnDays.shifts(uses.variables(), table));
        response.marked.addAll(ColumnUses.headers(uses.casts(), table));
        for (String header : ColumnUses.headers(uses.terms(), table)) {
            boolean labels = response.text(header) == Declaration.TextCells.ALL && repeats(table.column(header));
            (labels ? response.marked : response.covariates).add(header);
        }
        response.covariates.addAll(ColumnUses.headers(List.of(formula.response()), table));
        Set<String> factors = new TreeSet<>(ColumnUses.headers(uses.factors(), table));
        factors.addAll(response.marked);
        factors.addAll(response.kinds.keySet());
        factors.forEach(header -> newPool(Optional.empty()).members.add(new Member(response, header)));
    }

    /** Measurements that were stored as text are mostly distinct, and labels are not. */
    private static boolean repeats(Column column) {
        return 2 * column.factor().levels().size() <= column.size();
    }

    private Pool newPool(Optional<Table> further) {
        Pool pool = new Pool(new ArrayList<>(), further);
        pools.add(pool);
        return pool;
    }

    /** Keeps the spelling of a pool's numbers where that is needed and meant. Returns any twins that merge instead. */
    private Optional<String> settle(Pool pool) {
        if (pool.members.stream().noneMatch(member -> member.column().isNumeric())) {
            return Optional.empty();
        }
        NumberLabels labels = pool.labels();
        Optional<String> twins = pool.twins(labels);
        boolean needed = twins.isPresent()
                || labels.needSpelling()
                || pool.members.stream().anyMatch(ColumnKinds::listsTwins);
        if (!needed
                || pool.members.stream().noneMatch(Member::isLabels)
                || pool.members.stream().anyMatch(Member::isCovariate)) {
            return twins;
        }
        for (int k = 0; k < pool.members.size(); k++) {
            Member member = pool.members.get(k);
            if (member.column().isNumeric()) {
                member.response.kinds.put(member.header, labels.isPadded(k) ? ValueKind.LABEL : ValueKind.WRITTEN);
            }
        }
        twins.ifPresent(pair -> notes.add(subject(pool, pair) + ", but are different levels."));
        return Optional.empty();
    }

    private static boolean listsTwins(Member member) {
        double[] numbers = Arrays.stream(
                        Numbers.parseAll(member.response.levels.getOrDefault(member.header, List.of())))
                .filter(Double::isFinite)
                .toArray();
        return Arrays.stream(numbers).distinct().count() < numbers.length;
    }

    private void warn(Pool pool, String twins) {
        pool.members.stream()
                .filter(Member::isMerged)
                .max(Comparator.comparing(Member::isCovariate))
                .ifPresent(member -> warnings.add(subject(pool, twins) + ", and are taken as one level. If they are"
                        + " different, " + TableCells.declareFactor(member.header)));
    }

    private static String subject(Pool pool, String twins) {
        return "The labels " + twins + " of "
                + pool.members.stream().map(Member::header).distinct().collect(Collectors.joining("' and '", "'", "'"))
                + " are equal as numbers";
    }
}
