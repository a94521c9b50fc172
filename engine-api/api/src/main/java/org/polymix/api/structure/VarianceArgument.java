package org.polymix.api.structure;

import java.util.List;
import java.util.Map;
import org.polymix.api.InvalidInputException;
import org.polymix.api.model.Components;

/** The argument {@code hom}, by which a formula chooses one variance for all components, as it does in lme4. */
public final class VarianceArgument {
    private static final String HOM = "hom";

    private VarianceArgument() {}

    /** Returns the value of {@code hom}, and refuses any other argument. */
    public static boolean areEqual(String structure, Map<String, String> arguments) {
        for (String keyword : arguments.keySet()) {
            if (!keyword.equals(HOM)) {
                throw new InvalidInputException("The structure " + structure + " takes only hom, which is TRUE for one"
                        + " variance, but was given '" + keyword + "'.");
            }
        }
        String value = arguments.getOrDefault(HOM, "nothing");
        if (!value.equals("TRUE") && !value.equals("FALSE")) {
            throw new InvalidInputException(
                    "The argument hom of " + structure + " must be TRUE or FALSE, not " + value + ".");
        }
        return value.equals("TRUE");
    }

    /** Returns the note of a residual structure that has separate variances, and whose namesake in mmrm has one. */
    public static List<String> note(String structure, Components components) {
        return components.size() < 2
                ? List.of()
                : List.of("The residual structure " + structure + " has a variance for each of its " + components.size()
                        + " components, as mmrm's " + structure + "h has. For the one variance of " + structure
                        + " in mmrm and SAS, write hom" + structure + ". With hom = FALSE this note is left out.");
    }
}
