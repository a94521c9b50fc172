package org.polymix.formulas.internal;

import java.util.List;
import org.polymix.files.TomlSection;
import org.polymix.tables.DateOrder;
import org.polymix.tables.ReadOptions;

/** The keys of a {@code [[response]]} that model files and study files share. */
public final class ResponseSection {
    /** Those keys. */
    public static final List<String> KEYS = List.of(
            "data",
            "sheet",
            "dates",
            "formula",
            "family",
            "name",
            "residual",
            "weights",
            "factors",
            "levels",
            "link",
            "parameter",
            "zero-inflated",
            "truncated",
            "censored",
            "columns");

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
}
