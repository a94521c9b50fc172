package org.polymix.formulas;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.Engine;
import org.polymix.api.InvalidInputException;
import org.polymix.api.ModelTooLargeException;
import org.polymix.api.fit.Fit;
import org.polymix.api.model.Group;
import org.polymix.api.model.Model;
import org.polymix.files.Node;
import org.polymix.files.html.Page;
import org.polymix.formulas.coding.ColumnKinds;
import org.polymix.formulas.coding.DesignCoding;
import org.polymix.formulas.coding.Field;
import org.polymix.formulas.coding.GroupTerms;
import org.polymix.formulas.coding.Places;
import org.polymix.formulas.coding.ResponseDraft;
import org.polymix.formulas.evaluation.Evaluated;
import org.polymix.formulas.options.ResponseOptions;
import org.polymix.formulas.options.StatedResponse;
import org.polymix.formulas.syntax.UniqueNames;
import org.polymix.formulas.terms.Abilities;
import org.polymix.formulas.terms.Formula;
import org.polymix.formulas.terms.RandomTerm;
import org.polymix.formulas.terms.Structures;
import org.polymix.tables.ModelSource;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Coder;
import org.polymix.tables.internal.Lookalikes;

/**
 * The model that formulas make of their tables. Immutable.
 *
 * <pre>{@code
 * Table visits = Table.read(Path.of("visits.csv"));
 * Design design = Design.of(ResponseSpec.of(visits, "count ~ day + (1 | clinic)").family("poisson"));
 * Fit fit = engine.fit(design.model());
 * }</pre>
 */
public final class Design implements ModelSource {
    private final List<ResponseSpec> responses;
    private final DesignCoding coding;
    private final List<int[]> rows;
    private final Model model;
    private final List<String> abilities;
    private final List<Field> fields;

    private Design(
            List<ResponseSpec> responses,
            DesignCoding coding,
            List<int[]> rows,
            Model model,
            List<String> abilities,
            List<Field> fields) {
        this.responses = responses;
        this.coding = coding;
        this.rows = rows;
        this.model = model;
        this.abilities = abilities;
        this.fields = fields;
    }

    /** Builds the joint model of one or more responses. */
    public static Design of(ResponseSpec... responses) {
        return of(List.of(responses));
    }

    /**
     * Builds the joint model of one or more responses.
     *
     * @throws org.polymix.api.InvalidInputException if a formula is wrong, or does not suit its table
     */
    public static Design of(List<ResponseSpec> responses) {
        return build(responses, Abilities.of(null), new Structures(null), false);
    }

    /**
     * Builds the joint model for an engine that has plug-ins from folders of its own. It is asked only if the model
     * depends on what a plug-in can do, such as whether a structure takes its components in order of time.
     */
    public static Design of(List<ResponseSpec> responses, Supplier<Engine> engine) {
        return build(responses, Abilities.of(engine), new Structures(engine), false);
    }

    /** Builds a design, if need be by the rules of an old saved fit. */
    static Design build(List<ResponseSpec> responses, Abilities abilities, Structures structures, boolean legacy) {
        List<StatedResponse> specs = responses.stream().map(spec -> spec.stated).toList();
        List<Formula> formulas = specs.stream()
                .map(spec -> Formula.parse(spec.formula(), spec.table())
                        .withRandom(term -> term.withNeededArguments(structures)))
                .toList();
        ColumnKinds kinds = new ColumnKinds(specs, formulas, abilities, legacy);
        try {
            return build(specs, formulas, kinds, abilities, structures);
        } catch (InvalidInputException refusal) {
            // Labels that merged may be the cause, as when a unit then has a visit twice.
            throw kinds.warnings().isEmpty() || refusal instanceof ModelTooLargeException
                    ? refusal
                    : new InvalidInputException(
                            refusal.getMessage() + " " + String.join(" ", kinds.warnings()), refusal);
        }
    }

    private static Design build(
            List<StatedResponse> specs,
            List<Formula> formulas,
            ColumnKinds kinds,
            Abilities abilities,
            Structures structures) {
        List<String> names = UniqueNames.of(IntStream.range(0, specs.size())
                .mapToObj(r -> specs.get(r)
                        .options()
                        .find(ResponseOptions.NAME)
                        .orElse(Evaluated.title(
                                formulas.get(r).response(), specs.get(r).table())))
                .toList());
        Model.Builder model = Model.builder();
        kinds.warnings().forEach(model::warning);
        kinds.notes().forEach(model::note);
        List<ResponseDraft> drafts = new ArrayList<>();
        for (int r = 0; r < specs.size(); r++) {
            drafts.add(new ResponseDraft(
                    r,
                    names.get(r),
                    specs.get(r),
                    formulas.get(r),
                    kinds.declared(r),
                    abilities,
                    structures,
                    model::warning));
        }
        List<GroupTerms> pools = pools(drafts);
        DesignCoding coding = learn(drafts, pools);
        coding.groups().forEach(model::group);
        drafts.forEach(draft -> model.response(draft.build(coding)));
        specs.stream()
                .flatMap(spec -> Stream.concat(Stream.of(spec.table()), spec.further().values().stream()))
                .flatMap(table -> table.warnings().stream())
                .distinct()
                .forEach(model::warning);
        for (ResponseDraft draft : drafts) {
            draft.frame().evaluator().cells().notes().forEach(model::note);
            draft.frame().evaluator().cells().warnings().forEach(model::warning);
        }
        lookalikes(drafts, coding).warning().ifPresent(model::warning);
        structures.notes(model.build(), abilities).forEach(model::note);
        return new Design(
                specs.stream().map(ResponseSpec::new).toList(),
                coding,
                drafts.stream().map(draft -> draft.frame().rows()).toList(),
                model.build(),
                abilities.affirmed(),
                pools.stream().flatMap(pool -> pool.field().stream()).toList());
    }

    private static Lookalikes lookalikes(List<ResponseDraft> drafts, DesignCoding coding) {
        Lookalikes lookalikes = new Lookalikes();
        drafts.forEach(draft -> draft.frame().showLabels(lookalikes));
        // Levels that come from several columns, or from a further table, meet only in their group.
        coding.predictors().stream()
                .flatMap(p -> p.effects().stream())
                .filter(effect -> effect.asWritten()
                        || (effect.grouping().relation().isPresent()
                                && !effect.grouping().isPlaced()))
                .map(DesignCoding.Effect::group)
                .distinct()
                .forEach(group -> lookalikes.add(coding.groups().get(group).levels()));
        return lookalikes;
    }

    /** Returns the model, ready to fit. Its warnings count the rows that were left out. */
    @Override
    public Model model() {
        return model;
    }

    @Override
    public List<Table> tables() {
        return Stream.concat(
                        responses.stream().map(ResponseSpec::table),
                        responses.stream().flatMap(spec -> spec.further().values().stream()))
                .distinct()
                .toList();
    }

    /** Is for Polymix's own modules, and not part of the API. */
    @Override
    @SuppressWarnings({"deprecation", "exports"})
    public Coder coder() {
        return FormulaCoder.of(this, coding, abilities);
    }

    /** Is for Polymix's own modules, and not part of the API. */
    @SuppressWarnings("exports")
    public static Coder coder(Node saved, Fit fit) {
        return FormulaCoder.read(saved, fit);
    }

    /** Is for Polymix's own modules, and not part of the API. */
    @SuppressWarnings("exports")
    public void addFields(Page page, Fit fit) {
        fields.forEach(field -> field.addTo(page, fit));
    }

    /** Returns the responses as they were stated, in the model's order. */
    public List<ResponseSpec> responses() {
        return responses;
    }

    /** Returns the rows of its table, counted from 0, that a response uses. */
    public int[] rows(int response) {
        return rows.get(response).clone();
    }

    DesignCoding coding() {
        return coding;
    }

    private static DesignCoding learn(List<ResponseDraft> drafts, List<GroupTerms> pools) {
        // An id is the user's choice of name, so it comes before a column of the same name.
        List<String> ids = pools.stream()
                .filter(GroupTerms::isShared)
                .map(GroupTerms::name)
                .toList();
        List<String> wanted = new ArrayList<>(ids);
        pools.stream().filter(pool -> !pool.isShared()).map(GroupTerms::name).forEach(wanted::add);
        List<String> unique = UniqueNames.of(wanted);
        int next = ids.size();
        List<Group> groups = new ArrayList<>();
        Map<String, Places> places = new HashMap<>();
        for (GroupTerms pool : pools) {
            String name = pool.isShared() ? pool.name() : unique.get(next++);
            groups.add(pool.group(name));
            pool.places().ifPresent(given -> places.put(name, given));
        }
        List<DesignCoding.Predictor> predictors = new ArrayList<>();
        for (ResponseDraft draft : drafts) {
            List<DesignCoding.Effect> effects = new ArrayList<>();
            for (int g = 0; g < pools.size(); g++) {
                effects.addAll(pools.get(g).effects(g, draft));
            }
            predictors.add(draft.learn(effects));
        }
        return new DesignCoding(List.copyOf(predictors), List.copyOf(groups), Map.copyOf(places));
    }

    private static List<GroupTerms> pools(List<ResponseDraft> drafts) {
        List<GroupTerms> pools = new ArrayList<>();
        Map<String, GroupTerms> byId = new HashMap<>();
        for (ResponseDraft draft : drafts) {
            for (RandomTerm term : draft.formula().random()) {
                GroupTerms pool = term.id().isEmpty() ? null : byId.get(term.id());
                if (pool == null) {
                    pool = new GroupTerms();
                    pools.add(pool);
                    byId.put(term.id(), pool);
                }
                pool.add(term, draft);
            }
        }
        return pools;
    }
}
