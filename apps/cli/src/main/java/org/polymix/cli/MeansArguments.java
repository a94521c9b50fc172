package org.polymix.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.polymix.api.InvalidInputException;
import org.polymix.files.Numbers;
import org.polymix.inference.MeansOptions;
import picocli.CommandLine.Option;

/** The options that ask for marginal means, after a fit or from a saved one. */
final class MeansArguments {
    @Option(
            names = "--means",
            paramLabel = "SPEC",
            description = "Give marginal means and their differences, such as 'arm | visit'. May be repeated.")
    List<String> specs = new ArrayList<>();

    @Option(
            names = "--adjust",
            paramLabel = "tukey|holm|none|dunnett|bonferroni",
            description = "How the differences allow for their number. Default: tukey, or dunnett with --control.")
    @Nullable
    String adjust;

    @Option(names = "--control", paramLabel = "LABEL", description = "Compare each mean with this one only.")
    @Nullable
    String control;

    @Option(names = "--scale", paramLabel = "link|response", description = "The scale of the means. Default: link.")
    @Nullable
    String scale;

    @Option(
            names = "--at",
            paramLabel = "X=1,2",
            description = "Hold a covariate at these values, in place of its mean. May be repeated.")
    List<String> at = new ArrayList<>();

    /** Takes from a model file what no flag gave. */
    void inherit(Map<String, List<String>> requests) {
        specs = specs.isEmpty() ? requests.getOrDefault("means", List.of()) : specs;
        adjust = or(adjust, requests.get("adjust"));
        control = or(control, requests.get("control"));
        scale = or(scale, requests.get("scale"));
        // The last values for a covariate count.
        at = Stream.concat(requests.getOrDefault("at", List.of()).stream(), at.stream())
                .toList();
    }

    static @Nullable String or(@Nullable String flag, @Nullable List<String> stated) {
        return flag != null || stated == null ? flag : stated.get(0);
    }

    /** Returns the options of each table, by its text. */
    Map<String, MeansOptions> options(double level) {
        if (specs.isEmpty() && (adjust != null || control != null || scale != null || !at.isEmpty())) {
            throw new InvalidInputException(
                    "--adjust, --control, --scale and --at shape marginal means. Ask for some, as in --means 'arm |"
                            + " visit'.");
        }
        Map<String, MeansOptions> all = new LinkedHashMap<>();
        specs.forEach(spec -> all.put(spec, shaped(MeansOptions.of(spec).withLevel(level))));
        return all;
    }

    private MeansOptions shaped(MeansOptions plain) {
        MeansOptions options = plain.onResponseScale(scale != null && Scale.of(scale) == Scale.RESPONSE);
        if (adjust != null) {
            options = options.withAdjustment(Choices.parse("--adjust", adjust, MeansOptions.Multiplicity.class));
        }
        if (control != null) {
            options = options.withControl(control);
        }
        for (String held : at) {
            int equals = held.lastIndexOf('=');
            double[] values = Stream.of(held.substring(equals + 1).split(",", -1))
                    .mapToDouble(cell -> Numbers.parse(cell.strip()))
                    .toArray();
            if (equals < 1 || DoubleStream.of(values).anyMatch(Double::isNaN)) {
                throw new InvalidInputException("--at takes a covariate and its numbers, as in age=40,60, but got '"
                        + held + "'. For as.numeric(date), give the days since 1970-01-01.");
            }
            options = options.at(held.substring(0, equals).strip(), values);
        }
        return options;
    }
}
