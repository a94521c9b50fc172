package org.polymix.verification;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.polymix.api.InvalidInputException;
import org.polymix.api.fit.Effects;
import org.polymix.api.fit.Fit;
import org.polymix.tables.Csv;

/** Fits seeded random models. {@code apps/benchmarks/sweep} runs 2,000 of each kind, and holds some of them to R. */
class SweepTest {
    private static final int EACH = Integer.getInteger("sweep.each", 60);
    private static final String ONLY = System.getProperty("sweep.only", "");
    private static final Optional<Path> OUT =
            Optional.ofNullable(System.getProperty("sweep.out")).map(Path::of);

    private static List<String> seeds() {
        return ONLY.isEmpty()
                ? IntStream.range(0, EACH)
                        .boxed()
                        .flatMap(number -> Stream.of(Kind.values()).map(kind -> kind.seed(number)))
                        .toList()
                : List.of(ONLY.split(","));
    }

    /** Returns what came of a model, in a word that starts with FAULT if it should not have happened. */
    private static String outcome(Trial trial, Fit fit) {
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
        double limit = trial instanceof Rescaled ? Double.POSITIVE_INFINITY : 100;
        boolean sound = Double.isFinite(fit.logLik())
                && DoubleStream.of(Fits.errors(fit.fixed())).allMatch(error -> error < limit)
                && DoubleStream.of(Fits.stacked(fit, Effects::standardErrors)).allMatch(error -> error < limit);
        boolean warned = fit.warnings().stream()
                .anyMatch(text -> !text.startsWith("Singular") && !text.contains("few binary rows"));
        if (!sound && !warned) {
            return "FAULT: unsound, with no warning";
        }
        return trial.fault(fit)
                .or(() -> Summit.fault(trial.model(), fit))
                .map(fault -> (fit.warnings().toString().contains("several peaks") ? "warned: " : "FAULT: ") + fault)
                .orElse(fit.singular() ? "singular" : "converged");
    }

    private static String run(String seed) {
        Trial trial = Kind.trial(seed);
        String start = seed + "\t" + trial.model().description() + "\t";
        if (!ONLY.isEmpty()) {
            OUT.ifPresent(folder -> Csv.write(trial.model().table(), folder.resolve(seed + ".csv")));
        }
        try {
            Fit fit = trial.model().fit();
            return start + outcome(trial, fit) + "\t" + fit.logLik() + "\t" + fit.evaluations() + "\t"
                    + String.join(" ", fit.warnings());
        } catch (RuntimeException e) {
            boolean declined = e instanceof InvalidInputException
                    && e.getMessage().matches(".*(cannot fit this model|in every row).*");
            return start + (declined ? "declined" : "FAULT: thrown") + "\tNaN\t0\t" + e;
        }
    }

    /** Two negative binomials at the Poisson limit, and two with θ near 0.1, whose expected weights mislead pql. */
    @Test
    void extremeDispersionsAreSolvedInFewSteps() {
        for (String seed : List.of("dispersed-281", "dispersed-1357", "dispersed-508", "dispersed-976")) {
            Fit fit = Kind.trial(seed).model().fit();
            assertThat(fit.converged()).as(seed).isTrue();
            assertThat(fit.trace()).as(seed).hasSizeLessThan(45);
        }
    }

    @Test
    void aCorrectedVarianceBelowZeroIsWarnedOf() {
        RandomModel model = Kind.trial("dispersed-193").model();
        assertThat(model.fit().warnings()).anyMatch(text -> text.contains("effects of 'b' negative"));
        Fit advised = model.with(model.options().withMethod("ep")).fit();
        assertThat(advised.converged()).isTrue();
        assertThat(Fits.stacked(advised, Effects::standardErrors)).doesNotContain(Double.NaN);
    }

    /** The other rows of the first have two peaks. The height of the second is the one that glmmTMB reaches. */
    @Test
    void largeEffectsAreTriedAtOtherScales() {
        Trial separated = Kind.trial("separated-1887");
        assertThat(outcome(separated, separated.model().fit())).isEqualTo("converged");
        assertThat(Kind.trial("ordinary-363").model().fit().logLik()).isGreaterThan(-18.44246 - Agreement.LOG_LIK);
    }

    /** Low means explain these models' cells of zeros at a lower peak. The heights are those that glmmTMB reaches. */
    @Test
    void zerosAreAlsoTriedAsStructuralOnes() {
        Map<String, Double> peaks = Map.of("limited-344", -566.373, "limited-678", -254.6636, "limited-520", -390.1169);
        peaks.forEach((seed, height) ->
                assertThat(Kind.trial(seed).model().fit().logLik()).as(seed).isGreaterThan(height - Agreement.LOG_LIK));
    }

    @Test
    void aLikelihoodWithNoMaximumIsNamed() {
        Fit fit = Kind.trial("ordinary-937").model().fit();
        assertThat(fit.converged()).isFalse();
        assertThat(fit.warnings()).anyMatch(text -> text.contains("no maximum") && text.contains("effects of 'b'"));
    }

    @Test
    void noModelCrashesOrGoesWrongInSilence() throws IOException {
        List<String> seeds = seeds();
        if (OUT.isPresent()) {
            Peers.write(seeds, Files.createDirectories(OUT.get()));
        }
        List<String> lines = seeds.parallelStream().map(SweepTest::run).toList();
        if (OUT.isPresent()) {
            Files.write(OUT.get().resolve("models.tsv"), lines);
        }
        assertThat(lines).filteredOn(line -> line.contains("FAULT")).isEmpty();
        // Models that are asked for by name are no sample, and may all be ones that have no solution.
        if (ONLY.isEmpty()) {
            assertThat(lines)
                    .filteredOn(line -> line.contains("\tconverged") || line.contains("\tsingular"))
                    .hasSizeGreaterThan(seeds.size() * 3 / 4);
        }
    }
}
