package org.polymix.formulas.saving;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.polymix.api.model.Group;
import org.polymix.api.spi.RelationInput;
import org.polymix.files.Digest;
import org.polymix.files.Json;
import org.polymix.files.Node;
import org.polymix.formulas.coding.DesignCoding;
import org.polymix.formulas.coding.Places;
import org.polymix.formulas.coding.RelationInputs;
import org.polymix.formulas.evaluation.ModelFrame;
import org.polymix.formulas.options.StatedResponse;
import org.polymix.formulas.terms.RelationCall;
import org.polymix.tables.Column;
import org.polymix.tables.Table;
import org.polymix.tables.internal.Coder;

/** What a saved fit knows of its related groups: how to tell their relations from others, and how to add levels. */
public final class RelatedCoding {
    private RelatedCoding() {}

    /** Digests the relations' inputs. Their precisions would differ in the last bits from machine to machine. */
    public static Map<String, Coder.Basis> bases(List<StatedResponse> responses, DesignCoding coding) {
        Map<String, Coder.Basis> bases = new TreeMap<>();
        for (int r = 0; r < responses.size(); r++) {
            Map<String, Table> further = responses.get(r).further();
            for (DesignCoding.Effect effect : coding.predictors().get(r).effects()) {
                effect.grouping()
                        .relation()
                        .ifPresent(call -> bases.computeIfAbsent(
                                coding.groups().get(effect.group()).name(), name -> {
                                    Digest digest = new Digest().addValue(call.name());
                                    Places places = coding.places().get(name);
                                    Table table = further.get(call.table());
                                    if (places != null) {
                                        digest.addValue(places.named());
                                        places.numbers()
                                                .forEach(column ->
                                                        column.forEach(value -> digest.add(value.floatValue())));
                                        places.labels().forEach(digest::addValue);
                                    } else if (table != null) {
                                        add(digest, table);
                                    }
                                    return new Coder.Basis(digest.finish(), call.settings());
                                }));
            }
        }
        return bases;
    }

    private static void add(Digest digest, Table table) {
        for (String name : table.columnNames()) {
            Column column = table.column(name);
            digest.addValue(name);
            IntStream.range(0, table.rows())
                    .forEach(row -> digest.addValue(column.isNumeric() ? column.number(row) : column.text(row)));
        }
    }

    public static Json write(Map<String, Coder.Basis> bases, Map<String, Places> places) {
        Json all = new Json();
        bases.forEach((group, basis) -> {
            Json json = new Json().put("digest", basis.digest()).put("settings", basis.settings());
            Places given = places.get(group);
            all.put(group, given == null ? json : json.put("places", given.describe()));
        });
        return all;
    }

    public static Map<String, Coder.Basis> readBases(Node node) {
        return node.map(one ->
                new Coder.Basis(one.get("digest").text(), one.get("settings").map(Node::text)));
    }

    public static Map<String, Places> readPlaces(Node node) {
        Map<String, Places> places = new HashMap<>();
        node.map(one -> one.find("places"))
                .forEach((group, found) -> found.ifPresent(given -> places.put(group, Places.read(given))));
        return places;
    }

    /** Returns the inputs for the new levels of related groups, and refuses those that only a table could relate.
     * @param groups the coding's groups, with the new levels after the fitted ones */
    public static Map<String, Coder.Unseen> unseen(
            DesignCoding coding, List<Group> groups, List<DesignCoding.Effect> effects, ModelFrame frame) {
        Map<String, Coder.Unseen> unseen = new LinkedHashMap<>();
        for (DesignCoding.Effect effect : effects) {
            Group fitted = coding.groups().get(effect.group());
            List<String> all = groups.get(effect.group()).levels();
            RelationCall call = effect.grouping().relation().orElse(null);
            if (call == null || all.size() == fitted.levels().size() || unseen.containsKey(fitted.name())) {
                continue;
            }
            Places places = coding.places().get(fitted.name());
            RelationInputs inputs =
                    new RelationInputs(call, effect.asWritten(), places == null ? Map.of() : places.axes(call));
            effects.stream()
                    .filter(other -> other.group() == effect.group())
                    .forEach(other -> inputs.add(other.grouping(), frame));
            RelationInput fresh = inputs.of(all.subList(fitted.levels().size(), all.size()));
            if (places == null) {
                throw fresh.columns()
                        .refuse(
                                0,
                                "the level '" + fresh.labels().get(0) + "' of '" + fitted.name()
                                        + "' was not in the table '" + call.table()
                                        + "' of the fit, so its relation to the others is not known. Add it to that"
                                        + " table and fit again, which needs no rows for it. Or remove the row, or"
                                        + " predict without the effects ({random = none}).");
            }
            unseen.put(fitted.name(), new Coder.Unseen(places.input(call), fresh));
        }
        return unseen;
    }
}
