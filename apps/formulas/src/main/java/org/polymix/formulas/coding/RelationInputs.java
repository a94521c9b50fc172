package org.polymix.formulas.coding;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.polymix.api.PluginException;
import org.polymix.api.PolymixException;
import org.polymix.api.model.RelatedLevels;
import org.polymix.api.model.Relatedness;
import org.polymix.api.spi.Relation;
import org.polymix.api.spi.RelationInput;
import org.polymix.api.spi.RelationTable;
import org.polymix.formulas.evaluation.Labels;
import org.polymix.formulas.evaluation.ModelFrame;
import org.polymix.formulas.syntax.Expr;
import org.polymix.formulas.terms.Grouping;
import org.polymix.formulas.terms.RelationCall;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Lookalikes;

/** Gathers what a relation is given, from the members of the terms that share its levels. */
public final class RelationInputs {
    private final RelationCall call;
    private final boolean asWritten;
    private final List<LevelCells.Source> sources = new ArrayList<>();
    private final List<Labels> labels = new ArrayList<>();
    private final List<ModelFrame> frames = new ArrayList<>();

    private final Map<Integer, Map<String, Double>> axes;

    public RelationInputs(RelationCall call, boolean asWritten) {
        this(call, asWritten, Map.of());
    }

    /** Gathers the input for new rows, given {@link Places#axes}. */
    public RelationInputs(RelationCall call, boolean asWritten, Map<Integer, Map<String, Double>> axes) {
        this.axes = axes;
        this.call = call;
        this.asWritten = asWritten;
    }

    public RelationInputs add(Grouping grouping, ModelFrame frame) {
        for (Grouping.Member member : grouping.members()) {
            if (grouping.isPlaced() && !grouping.optional()) {
                member.parts().forEach(part -> requirePresent(part, grouping, frame));
            }
            sources.add(new LevelCells.Source(frame, member.parts(), asWritten, axes));
            labels.add(Memberships.combine(member.parts(), frame, grouping.optional(), asWritten));
            frames.add(frame);
        }
        return this;
    }

    private static void requirePresent(Expr part, Grouping grouping, ModelFrame frame) {
        Labels found = frame.labels(part, true, false);
        for (int row = 0; row < frame.size(); row++) {
            if (found.code(row) < 0) {
                throw frame.refuse(
                        row,
                        "'" + part.title() + "' is missing, so the row has no place in " + grouping.name()
                                + ". Fill it in, or remove the row.");
            }
        }
    }

    /** Returns the input for some of the labels that the members have. */
    public RelationInput of(List<String> levels) {
        int[] source = new int[levels.size()];
        int[] row = new int[levels.size()];
        for (int m = labels.size() - 1; m >= 0; m--) {
            int[] codes = labels.get(m).codesIn(levels);
            for (int i = frames.get(m).size() - 1; i >= 0; i--) {
                if (codes[i] >= 0) {
                    source[codes[i]] = m;
                    row[codes[i]] = i;
                }
            }
        }
        return LevelCells.input(call, levels, sources, source, row);
    }

    /** Returns the same with a further table. */
    public RelationInput of(List<String> levels, Table table) {
        boolean numeric = labels.stream().allMatch(Labels::isNumeric);
        return of(levels)
                .withTable(new FurtherTable(
                        table,
                        levels,
                        numeric,
                        frames.get(0).evaluator().cells().isLegacy()));
    }

    /** Asks a relation, and checks that it has left out no label. */
    static Relatedness relate(Relation relation, RelationInput input) {
        RelatedLevels related;
        try {
            related = relation.relate(input);
        } catch (PolymixException e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw new PluginException("There is a fault in the relation '" + relation.name() + "': " + e + ".", e);
        }
        Set<String> present = related.levels().equals(input.labels()) ? null : new HashSet<>(related.levels());
        for (int k = 0; present != null && k < input.labels().size(); k++) {
            if (!present.contains(input.labels().get(k))) {
                throw input.columns()
                        .refuse(
                                k,
                                "the level '" + input.labels().get(k) + "' is not in "
                                        + input.table()
                                                .map(RelationTable::name)
                                                .orElse("the relation " + relation.name())
                                        + Lookalikes.find(input.labels().get(k), related.levels())
                                                .map(alike -> ", which has '" + alike + "'")
                                                .orElse("")
                                        + ". Add it there, or correct the row. If it means unknown, leave the cell"
                                        + " empty.");
            }
        }
        return Relatedness.of(relation.name(), related);
    }
}
