package org.polymix.formulas.syntax;

import java.util.Locale;
import org.polymix.api.InvalidInputException;

/** The bounds on a formula and on what it expands to. Each is checked before the memory is claimed. */
public enum Limits {
    LENGTH(50_000, "characters"),
    NESTING(100, "levels of nesting"),
    OPERATORS(2_000, "operators"),
    TERMS(5_000, "terms"),
    COLUMNS(5_000, "columns"),
    COMPONENTS(1_000, "components"),
    VALUES(100_000, "values"),
    DEGREE(25, "degrees"),
    ENTRIES(1_000_000_000, "non-zero entries");

    private final int most;
    private final String unit;

    Limits(int most, String unit) {
        this.most = most;
        this.unit = unit;
    }

    public boolean allows(double count) {
        return count <= most;
    }

    public void check(double count, String subject) {
        if (!allows(count)) {
            throw refuse(subject, "Simplify it.");
        }
    }

    public InvalidInputException refuse(String subject, String wayOut) {
        return new InvalidInputException(String.format(
                Locale.ROOT, "%s has more than %,d %s, which is the limit. %s", subject, most, unit, wayOut));
    }
}
