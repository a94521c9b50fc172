package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polymix.api.spi.Modifier;

/** A drop-in modifier, with a setting, that multiplies the mean. The reference is the same factor as an offset. */
class SettingsTest {
    private static final String SOURCE = """
        package own;
        import java.util.*;
        import java.util.random.RandomGenerator;
        import org.polymix.api.spi.*;
        public class Times implements Modifier {
            private final double shift;
            public Times() { this(0); }
            private Times(double shift) { this.shift = shift; }
            public String name() { return "times"; }
            public Set<String> settings() { return Set.of("by"); }
            public Modifier withSettings(Map<String, String> values) {
                return new Times(Math.log(Double.parseDouble(values.get("by"))));
            }
            public Family apply(Family family) {
                return new DensityFamily(family.name(), Support.COUNTS) {
                    protected LogDensity density(Jet[] none) {
                        return (y, size, eta) ->
                                eta.plus(shift).times(y).minus(eta.plus(shift).exp()).minus(Jet.of(y + 1).logGamma());
                    }
                };
            }
        }
        """;

    private static final String FIT = "fit; @d.csv; k ~ (1 | g); --family; poisson; --plugins; @plugins";
    private static final String OFFSET =
            "fit; @d.csv; k ~ offset(log(three)) + (1 | g); --family; poisson; --save; @o.json";

    @TempDir
    static Path folder;

    private static Scratch files;

    @BeforeAll
    static void buildTheJar() throws IOException {
        files = new Scratch(folder);
        files.write("d.csv", "k,g,three", 40, row -> (row % 5 * 2 + row % 3) + ",g" + row % 5 + ",3");
        files.write("Times.java", SOURCE);
        Path classes = folder.resolve("classes");
        Files.writeString(
                Files.createDirectories(classes.resolve("META-INF/services")).resolve(Modifier.class.getName()),
                "own.Times\n");
        Path api = Path.of(java.net.URI.create(Modifier.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toString()));
        DropInTest.tool("javac", "-cp", api.toString(), "-d", classes.toString(), folder + "/Times.java");
        Path jar = Files.createDirectories(folder.resolve("plugins")).resolve("times.jar");
        DropInTest.tool("jar", "-c", "-f", jar.toString(), "-C", classes.toString(), ".");
    }

    private static double intercept(String command) throws IOException {
        return files.fit(command).at("/fixed/0/estimate").asDouble();
    }

    @Test
    void aSettingReachesItsModifierAndIsSaved() throws IOException {
        assertThat(intercept(FIT + "; --modifier; times; --set; by=3; --save; @s.json"))
                .isCloseTo(intercept(OFFSET), within(1e-5));
        assertThat(files.predict("@s.json; @d.csv; --plugins; @plugins"))
                .containsExactly(files.predict("@o.json; @d.csv"), within(1e-4));
        assertThat(files.run("summary; @s.json; --plugins; @plugins").out()).contains("poisson, times", "by = 3");
    }

    @Test
    void fitsWithOtherSettingsAreNotTakenAsNested() throws IOException {
        files.fit(FIT.replace("(1 | g)", "1") + "; --modifier; times; --set; by=3; --save; @small.json");
        for (int by : new int[] {3, 4}) {
            files.fit(FIT + "; --modifier; times; --set; by=" + by + "; --save; @large.json");
            assertThat(files.run("anova; @small.json; @large.json").out().contains("only if the models are nested"))
                    .isEqualTo(by != 3);
        }
    }

    @Test
    void eachSettingFindsItsOwnPlugin() throws IOException {
        String flags = "; --method; agq; --set; points=7";
        assertThat(intercept(FIT + flags + "; --modifier; times; --set; by=3"))
                .isCloseTo(intercept(OFFSET + flags), within(1e-5));
        files.run(FIT + "; --set; by=3").isRefusal("'by'");
    }

    @Test
    void aModelFileHasThemToo() throws IOException {
        String response =
                "[[response]]\ndata = 'd.csv'\nformula = 'k ~ (1 | g)'\nfamily = 'poisson'\nmodifier = 'times'\n";
        files.write("m.toml", "set = { by = 9 }\n" + response + "set = { by = 3 }");
        assertThat(intercept("fit; @m.toml; --plugins; @plugins")).isCloseTo(intercept(OFFSET), within(1e-5));
        assertThat(intercept("fit; @m.toml; --plugins; @plugins; --set; by=6"))
                .isCloseTo(intercept(OFFSET) - Math.log(2), within(1e-5));
        files.write("m.toml", response + "set = { bye = 3 }");
        files.run("fit; @m.toml; --plugins; @plugins").isRefusal("Did you mean 'by'?");
    }
}
