package org.polymix.inference.means;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.polymix.api.InvalidInputException;
import org.polymix.tables.internal.Coder;

/** Which marginal means are wanted: the predictors that are compared, within each level of those they are by. */
public record MeansRequest(
        String spec,
        List<String> compared,
        List<String> by,
        Procedure multiplicity,
        Optional<String> control,
        Optional<String> response,
        Map<String, List<Double>> values,
        boolean responseScale,
        double level) {
    /** How a family of differences is adjusted for its size. */
    public enum Procedure {
        TUKEY,
        HOLM,
        NONE,
        DUNNETT,
        BONFERRONI
    }

    /** Returns the predictors before the bar, and then those after it. */
    List<String> named() {
        return Stream.concat(compared.stream(), by.stream()).toList();
    }

    /** Returns the responses that have all the named predictors. */
    public List<String> responses(Coder coder, List<String> names) {
        if (multiplicity == Procedure.DUNNETT && control.isEmpty()) {
            throw new InvalidInputException(
                    "Dunnett's adjustment compares each mean with a control. Name it with {control}.");
        }
        if (!response.map(names::contains).orElse(true)) {
            throw InvalidInputException.unknown("response", response.orElseThrow(), names);
        }
        List<String> chosen = response.map(List::of).orElse(names);
        List<Coder.Axis> all = axes(coder, chosen);
        if (all.isEmpty()) {
            throw new InvalidInputException(
                    "Marginal means need a formula with a predictor among its fixed effects, and this model has none.");
        }
        for (String name : named()) {
            if (MeansGrid.find(all, name).isEmpty()) {
                throw InvalidInputException.unknown(
                        "fixed predictor",
                        name,
                        all.stream().map(Coder.Axis::name).distinct().toList());
            }
        }
        List<String> suited = chosen.stream()
                .filter(candidate -> named().stream()
                        .allMatch(name ->
                                MeansGrid.find(coder.axes(candidate), name).isPresent()))
                .toList();
        if (suited.isEmpty()) {
            throw new InvalidInputException("No one response has all the predictors of the means '" + spec + "'.");
        }
        List<String> columns =
                axes(coder, suited).stream().map(Coder.Axis::name).distinct().toList();
        for (String name : values.keySet()) {
            if (!columns.contains(name)) {
                throw InvalidInputException.unknown("covariate", name, columns);
            }
        }
        return suited;
    }

    private static List<Coder.Axis> axes(Coder coder, List<String> responses) {
        return responses.stream()
                .flatMap(response -> coder.axes(response).stream())
                .toList();
    }
}
