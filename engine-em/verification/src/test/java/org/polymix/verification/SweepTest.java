package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Fit;
import org.polymix.formulas.Design;
import org.polymix.tables.Csv;

/** Fits seeded random models. {@code apps/benchmarks/sweep} runs 2,000, and holds some of them to R. */
class SweepTest {
    private static final int MODELS = Integer.getInteger("sweep.models", 120);
    private static final Optional<Path> OUT =
            Optional.ofNullable(System.getProperty("sweep.out")).map(Path::of);

    /** Returns what came of a model, in a word that starts with FAULT if it should not have happened. */
    private static String outcome(Fit fit) {
        boolean finite = DoubleStream.concat(
                        DoubleStream.of(Fits.values(fit.estimates())),
                        DoubleStream.of(Fits.stacked(fit, Effects::values)))
                .allMatch(Double::isFinite);
        if (!finite || fit.warnings().toString().contains("NaN")) {
            return "FAULT: not a number";
        }
        if (!fit.converged()) {
            return fit.warnings().isEmpty() ? "FAULT: silent failure" : "not converged";
        }
        boolean sound = Double.isFinite(fit.logLik())
                && DoubleStream.of(Fits.errors(fit.fixed())).allMatch(error -> error < 100)
                && DoubleStream.of(Fits.stacked(fit, Effects::standardErrors)).allMatch(error -> error < 100);
        boolean warned = fit.warnings().stream()
                .anyMatch(text -> !text.startsWith("Singular") && !text.contains("few binary rows"));
        return !sound && !warned ? "FAULT: unsound, with no warning" : fit.singular() ? "singular" : "converged";
    }

    private static String run(int number) {
        RandomModel model = RandomModel.of(number);
        String start = number + "\t" + model.description() + "\t" + model.plain() + "\t";
        if (model.plain()) {
            OUT.ifPresent(folder -> Csv.write(model.table(), folder.resolve(number + ".csv")));
        }
        try {
            Fit fit = Fits.ENGINE.fit(Design.of(model.responses()).model(), model.options());
            return start + outcome(fit) + "\t" + fit.logLik() + "\t" + fit.seconds() + "\t"
                    + String.join(" ", fit.warnings());
        } catch (RuntimeException e) {
            boolean declined = e instanceof InvalidInputException
                    && e.getMessage().matches(".*(cannot fit this model|in every row).*");
            return start + (declined ? "declined" : "FAULT: thrown") + "\tNaN\t0\t" + e;
        }
    }

    @Test
    void noModelCrashesOrGoesWrongInSilence() throws IOException {
        List<String> lines =
                IntStream.range(0, MODELS).parallel().mapToObj(SweepTest::run).toList();
        if (OUT.isPresent()) {
            Files.write(OUT.get().resolve("models.tsv"), lines);
        }
        assertThat(lines).filteredOn(line -> line.contains("FAULT")).isEmpty();
        assertThat(lines)
                .filteredOn(line -> line.contains("\tconverged") || line.contains("\tsingular"))
                .hasSizeGreaterThan(MODELS * 3 / 4);
    }
}
