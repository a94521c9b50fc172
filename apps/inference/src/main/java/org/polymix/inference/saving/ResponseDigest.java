package org.polymix.inference.saving;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.polymix.api.Engine;
import org.polymix.api.fit.ResponseFit;
import org.polymix.api.model.Observations;
import org.polymix.api.model.ParameterDesign;
import org.polymix.api.model.Relatedness;
import org.polymix.api.model.Residual;
import org.polymix.api.model.Response;
import org.polymix.api.model.SparseMatrix;
import org.polymix.api.spi.Family;
import org.polymix.files.Digest;
import org.polymix.files.Json;
import org.polymix.files.Node;
import org.polymix.inference.fitted.FittedRelations;
import org.polymix.inference.fitted.FittedResponse;
import org.polymix.inference.numerics.Hashing;

/** What is remembered of one response's data, as digests.
 * @param values the observations, which two fits must share for their likelihoods to compare
 * @param lines the lines of the file that they came from
 * @param fixed the columns of X that were kept, in any order, and the offset
 * @param fine those columns again, to a precision that follows their spread; a file of release 0.1.0 lacks it
 * @param rest the random effects' designs, the weights and the residual units
 * @param discrete whether the likelihood is a probability, not a density
 * @param atoms the rows of a continuous response that have a probability, as exact zeros may; empty if none has
 * @param censoring the columns that modifiers read, which say what was observed; empty if they are all zero
 * @param familyParameters how many parameters the family takes in one row; a method may report more */
public record ResponseDigest(
        String values,
        String lines,
        String fixed,
        Optional<String> fine,
        String rest,
        boolean discrete,
        String atoms,
        String censoring,
        int familyParameters) {
    static ResponseDigest of(Engine engine, Response response, ResponseFit fitted) {
        Family family = engine.family(fitted.family(), fitted.modifications());
        Observations y = family.code(response.observations());
        Digest values = new Digest();
        Digest lines = new Digest();
        Digest rest = new Digest();
        for (int row = 0; row < y.size(); row++) {
            values.add(y.value(row)).add(y.trials(row)).add(family.isGaussian() ? 1 : response.weight(row));
            lines.add(y.line(row));
            rest.add(response.weight(row));
        }
        response.effects().values().forEach(z -> add(rest, z));
        response.residual()
                .ifPresent(units -> IntStream.range(0, y.size())
                        .forEach(row -> rest.add(units.unit(row)).add(units.component(row))));
        response.residual()
                .flatMap(Residual::relatedness)
                .map(Relatedness::levels)
                .ifPresent(rows -> {
                    // A residual's times are seen only in its precision.
                    double[] natural =
                            fitted.residual().map(FittedRelations::parameters).orElse(new double[0]);
                    double[] at = natural.length == rows.names().size() ? rows.parameters(natural) : rows.start();
                    SparseMatrix pattern = rows.pattern();
                    double[] entries = rows.values(at);
                    IntStream.range(0, entries.length)
                            .forEach(k -> rest.add(pattern.column(k)).add((float) entries[k]));
                });
        for (String name : response.modifications().regressed()) {
            ParameterDesign design =
                    Objects.requireNonNull(response.parameterDesigns().get(name));
            add(rest, design.matrix());
            // A fit of release 0.2.0 has no such offsets, and no digest of them.
            String offsets = unlessZero(y.size(), row -> (float) design.offset(row));
            if (!offsets.isEmpty()) {
                rest.addValue(offsets);
            }
        }
        List<String> plain = engine.plugin(Family.class, fitted.family()).columns();
        StringBuilder censoring = new StringBuilder();
        for (String role : family.columns()) {
            String column = unlessZero(y.size(), response.column(role));
            rest.addValue(column);
            censoring.append(plain.contains(role) ? "" : column);
        }
        boolean discrete = FittedResponse.isDiscrete(family);
        return new ResponseDigest(
                values.finish(),
                lines.finish(),
                fixed(response, fitted),
                Optional.of(fine(response, fitted)),
                rest.finish(),
                discrete,
                !discrete && family.hasMassAtZero() ? unlessZero(y.size(), row -> y.value(row) == 0 ? 1 : 0) : "",
                censoring.toString(),
                family.isGaussian() ? 0 : family.parameters(y).size());
    }

    private static void add(Digest digest, SparseMatrix z) {
        IntStream.rangeClosed(0, z.rows()).forEach(row -> digest.add(z.start(row)));
        IntStream.range(0, z.start(z.rows()))
                .forEach(k -> digest.add(z.column(k)).add((float) z.value(k)));
    }

    private static String unlessZero(int rows, IntToDoubleFunction column) {
        Digest digest = new Digest();
        IntStream.range(0, rows).forEach(row -> digest.add(column.applyAsDouble(row)));
        return IntStream.range(0, rows).allMatch(row -> column.applyAsDouble(row) == 0) ? "" : digest.finish();
    }

    /** Values are rounded to single precision, since the last bit of a logarithm depends on the machine. */
    private static String fixed(Response response, ResponseFit fitted) {
        SparseMatrix x = response.fixed();
        long[] columns = new long[x.columns()];
        Digest all = new Digest();
        for (int row = 0; row < x.rows(); row++) {
            all.add((float) response.offset(row));
            for (int k = x.start(row); k < x.start(row + 1); k++) {
                columns[x.column(k)] =
                        Hashing.mix(columns[x.column(k)] + row, Float.floatToIntBits((float) x.value(k)));
            }
        }
        return finish(all, columns, response, fitted);
    }

    /**
     * Single precision cannot tell times near 1e9 that are seconds apart. Here a column keeps 24 bits of its spread,
     * but at most 36 of its size, which still leaves out the last bits.
     */
    private static String fine(Response response, ResponseFit fitted) {
        SparseMatrix x = response.fixed();
        DoubleSummaryStatistics[] seen = new DoubleSummaryStatistics[x.columns()];
        Arrays.setAll(seen, j -> new DoubleSummaryStatistics());
        IntStream.range(0, x.start(x.rows())).forEach(k -> seen[x.column(k)].accept(x.value(k)));
        int[] unit = Stream.of(seen)
                .mapToInt(s ->
                        Math.max(Math.getExponent(s.getMax() - s.getMin()) - 24, Math.getExponent(s.getMax()) - 36))
                .toArray();
        long[] columns = new long[x.columns()];
        for (int row = 0; row < x.rows(); row++) {
            for (int k = x.start(row); k < x.start(row + 1); k++) {
                int j = x.column(k);
                columns[j] = Hashing.mix(columns[j] + row, Math.round(Math.scalb(x.value(k), -unit[j])));
            }
        }
        return finish(new Digest(), columns, response, fitted);
    }

    private static String finish(Digest all, long[] columns, Response response, ResponseFit fitted) {
        return all.addValue(fitted.fixed().stream()
                        .map(e -> Long.toHexString(columns[response.fixedNames().indexOf(e.term())]))
                        .sorted()
                        .toList())
                .finish();
    }

    static ResponseDigest read(Node node) {
        return new ResponseDigest(
                node.get("values").text(),
                node.get("lines").text(),
                node.get("fixed").text(),
                node.find("fine").map(Node::text),
                node.get("rest").text(),
                node.get("discrete").flag(),
                node.find("atoms").map(Node::text).orElse(""),
                node.find("censoring").map(Node::text).orElse(""),
                node.get("familyParameters").whole());
    }

    Json describe() {
        Json json = new Json()
                .put("values", values)
                .put("lines", lines)
                .put("fixed", fixed)
                .put("rest", rest)
                .put("discrete", discrete)
                .put("familyParameters", familyParameters);
        if (!atoms.isEmpty() || !censoring.isEmpty()) {
            json.put("atoms", atoms).put("censoring", censoring);
        }
        return fine.map(digest -> json.put("fine", digest)).orElse(json);
    }

    boolean hasSameData(ResponseDigest other) {
        return values.equals(other.values)
                && fixed.equals(other.fixed)
                && rest.equals(other.rest)
                && (fine.isEmpty() || other.fine.isEmpty() || fine.equals(other.fine));
    }
}
