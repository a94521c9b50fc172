package org.polymix.formulas.options;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.polymix.api.InvalidInputException;
import org.polymix.files.options.OptionValues;
import org.polymix.tables.Table;

/**
 * One response as a user states it.
 *
 * @param options the values of {@link ResponseOptions}
 * @param further the further tables, by the names that the formula gives them
 */
public record StatedResponse(Table table, String formula, OptionValues options, Map<String, Table> further) {
    /** Refuses an order of levels that is none. */
    public StatedResponse {
        options.entries(ResponseOptions.LEVELS).forEach((column, order) -> {
            if (order.isEmpty() || Set.copyOf(order).size() < order.size()) {
                throw new InvalidInputException(
                        "The levels of '" + column + "' must list each label once, but they are " + order + ".");
            }
        });
        further = Collections.unmodifiableMap(new LinkedHashMap<>(further));
    }

    public String family() {
        return options.text(ResponseOptions.FAMILY);
    }

    public StatedResponse on(Table other, Map<String, Table> others) {
        return new StatedResponse(other, formula, options, others);
    }
}
