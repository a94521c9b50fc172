package org.polymix.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.polymix.api.InvalidInputException;
import org.polymix.files.Numbers;
import org.polymix.files.options.Option;
import org.polymix.files.options.OptionValues;
import org.polymix.formulas.options.RequestOptions;
import org.polymix.inference.MeansOptions;

/** Reads the options that ask for marginal means, after a fit or from a saved one. */
final class MeansArguments {
    private MeansArguments() {}

    /** Returns the options of each table, by its text. */
    static Map<String, MeansOptions> of(List<String> specs, OptionValues values) {
        List<Option> shaping = values.only(RequestOptions.OF_MEANS).given();
        if (specs.isEmpty() && !shaping.isEmpty()) {
            throw new InvalidInputException(
                    shaping.get(0) + " shapes marginal means. Ask for some, as in {means = arm | visit}.");
        }
        Map<String, MeansOptions> all = new LinkedHashMap<>();
        specs.forEach(spec -> all.put(spec, shaped(MeansOptions.of(spec), values)));
        return all;
    }

    private static MeansOptions shaped(MeansOptions plain, OptionValues values) {
        MeansOptions options = plain.withLevel(Requests.level(values))
                .onResponseScale(values.text(RequestOptions.SCALE).equals("response"));
        options = values.choice(RequestOptions.ADJUST, MeansOptions.Multiplicity.class)
                .map(options::withAdjustment)
                .orElse(options);
        options = values.find(RequestOptions.CONTROL).map(options::withControl).orElse(options);
        for (Map.Entry<String, List<String>> held :
                values.entries(RequestOptions.AT).entrySet()) {
            double[] numbers = Numbers.parseAll(held.getValue());
            if (numbers.length == 0 || DoubleStream.of(numbers).anyMatch(Double::isNaN)) {
                throw new InvalidInputException("{at} takes a covariate and its numbers, as in age=40,60, but got '"
                        + held.getKey() + "=" + String.join(",", held.getValue())
                        + "'. For as.numeric(date), give the days since 1970-01-01.");
            }
            options = options.at(held.getKey(), numbers);
        }
        return options;
    }
}
