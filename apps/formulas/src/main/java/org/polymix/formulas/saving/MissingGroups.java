package org.polymix.formulas.saving;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.polymix.api.model.Group;
import org.polymix.api.model.SparseMatrix;
import org.polymix.formulas.coding.DesignCoding;
import org.polymix.formulas.coding.Memberships;
import org.polymix.formulas.coding.RowCoder;
import org.polymix.formulas.evaluation.Labels;
import org.polymix.formulas.evaluation.ModelFrame;
import org.polymix.formulas.syntax.Expr;
import org.polymix.formulas.terms.Grouping;

/**
 * Codes the new rows whose cell for a group is empty. Such a row belongs to some level that is not known, so each
 * member of a grouping has a level of its own to stand for it. In {@code mm()} an empty cell means no member, as in the
 * fit.
 */
public final class MissingGroups {
    private MissingGroups() {}

    /** Returns the term as it codes the known levels, to which an empty cell adds nothing. */
    public static DesignCoding.Effect allowed(DesignCoding.Effect effect) {
        Grouping strict = effect.grouping();
        Grouping lenient = new Grouping(strict.name(), strict.members(), true, strict.scaled(), strict.relation());
        return new DesignCoding.Effect(
                effect.group(), effect.firstComponent(), effect.design(), lenient, effect.asWritten());
    }

    /** Returns Z over the unknown levels, for each group that has empty cells. */
    public static Map<String, SparseMatrix> designs(
            List<DesignCoding.Effect> effects, List<Group> groups, ModelFrame frame) {
        Map<String, SparseMatrix> designs = new LinkedHashMap<>();
        for (int g = 0; g < groups.size(); g++) {
            int index = g;
            List<Member> members = new ArrayList<>();
            effects.stream()
                    .filter(effect ->
                            effect.group() == index && !effect.grouping().optional())
                    .forEach(effect -> members.addAll(incomplete(effect, frame)));
            if (!members.isEmpty()) {
                designs.put(
                        groups.get(g).name(),
                        design(members, groups.get(g).components().size(), frame));
            }
        }
        return designs;
    }

    /** A member of one term's grouping. Those of several terms share a level if they have the same columns. */
    private record Member(List<String> columns, Labels labels, double sign, int firstComponent, RowCoder coder) {}

    private static List<Member> incomplete(DesignCoding.Effect effect, ModelFrame frame) {
        List<Member> members = new ArrayList<>();
        for (Grouping.Member member : effect.grouping().members()) {
            Labels labels = Memberships.combine(member.parts(), frame, true, effect.asWritten());
            if (IntStream.range(0, frame.size()).anyMatch(row -> labels.code(row) < 0)) {
                members.add(new Member(
                        member.parts().stream().map(Expr::text).toList(),
                        labels,
                        member.sign(),
                        effect.firstComponent(),
                        new RowCoder(effect.design(), frame)));
            }
        }
        return members;
    }

    private static SparseMatrix design(List<Member> members, int components, ModelFrame frame) {
        List<List<String>> levels =
                members.stream().map(Member::columns).distinct().toList();
        SparseMatrix.Builder matrix = SparseMatrix.builder(levels.size() * components);
        for (int row = 0; row < frame.size(); row++) {
            for (Member member : members) {
                if (member.labels().code(row) < 0) {
                    int column = levels.indexOf(member.columns()) * components + member.firstComponent();
                    member.coder().load(row);
                    member.coder().addTo(matrix, column, member.sign());
                }
            }
            matrix.endRow();
        }
        return matrix.build();
    }
}
