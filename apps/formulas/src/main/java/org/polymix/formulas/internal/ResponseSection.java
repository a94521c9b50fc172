package org.polymix.formulas.internal;

import java.util.List;
import org.polymix.files.TomlSection;
import org.polymix.formulas.ResponseSpec;
import org.polymix.tables.DateOrder;
import org.polymix.tables.ReadOptions;
import org.polymix.tables.Table;

/** The keys of a {@code [[response]]} that model files and study files share. */
public final class ResponseSection {
    /** Those keys. */
    public static final List<String> KEYS =
            List.of("data", "sheet", "dates", "formula", "family", "name", "residual", "weights", "factors", "levels");

    private ResponseSection() {}

    /** Returns the options for reading its data. */
    public static ReadOptions reading(TomlSection section, ReadOptions general) {
        ReadOptions options = section.has("sheet") ? general.withSheet(section.text("sheet")) : general;
        return section.has("dates") && general.dateOrder().isEmpty()
                ? options.withDateOrder(DateOrder.named(section.text("dates")))
                : options;
    }

    /** Returns what tells its table from those of other responses. */
    public static String source(TomlSection section) {
        return section.text("data") + "\n" + (section.has("sheet") ? section.text("sheet") : "")
                + (section.has("dates") ? "\n" + section.text("dates") : "");
    }

    /** States the response. */
    public static ResponseSpec spec(TomlSection section, Table table) {
        ResponseSpec spec = ResponseSpec.of(table, section.text("formula")).family(section.text("family"));
        spec = section.has("name") ? spec.name(section.text("name")) : spec;
        spec = section.has("residual") ? spec.residual(section.text("residual")) : spec;
        spec = section.has("weights") ? spec.weights(section.text("weights")) : spec;
        spec = section.has("factors") ? spec.factors(section.labels("factors")) : spec;
        TomlSection levels = section.section("levels", "levels = { grade = [\"low\", \"high\"] }");
        for (String column : levels.keys()) {
            spec = spec.levels(column, levels.labels(column));
        }
        return spec;
    }
}
