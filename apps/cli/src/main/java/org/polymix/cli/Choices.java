package org.polymix.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.polymix.api.InvalidInputException;

/** Reads an option whose values are an enum's constants, spelt in lower case. */
final class Choices {
    private Choices() {}

    static <E extends Enum<E>> E parse(String option, String value, Class<E> type) {
        List<String> names = new ArrayList<>();
        for (E constant : type.getEnumConstants()) {
            String name = constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
            if (name.equalsIgnoreCase(value)) {
                return constant;
            }
            names.add(name);
        }
        throw new InvalidInputException(
                option + " cannot be '" + value + "'. Choose from: " + String.join(", ", names) + ".");
    }
}
