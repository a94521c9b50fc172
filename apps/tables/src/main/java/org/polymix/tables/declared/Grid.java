package org.polymix.tables.declared;

import java.util.List;
import java.util.Map;

/**
 * An evaluated variable as a function of other columns, tabulated wherever marginal means can hold those.
 *
 * @param inputs the columns that the variable is made from
 * @param cells the text of each point in those columns, and in the variable's own
 */
public record Grid(List<String> inputs, Map<String, List<String>> cells) {
    /** Tells whether a column is the variable, or a part of it. */
    public boolean gives(String column) {
        return cells.containsKey(column) && !inputs.contains(column);
    }
}
