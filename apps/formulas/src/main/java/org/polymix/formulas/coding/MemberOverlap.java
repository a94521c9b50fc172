package org.polymix.formulas.coding;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.polymix.formulas.evaluation.Labels;
import org.polymix.formulas.evaluation.ModelFrame;
import org.polymix.formulas.syntax.Expr;
import org.polymix.formulas.terms.Grouping;
import org.polymix.formulas.terms.RandomTerm;

/** Notices a sum such as {@code (1 | g + h)} whose columns do not seem to name the same things. */
final class MemberOverlap {
    private MemberOverlap() {}

    static Optional<String> warning(RandomTerm term, ModelFrame frame, boolean asWritten) {
        Grouping grouping = term.grouping();
        if (grouping.optional() || grouping.members().size() < 2) {
            return Optional.empty();
        }
        List<Labels> members = Memberships.labels(grouping, frame, asWritten);
        boolean sum = grouping.members().stream().allMatch(member -> member.sign() > 0);
        for (Labels member : members) {
            List<Labels> others =
                    members.stream().filter(other -> !other.equals(member)).toList();
            if (others.isEmpty()) {
                break;
            }
            Set<String> labels = new HashSet<>();
            others.forEach(other -> labels.addAll(other.levels()));
            long shared = member.levels().stream().filter(labels::contains).count();
            labels.addAll(member.levels());
            boolean few = 2 * shared <= labels.size();
            boolean twice = others.stream().anyMatch(other -> meet(member, other, frame.size()));
            // Unrelated factors that are both numbered from 1 share labels by accident.
            boolean accident = sum && (member.isNumeric() ? few || twice : few && twice);
            if (shared == 0 || accident) {
                String name = name(grouping.members().get(members.indexOf(member)));
                String sign = shared == 0
                        ? "shares no label with the rest"
                        : few
                                ? "shares only " + shared + " of the " + labels.size() + " labels"
                                : "has the same label as another column in some rows";
                return Optional.of(advice(term, "'" + name + "' " + sign, sum));
            }
        }
        return Optional.empty();
    }

    private static boolean meet(Labels one, Labels other, int rows) {
        int[] codes = other.codesIn(one.levels());
        return IntStream.range(0, rows).anyMatch(row -> codes[row] == one.code(row));
    }

    private static String advice(RandomTerm term, String sign, boolean sum) {
        List<String> names =
                term.grouping().members().stream().map(MemberOverlap::name).toList();
        String left = (term.design().intercept() ? "1" : "0")
                + term.design().terms().stream()
                        .map(factors -> " + " + product(factors))
                        .collect(Collectors.joining());
        String start = term.structure() + "(" + left + " | ";
        return term.text() + " pools its columns into one set of levels with one variance, but " + sign
                + ". For separate factors, write "
                + names.stream().map(name -> start + name + ")").collect(Collectors.joining(" + ")) + "."
                + (sum && term.id().isEmpty()
                        ? " If pooling is meant, write " + start + "mm(" + String.join(", ", names)
                                + ", scale = FALSE))."
                        : "");
    }

    private static String name(Grouping.Member member) {
        return product(member.parts());
    }

    private static String product(List<Expr> factors) {
        return factors.stream().map(Expr::text).collect(Collectors.joining(":"));
    }
}
