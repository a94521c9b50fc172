package org.polymix.study;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.fit.Estimand;
import org.polymix.api.fit.Interval;
import org.polymix.files.Json;
import org.polymix.files.Node;
import org.polymix.files.ResultTable;
import org.polymix.files.options.Notation;
import org.polymix.formulas.options.ResponseOptions;
import org.polymix.inference.Intervals;
import org.polymix.tables.Table;
import org.polymix.tables.internal.DataFrames;

/** One parameter's estimate by one method in one replicate: a row of the tidy table. */
record ReplicateEstimate(
        String scenario,
        int replicate,
        String method,
        String parameter,
        double truth,
        double estimate,
        double error,
        double lower,
        double upper,
        String status,
        double seconds,
        String message) {
    /** Lists every parameter of the scenario, estimated or not, and any that the method adds. */
    static List<ReplicateEstimate> of(Scenario scenario, int replicate, Attempt attempt) {
        Map<String, Interval> found = new LinkedHashMap<>();
        attempt.fit()
                .ifPresent(fit -> Intervals.wald(
                                fit,
                                IntStream.range(0, fit.estimates().size())
                                        .mapToObj(Estimand::parameter)
                                        .toList(),
                                0.95)
                        .forEach(interval -> found.put(Scenario.key(interval.owner(), interval.name()), interval)));
        String message = attempt.failure()
                .orElseGet(() -> attempt.fit().orElseThrow().warnings().stream()
                        .filter(text -> text.startsWith("Separation"))
                        .findFirst()
                        .orElse(""));
        return Stream.concat(scenario.truths.keySet().stream(), found.keySet().stream())
                .distinct()
                .map(name -> {
                    Function<ToDoubleFunction<Interval>, Double> part =
                            of -> found.containsKey(name) ? of.applyAsDouble(found.get(name)) : Double.NaN;
                    return new ReplicateEstimate(
                            scenario.label,
                            replicate,
                            attempt.method(),
                            name,
                            scenario.truths.getOrDefault(name, Double.NaN),
                            part.apply(Interval::value),
                            part.apply(Interval::standardError),
                            part.apply(Interval::lower),
                            part.apply(Interval::upper),
                            attempt.status(),
                            attempt.seconds(),
                            message);
                })
                .toList();
    }

    /** Tells whether the estimate enters the summary. */
    boolean isSound() {
        return (status.equals("converged") || status.equals("singular")) && !Double.isNaN(estimate);
    }

    /** Writes rows as one line of JSON. */
    static String encode(List<ReplicateEstimate> rows) {
        StringWriter out = new StringWriter();
        try {
            new Json()
                    .put(
                            "rows",
                            rows.stream()
                                    .map(r -> List.of(
                                            List.of(r.scenario, r.method, r.parameter, r.status, r.message),
                                            List.of(
                                                    (double) r.replicate,
                                                    r.truth,
                                                    r.estimate,
                                                    r.error,
                                                    r.lower,
                                                    r.upper,
                                                    r.seconds)))
                                    .toList())
                    .writeTo(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString().replace("\n", "");
    }

    static List<ReplicateEstimate> decode(String line) {
        try {
            return Node.read(new StringReader(line), "A result").get("rows").list(row -> {
                List<Node> halves = row.list(Function.identity());
                List<String> t = halves.get(0).texts();
                double[] n = halves.get(1).numbers();
                return new ReplicateEstimate(
                        t.get(0),
                        (int) n[0],
                        t.get(1),
                        t.get(2),
                        n[1],
                        n[2],
                        n[3],
                        n[4],
                        n[5],
                        t.get(3),
                        n[6],
                        t.get(4));
            });
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Table table(List<ReplicateEstimate> rows) {
        return DataFrames.of(
                "study",
                new ResultTable<>(rows)
                        .data("scenario", ReplicateEstimate::scenario)
                        .data("replicate", ReplicateEstimate::replicate)
                        .data("method", ReplicateEstimate::method)
                        .data("parameter", ReplicateEstimate::parameter)
                        .data("truth", ReplicateEstimate::truth)
                        .data("estimate", ReplicateEstimate::estimate)
                        .data("se", ReplicateEstimate::error)
                        .data("lower", ReplicateEstimate::lower)
                        .data("upper", ReplicateEstimate::upper)
                        .data("status", ReplicateEstimate::status)
                        .data("seconds", ReplicateEstimate::seconds)
                        .data("message", row -> row.spelt())
                        .records());
    }

    /** Returns the message, with a response's options as the keys of a study and a method's as flags. */
    String spelt() {
        return Notation.flags(Notation.KEYS.spell(message, ResponseOptions.ALL));
    }
}
