package org.polymix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.polymix.api.Engine;
import org.polymix.api.spi.Family;
import org.polymix.engine.Polymix;

/** Builds jars as an outsider would, with javac and jar, and loads them by the command line. */
class DropInTest {
    private static final String FORMULA = "points ~ site + (1 | offense)";
    private static final String GEOMETRIC = "eta.times(y).minus(eta.log1pExp().times(y + 1))";

    @TempDir
    Path folder;

    private Path plugins() throws IOException {
        return Files.createDirectories(folder.resolve("my plugins"));
    }

    static void tool(String name, String... args) {
        StringWriter log = new StringWriter();
        assertThat(java.util.spi.ToolProvider.findFirst(name)
                        .orElseThrow()
                        .run(new PrintWriter(log), new PrintWriter(log), args))
                .as("%s", log)
                .isZero();
    }

    /** Compiles a family, and a class Helper beside it that goes to a folder of its own. */
    private Path compile(String name, String inConstructor, String density) throws IOException {
        Path classes = Files.createTempDirectory(folder, "classes");
        Path source = Files.writeString(Files.createTempDirectory(folder, "src").resolve("Own.java"), """
            package own;
            import org.polymix.api.spi.*;
            public class Own extends DensityFamily {
                public Own() { super("%s", Support.COUNTS); %s }
                protected LogDensity density(Jet[] p) { return (y, size, eta) -> %s; }
            }
            class Helper { static double zero() { return 0; } }
            """.formatted(
                        name, inConstructor, density));
        String api = Path.of(URI.create(Family.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toString()))
                .toString();
        tool("javac", "-cp", api, "-d", classes.toString(), source.toString());
        Files.move(
                classes.resolve("own/Helper.class"),
                Files.createDirectories(folder.resolve("helper/own")).resolve("Helper.class"),
                StandardCopyOption.REPLACE_EXISTING);
        Files.writeString(
                Files.createDirectories(classes.resolve("META-INF/services")).resolve(Family.class.getName()),
                "own.Own\n");
        return classes;
    }

    private void pack(String jar, Path classes, String manifest) throws IOException {
        Path file = Files.writeString(folder.resolve("manifest"), manifest);
        tool(
                "jar",
                "-c",
                "-f",
                plugins().resolve(jar).toString(),
                "-m",
                file.toString(),
                "-C",
                classes.toString(),
                ".");
    }

    private Run fit(String family, String... flags) throws IOException {
        return Run.of(Stream.concat(
                        Stream.of(
                                "fit",
                                Run.SCORES,
                                FORMULA,
                                "--json",
                                "--family",
                                family,
                                "--plugins",
                                plugins().toString()),
                        Stream.of(flags))
                .toArray(String[]::new));
    }

    private void assertBlamed(String family, String... words) throws IOException {
        Run run = fit(family);
        assertThat(run.code()).isIn(1, 2);
        assertThat(run.err().substring(run.err().indexOf("Error: ")))
                .contains(words)
                .doesNotContain("\tat ");

        assertThat(fit("negative-binomial").code()).isZero();
    }

    @Test
    void aDensityAloneWorksWithEveryMethod() throws IOException {
        pack("mine.jar", compile("mine", "", "eta.times(y).minus(eta.exp()).minus(Jet.of(y + 1).logGamma())"), "");
        for (String method : List.of("pql", "2pl", "laplace-em", "laplace", "fe-mean", "fe", "agq", "ep", "exact")) {
            assertThat(fit("mine", "--method", method).json().at("/logLik").doubleValue())
                    .isCloseTo(
                            fit("poisson", "--method", method)
                                    .json()
                                    .at("/logLik")
                                    .doubleValue(),
                            within(1e-4));
        }
        assertThat(Run.of("plugins", "--plugins", plugins().toString()).row("mine"))
                .contains("mine.jar", "counts;");
        assertThat(Run.of("plugins", "mine", "--check", "--plugins", plugins().toString())
                        .code())
                .isZero();
        Run.of("fit", Run.SCORES, FORMULA, "--family", "mine").isRefusal("Unknown family");
    }

    @Test
    void theCheckDoesNotPassAFolderThatProvidesNothing() throws IOException {
        Path empty = Files.createDirectories(folder.resolve("empty"));
        Run.of("plugins", "--check", "--plugins", empty.toString()).isRefusal("nothing of yours");
    }

    @Test
    void theCheckTriesModifiers() {
        Run run = Run.of("plugins", "truncated", "--check");
        assertThat(run.code()).isZero();
        assertThat(run.out()).containsPattern("[1-9]\\d* passed");
    }

    @Test
    void theCheckFindsADensityThatDoesNotSumToOne() throws IOException {
        pack("off.jar", compile("off", "", GEOMETRIC + ".plus(0.1)"), "");
        Run run = Run.of("plugins", "off", "--check", "--plugins", plugins().toString());
        assertThat(run.code()).isEqualTo(1);
        assertThat(run.out()).contains("off.jar", "total of one");
    }

    @Test
    void aDependencyMustLieBesideTheJarWhateverItsManifestSays() throws IOException {
        pack("needy.jar", compile("needy", "", GEOMETRIC + ".plus(Helper.zero())"), "Class-Path: ../helper/\n");
        assertBlamed("needy", "needy.jar", "own.Helper", "beside");
        pack("helper.jar", folder.resolve("helper"), "");
        assertThat(fit("needy").code()).isZero();
    }

    @Test
    void aDuplicateNameBlamesBothJars() throws IOException {
        Path classes = compile("twin", "", GEOMETRIC);
        pack("first.jar", classes, "");
        pack("second.jar", classes, "");
        assertBlamed("twin", "first.jar and second.jar");
    }

    @Test
    void aDropInTakesTheNameAndTheAliasesOfABuiltIn() throws IOException {
        pack("mine.jar", compile("normal", "", GEOMETRIC), "");
        pack("other.jar", compile("other", "", GEOMETRIC), "");
        JsonNode same = fit("other").json();
        assertThat(same.get("notes").toString()).doesNotContain("built-in");
        for (String name : List.of("normal", "gaussian")) {
            JsonNode json = fit(name).json();
            assertThat(json.get("logLik")).isEqualTo(same.get("logLik"));
            assertThat(json.get("notes").toString()).contains("'normal'", "mine.jar", "built-in");
        }
        assertThat(fit("poisson").err()).doesNotContain("mine.jar");
        pack("second.jar", compile("normal", "", GEOMETRIC), "");
        assertBlamed("normal", "both mine.jar and second.jar.");
    }

    @Test
    void aDropInThatTakesAnAliasLeavesTheBuiltInItsName() throws IOException {
        pack("mine.jar", compile("gaussian", "", GEOMETRIC), "");
        assertThat(fit("gaussian").json().get("notes").toString()).contains("'gaussian'", "mine.jar");
        assertThat(fit("normal").json().get("method").asText()).isEqualTo("ecme");
    }

    @Test
    void aProviderOnTheApplicationsClassPathWinsToo() throws IOException {
        URL classes = compile("poisson", "", GEOMETRIC).toUri().toURL();
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        try (URLClassLoader application = new URLClassLoader(new URL[] {classes}, before)) {
            thread.setContextClassLoader(application);
            Engine engine = Polymix.engine();
            assertThat(engine.pluginFaults()).isEmpty();
            assertThat(engine.plugin(Family.class, "poisson").getClass().getName())
                    .isEqualTo("own.Own");
        } finally {
            thread.setContextClassLoader(before);
        }
    }

    @Test
    void aNewerApiIsNamed() throws IOException {
        pack("future.jar", compile("future", "", GEOMETRIC), "Polymix-Version: 99.0\n");
        assertBlamed("future", "future.jar", "newer API", "99.0");
    }

    @Test
    void aProviderThatThrowsAndAFileThatIsNoJarAreNamed() throws IOException {
        pack("angry.jar", compile("angry", "throw new IllegalStateException(\"no licence\");", GEOMETRIC), "");
        Files.writeString(plugins().resolve("torn.jar"), "half a download");
        assertBlamed("angry", "angry.jar", "no licence", "torn.jar");
        assertThat(fit("poisson").err()).contains("Warning: angry.jar");
    }

    @Test
    void aFamilyThatReturnsNanIsNamed() throws IOException {
        pack("void.jar", compile("void", "", "eta.square().plus(1).negate().log()"), "");
        assertBlamed("void", "void.jar", "NaN");
    }

    @Test
    void aFolderThatIsAbsentIsRefused() {
        Run.of("plugins", "--plugins", folder.resolve("absent").toString()).isRefusal("absent", "does not exist");
    }

    @Test
    void aModuleDeclaresItsPluginsWithoutAServiceFile() throws IOException {
        Path classes = compile("declared", "", GEOMETRIC);
        Files.delete(classes.resolve("META-INF/services/" + Family.class.getName()));
        // A stand-in for the API's module lets the descriptor compile wherever the real one lies.
        Path sources = folder.resolve("modules");
        Map<String, String> texts = Map.of(
                "org.polymix.api/module-info.java", "module org.polymix.api { exports org.polymix.api.spi; }",
                "org.polymix.api/org/polymix/api/spi/Family.java",
                        "package org.polymix.api.spi; public interface Family {}",
                "own/module-info.java",
                        "module own { requires org.polymix.api; provides org.polymix.api.spi.Family with own.Own; }",
                "own/own/Own.java", "package own; public class Own implements org.polymix.api.spi.Family {}");
        for (Map.Entry<String, String> text : texts.entrySet()) {
            Path file = sources.resolve(text.getKey());
            Files.createDirectories(file.resolveSibling(""));
            Files.writeString(file, text.getValue());
        }
        Path built = folder.resolve("built");
        tool("javac", "--module-source-path", sources.toString(), "-d", built.toString(), "-m", "own,org.polymix.api");
        Files.copy(built.resolve("own/module-info.class"), classes.resolve("module-info.class"));
        pack("declared.jar", classes, "");
        JsonNode json =
                Run.of("plugins", "--json", "--plugins", plugins().toString()).json();
        assertThat(json.get("faults")).isEmpty();
        assertThat(json.get("plugins"))
                .filteredOn(plugin -> plugin.get("name").asText().equals("declared"))
                .singleElement()
                .satisfies(plugin -> {
                    assertThat(plugin.get("kind").asText()).isEqualTo("family");
                    assertThat(plugin.get("jar").asText()).endsWith("declared.jar");
                });
    }
}
