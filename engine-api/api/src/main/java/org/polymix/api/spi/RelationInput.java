package org.polymix.api.spi;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;

/** What a {@link Relation} is given: the levels that the data have, and its further arguments. Immutable. */
public final class RelationInput {
    private final List<String> labels;
    private final RelationTable columns;
    private final Map<String, List<String>> named;
    private final Map<String, String> settings;
    private final @Nullable RelationTable table;

    private RelationInput(
            List<String> labels,
            RelationTable columns,
            Map<String, List<String>> named,
            Map<String, String> settings,
            @Nullable RelationTable table) {
        this.labels = labels;
        this.columns = columns;
        this.named = named;
        this.settings = settings;
        this.table = table;
    }

    /** Returns an input of distinct labels, with a row of the columns for each. */
    public static RelationInput of(List<String> labels, RelationTable columns) {
        return new RelationInput(List.copyOf(labels), columns, Map.of(), Map.of(), null).requireRows(columns.rows());
    }

    /** Returns this with a column that is passed by name, such as {@code by}. */
    public RelationInput withColumn(String keyword, List<String> values) {
        Map<String, List<String>> all = new HashMap<>(named);
        all.put(keyword, List.copyOf(values));
        return new RelationInput(labels, columns, all, settings, table).requireRows(values.size());
    }

    /** Returns this with a setting, such as {@code nu}. */
    public RelationInput withSetting(String keyword, String value) {
        Map<String, String> all = new HashMap<>(settings);
        all.put(keyword, value);
        return new RelationInput(labels, columns, named, all, table);
    }

    /** Returns this with a further table. */
    public RelationInput withTable(RelationTable further) {
        return new RelationInput(labels, columns, named, settings, further);
    }

    /** Returns the distinct labels that the data have. With one column, they are its values. */
    public List<String> labels() {
        return labels;
    }

    /**
     * Returns the columns that were passed without a name, with a row for each label. Its place is the label's first
     * line in the data.
     */
    public RelationTable columns() {
        return columns;
    }

    /** Returns each label's value of a column that was passed by name. */
    public Optional<List<String>> column(String keyword) {
        return Optional.ofNullable(named.get(keyword));
    }

    /** Returns a setting as text. */
    public Optional<String> setting(String keyword) {
        return Optional.ofNullable(settings.get(keyword));
    }

    /** Returns the further table, if one was passed. */
    public Optional<RelationTable> table() {
        return Optional.ofNullable(table);
    }

    private RelationInput requireRows(int rows) {
        if (rows != labels.size()) {
            throw new InvalidInputException(
                    "A relation has " + labels.size() + " labels, but a column of " + rows + " rows.");
        }
        return this;
    }
}
