package org.polymix.tables;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.polymix.api.InvalidInputException;

/** How a date such as {@code 03/04/05} is meant. One with a month's name, or in ISO form, needs no order. */
public enum DateOrder {
    /** Day, month, year. */
    DAY_FIRST,
    /** Month, day, year. */
    MONTH_FIRST,
    /** Year, month, day. */
    YEAR_FIRST;

    /** Returns the order of a {@link #label}, or refuses it. */
    public static DateOrder named(String label) {
        List<String> labels = Arrays.stream(values()).map(DateOrder::label).toList();
        if (!labels.contains(label)) {
            throw new InvalidInputException(
                    "The order of dates is one of " + String.join(", ", labels) + ", but got '" + label + "'.");
        }
        return values()[labels.indexOf(label)];
    }

    /** Returns the name that flags and files use, such as {@code day-first}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
