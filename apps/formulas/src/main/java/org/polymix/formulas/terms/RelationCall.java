package org.polymix.formulas.terms;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.polymix.api.InvalidInputException;
import org.polymix.api.spi.Relation;
import org.polymix.formulas.evaluation.Functions;
import org.polymix.formulas.evaluation.TableCells;
import org.polymix.formulas.options.StatedResponse;
import org.polymix.formulas.syntax.Arguments;
import org.polymix.formulas.syntax.Expr;

/**
 * A relation as it is called right of a bar, apart from its columns. Those are the parts of the grouping's members, so
 * that a level is a combination of their values.
 *
 * @param name the plug-in's name
 * @param keywords the name by which each column is passed, or empty
 * @param settings the arguments that are constants
 * @param table the name of the further table, or empty
 */
public record RelationCall(String name, List<String> keywords, Map<String, String> settings, String table) {
    /** The argument that names independent series. */
    public static final String BY = "by";

    /** Returns a grouping with any call of a relation replaced by its columns. */
    static Grouping resolve(Grouping grouping, StatedResponse spec, Abilities abilities) {
        if (grouping.members().stream()
                .flatMap(member -> member.parts().stream())
                .noneMatch(RelationCall::matches)) {
            return grouping;
        }
        List<Grouping.Member> members = new ArrayList<>();
        Set<RelationCall> calls = new HashSet<>();
        for (Grouping.Member member : grouping.members()) {
            member.parts().stream()
                    .filter(RelationCall::matches)
                    .forEach(part -> abilities.relation(((Expr.Call) part).function()));
            if (member.parts().size() > 1 || !matches(member.parts().get(0))) {
                throw mixed(grouping);
            }
            List<Expr> columns = new ArrayList<>();
            calls.add(parse((Expr.Call) member.parts().get(0), spec, abilities, columns));
            members.add(new Grouping.Member(List.copyOf(columns), member.sign(), member.weight()));
        }
        if (calls.size() > 1) {
            throw mixed(grouping);
        }
        return new Grouping(
                grouping.name(),
                List.copyOf(members),
                grouping.optional(),
                grouping.scaled(),
                calls.stream().findFirst());
    }

    private static InvalidInputException mixed(Grouping grouping) {
        return new InvalidInputException("In " + grouping.name()
                + ": a relation cannot be crossed or nested, and members that are added must call the same one"
                + " with the same table and settings.");
    }

    private static boolean matches(Expr part) {
        return part instanceof Expr.Call call && !Functions.has(call.name()) && !call.is("cbind");
    }

    private static RelationCall parse(Expr.Call call, StatedResponse spec, Abilities abilities, List<Expr> columns) {
        Relation relation = abilities.relation(call.function());
        List<String> keywords = new ArrayList<>();
        Map<String, String> settings = new TreeMap<>();
        String table = "";
        for (int k = 0; k < call.arguments().size(); k++) {
            Expr argument = call.arguments().get(k);
            String keyword = call.keywords().get(k);
            Optional<String> constant = Arguments.constant(argument);
            if (!keyword.isEmpty() && !relation.keywords().contains(keyword)) {
                throw refuse(
                        call,
                        relation.keywords().isEmpty()
                                ? "its arguments take no names."
                                : InvalidInputException.unknown("argument", keyword, new TreeSet<>(relation.keywords()))
                                        .getMessage());
            }
            if (settings.containsKey(keyword) || (!keyword.isEmpty() && keywords.contains(keyword))) {
                throw refuse(call, "'" + keyword + "' is given twice.");
            }
            if (k > 0
                    && argument instanceof Expr.Name name
                    && spec.further().containsKey(name.name())
                    && table.isEmpty()) {
                table = name.name();
            } else if (constant.isPresent() && !keyword.isEmpty()) {
                settings.put(keyword, constant.get());
            } else {
                requireColumn(call, k, spec);
                for (Expr part : Grouping.parts(argument)) {
                    keywords.add(keyword);
                    columns.add(part);
                }
            }
        }
        if (!keywords.contains("")) {
            throw refuse(call, "name the column of the levels first.");
        }
        return new RelationCall(relation.name(), List.copyOf(keywords), settings, table);
    }

    private static void requireColumn(Expr.Call call, int index, StatedResponse spec) {
        Expr argument = call.arguments().get(index);
        if (argument instanceof Expr.Literal || argument instanceof Expr.Quoted) {
            throw refuse(
                    call, argument.text() + " needs the name of its argument, as in NAME = " + argument.text() + ".");
        }
        if (index > 0
                && call.keywords().get(index).isEmpty()
                && argument instanceof Expr.Name name
                && !spec.table().has(TableCells.header(spec.table(), name.name()))) {
            throw refuse(
                    call,
                    "'" + name.name() + "' is neither a column of "
                            + spec.table().name() + " nor a further table. Give a table with {with = " + name.name()
                            + "=FILE}."
                            + (spec.further().isEmpty()
                                    ? ""
                                    : " Given: "
                                            + String.join(", ", spec.further().keySet()) + "."));
        }
    }

    private static InvalidInputException refuse(Expr call, String reason) {
        return new InvalidInputException("In " + call.text() + ": " + reason);
    }
}
