package org.polymix.formulas.coding;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Components;
import org.polymix.api.model.Group;
import org.polymix.api.model.Relatedness;
import org.polymix.api.spi.RelationInput;
import org.polymix.formulas.evaluation.ExprEvaluator;
import org.polymix.formulas.evaluation.ModelFrame;
import org.polymix.formulas.evaluation.ValueKind;
import org.polymix.formulas.syntax.Limits;
import org.polymix.formulas.syntax.UniqueNames;
import org.polymix.formulas.terms.Abilities;
import org.polymix.formulas.terms.Grouping;
import org.polymix.formulas.terms.RandomTerm;
import org.polymix.tables.Factor;

/** The random terms that make one group: a single term, or all that have the same id. */
public final class GroupTerms {
    /** A term, the response that it is in, and the coding of its components. */
    private record Use(RandomTerm term, ResponseDraft response, MatrixCoding design) {}

    private final List<Use> uses = new ArrayList<>();
    private Optional<Field> field = Optional.empty();
    private Optional<Places> places = Optional.empty();

    public void add(RandomTerm term, ResponseDraft response) {
        MatrixCoding design = MatrixCoding.learn(
                term.design(), response.frame(), term.hasComponentForEachValue(response.abilities()));
        uses.add(new Use(term, response, design));
    }

    public boolean isShared() {
        return !uses.get(0).term().id().isEmpty();
    }

    /** Returns the name that the group has unless another has it too. */
    public String name() {
        RandomTerm term = uses.get(0).term();
        return isShared() ? term.id() : term.grouping().name();
    }

    public Group group(String name) {
        List<String> names = new ArrayList<>();
        List<ComponentAxis> axes = new ArrayList<>();
        uses.replaceAll(use -> use.term().design().isOneVariable() ? inOrder(use, axes) : use);
        for (Use use : uses) {
            use.design().names().forEach(column -> names.add(componentName(use, column)));
            if (use.term().grouping().members().size() > 1) {
                MemberOverlap.warning(use.term(), use.response().frame(), asWritten())
                        .ifPresent(use.response()::warn);
            }
        }
        Limits.COMPONENTS.check(names.size(), "The group '" + name + "'");
        List<String> unique = UniqueNames.of(names);
        Components components = axes.stream()
                .reduce(ComponentAxis::then)
                .map(axis -> axis.components(unique))
                .orElseGet(() -> Components.of(unique));
        Group group = relatedness(name)
                .map(related -> Group.related(name, related, components, structure()))
                .orElseGet(() -> Group.of(name, levels(), components, structure()));
        return group.withArguments(arguments());
    }

    /** Returns where the levels lie, once the group has been made. */
    public Optional<Field> field() {
        return field;
    }

    private Optional<Relatedness> relatedness(String group) {
        Use first = uses.get(0);
        if (uses.stream()
                .anyMatch(use -> !use.term()
                        .grouping()
                        .relation()
                        .equals(first.term().grouping().relation()))) {
            throw new InvalidInputException("The terms with the id '" + name()
                    + "' share their levels, so all must call the same relation, with the same table and settings.");
        }
        return first.term().grouping().relation().map(call -> {
            RelationInputs inputs = new RelationInputs(call, asWritten());
            uses.forEach(use -> inputs.add(use.term().grouping(), use.response().frame()));
            if (!call.table().isEmpty()
                    && uses.stream()
                                    .map(use -> use.response().further(call.table()))
                                    .distinct()
                                    .count()
                            > 1) {
                throw new InvalidInputException("The terms with the id '" + name() + "' share their levels, but '"
                        + call.table() + "' is another table in each.");
            }
            RelationInput input = call.table().isEmpty()
                    ? inputs.of(levels())
                    : inputs.of(levels(), first.response().further(call.table()));
            Relatedness related =
                    RelationInputs.relate(first.response().abilities().relation(call.name()), input);
            field = Field.of(group, input);
            places = call.table().isEmpty() ? Optional.of(Places.of(call, input)) : Optional.empty();
            return related;
        });
    }

    /** Returns what {@link #group} gave to a relation that takes no table. */
    public Optional<Places> places() {
        return places;
    }

    private Map<String, String> arguments() {
        List<Map<String, String>> given = uses.stream()
                .map(use -> use.term().arguments())
                .filter(map -> !map.isEmpty())
                .distinct()
                .toList();
        if (given.size() > 1) {
            throw new InvalidInputException(
                    "The terms with the id '" + name() + "' give their structure different arguments. Give them once.");
        }
        return given.isEmpty() ? Map.of() : given.get(0);
    }

    /** Returns a term of one variable with its values in the order that the structure needs, and adds their axis. */
    private Use inOrder(Use use, List<ComponentAxis> axes) {
        MatrixCoding.Part part = use.design().terms().get(0).get(0);
        ModelFrame frame = use.response().frame();
        if (!part.isFactor() || frame.evaluator().kind(part.variable()) == ValueKind.LOGICAL) {
            return use;
        }
        if (uses.stream().allMatch(other -> other.term().structure().isEmpty())) {
            axes.add(ComponentAxis.plain(part.levels()));
            return use;
        }
        ComponentAxis axis =
                ComponentAxis.learn(part.variable(), structure(), use.term().text(), use.response());
        axes.add(axis);
        ModelFrame ordered = frame.withOrder(part.variable(), axis.labels());
        return new Use(use.term(), use.response(), MatrixCoding.learn(use.term().design(), ordered, true));
    }

    /** Returns the places in the group of one response's terms. */
    public List<DesignCoding.Effect> effects(int group, ResponseDraft response) {
        List<DesignCoding.Effect> effects = new ArrayList<>();
        int first = 0;
        for (Use use : uses) {
            if (use.response().index() == response.index()) {
                effects.add(new DesignCoding.Effect(
                        group, first, use.design(), use.term().grouping(), asWritten()));
            }
            first += use.design().names().size();
        }
        return effects;
    }

    /** Tells whether numbers meet text. A column of numbers must then keep 007, which the text has too. */
    private boolean asWritten() {
        List<ValueKind> kinds = new ArrayList<>();
        for (Use use : uses) {
            for (Grouping.Member member : use.term().grouping().members()) {
                member.parts()
                        .forEach(part ->
                                kinds.add(use.response().frame().evaluator().kind(ExprEvaluator.source(part))));
            }
        }
        boolean pooled =
                uses.size() > 1 || uses.get(0).term().grouping().members().size() > 1;
        return pooled && kinds.stream().anyMatch(ValueKind::isText);
    }

    private List<String> levels() {
        List<List<String>> lists = new ArrayList<>();
        for (Use use : uses) {
            Memberships.labels(use.term().grouping(), use.response().frame(), asWritten())
                    .forEach(labels -> lists.add(labels.levels()));
        }
        List<String> levels = lists.stream().allMatch(lists.get(0)::equals)
                ? lists.get(0)
                : Factor.sorted(lists.stream().flatMap(List::stream).toList());
        if (levels.isEmpty()) {
            throw new InvalidInputException("The term " + uses.get(0).term().text()
                    + " has no levels: its members are empty in every row used.");
        }
        return levels;
    }

    private String structure() {
        List<String> named = uses.stream()
                .map(use -> use.term().structure())
                .filter(structure -> !structure.isEmpty())
                .distinct()
                .toList();
        if (named.size() > 1) {
            throw new InvalidInputException(
                    "The terms with the id '" + name() + "' share one covariance block, but they"
                            + " name the structures " + String.join(" and ", named) + ". Name one.");
        }
        return named.isEmpty() ? Abilities.UNSTRUCTURED : named.get(0);
    }

    /** Adds the grouping and the response to a column's name, where the pool's terms differ in them. */
    private String componentName(Use use, String column) {
        String grouping = use.term().grouping().name();
        String name = column;
        if (uses.stream().anyMatch(other -> !other.term().grouping().name().equals(grouping))) {
            name = column.equals(MatrixCoding.INTERCEPT) ? grouping : column + " | " + grouping;
        }
        boolean joint = uses.stream()
                .anyMatch(other -> other.response().index() != use.response().index());
        return joint ? use.response().name() + ": " + name : name;
    }
}
