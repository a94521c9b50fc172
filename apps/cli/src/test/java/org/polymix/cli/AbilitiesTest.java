package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polymix.api.spi.CovarianceStructure;
import org.polymix.api.spi.Family;

/** A drop-in that copies a built-in plug-in under another name must be treated as the original is. */
class AbilitiesTest {
    private static final String SLEEP = Run.EXAMPLES + "/data/sleepstudy.csv";

    @TempDir
    Path folder;

    @BeforeEach
    void dropIn() throws IOException {
        Path sources = Files.createDirectories(folder.resolve("own"));
        Path services = Files.createDirectories(sources.resolve("META-INF/services"));
        Files.writeString(services.resolve(CovarianceStructure.class.getName()), "Own$Free\nOwn$Apart\nOwn$Series\n");
        Files.writeString(services.resolve(Family.class.getName()), "Own$Spread\n");
        Path source = Files.writeString(sources.resolve("Own.java"), """
            import org.polymix.api.spi.*;
            public class Own implements CovarianceStructure {
                final CovarianceStructure original;
                Own(String name) {
                    original = java.util.ServiceLoader.load(CovarianceStructure.class, Shape.class.getClassLoader())
                        .stream().map(p -> p.get()).filter(s -> s.name().equals(name)).findFirst().get();
                }
                public String name() { return "own_" + original.name(); }
                public Shape shape(org.polymix.api.model.Components c) { return original.shape(c); }
                public boolean dependsOnOrder() { return original.dependsOnOrder(); }
                public boolean takesAnyDesign() { return original.takesAnyDesign(); }
                public boolean isSerial() { return original.isSerial(); }
                public boolean needsUnits() { return original.needsUnits(); }
                public static class Free extends Own { public Free() { super("us"); } }
                public static class Apart extends Own { public Apart() { super("diag"); } }
                public static class Series extends Own { public Series() { super("ar1"); } }
                public static class Spread extends DensityFamily {
                    public Spread() { super("spread", Support.COUNTS, Parameter.positive("k", 2)); }
                    protected LogDensity density(Jet[] p) {
                        Jet k = p[0];
                        return (y, size, eta) -> k.plus(y).logGamma().minus(k.logGamma())
                            .minus(Jet.of(y + 1).logGamma()).plus(k.times(k.log())).plus(eta.times(y))
                            .minus(k.plus(y).times(k.plus(eta.exp()).log()));
                    }
                }
            }
            """);
        DropInTest.tool("javac", "-proc:none", source.toString());
        DropInTest.tool("jar", "-c", "-f", folder.resolve("own.jar").toString(), "-C", sources.toString(), ".");
    }

    private Run run(String... args) {
        return Run.of(Stream.concat(Stream.of(args), Stream.of("--plugins", folder.toString()))
                .toArray(String[]::new));
    }

    /** Returns all that a run says, without its times. */
    private static String said(Run run) {
        return (run.out() + run.err()).replace("own_", "").replaceAll("[\\d.]+ m?s\\b", "");
    }

    @Test
    void structuresTakeSlopesAndAreReportedAlike() {
        for (String term : List.of("us(Days | Subject)", "diag(Days | Subject)", "diag(0 + Days | Subject)")) {
            Run own = run("fit", SLEEP, "Reaction ~ Days + own_" + term, "--profile");
            assertThat(own.code()).as(own.err()).isZero();
            assertThat(own.out()).doesNotContain("Covariance parameters");
            assertThat(said(own)).isEqualTo(said(run("fit", SLEEP, "Reaction ~ Days + " + term, "--profile")));
        }
    }

    @Test
    void mistakesAreCaughtAlike() {
        for (String prefix : List.of("", "own_")) {
            assertThat(run("fit", SLEEP, "Reaction ~ Days + " + prefix + "ar1(Days | Subject)")
                            .err())
                    .contains("the intercept is the first component");
            for (String structure : List.of("us", "ar1")) {
                run("fit", SLEEP, "Reaction ~ Days", "--residual", prefix + structure + "(Days)")
                        .isRefusal("units");
            }
            assertThat(run("fit", SLEEP, "Reaction ~ Days", "--residual", prefix + "diag(Days)")
                            .code())
                    .isZero();
        }
    }

    @Test
    void anOverdispersionIsTestedOnTheBoundary() {
        for (String family : List.of("poisson", "negative-binomial", "spread")) {
            Run fit = run(
                    "fit",
                    Run.SCORES,
                    "points ~ site",
                    "--family",
                    family,
                    "--save",
                    folder.resolve(family).toString());
            assertThat(fit.code()).as(fit.err()).isZero();
        }
        for (String family : List.of("negative-binomial", "spread")) {
            assertThat(said(Run.of(
                            "anova",
                            folder.resolve("poisson").toString(),
                            folder.resolve(family).toString())))
                    .contains("boundary");
        }
    }

    @Test
    void theBundledStructuresStateTheirAbilities() {
        Function<String, CovarianceStructure> named = name -> Run.ENGINE.plugin(CovarianceStructure.class, name);
        List<String> all = List.of("us", "diag", "cs", "homcs", "ar1", "toep", "homtoep");
        assertThat(all.stream().filter(name -> named.apply(name).isSerial())).containsExactly("ar1", "toep", "homtoep");
        assertThat(all.stream().filter(name -> named.apply(name).takesAnyDesign()))
                .containsExactly("us", "diag");
        assertThat(all.stream().filter(name -> !named.apply(name).needsUnits())).containsExactly("diag");
        assertThat(named.apply("homcs").dependsOnOrder()).isFalse();
    }
}
